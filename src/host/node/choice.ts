import type { System } from '../../runtime/host.ts';
import { SystemError } from '../../runtime/system-error.ts';
import type * as Portable from '../portable/host.ts';
import type * as Posix from '../posix/host.ts';
import type * as Windows from '../windows/host.ts';
import type { NodeHost } from './host.ts';
import { type Flavour, unixHost } from './unix-host.ts';

/** The POSIX host where it can be had, unless LIMPET_HOST says otherwise. A worker thread gets no SIGCHLD. */
export function chooseHost(system: System, isMainThread: boolean = true): NodeHost {
  const wanted = process.env.LIMPET_HOST || undefined;
  if (wanted !== undefined && wanted !== 'posix' && wanted !== 'portable') {
    throw new SystemError('EINVAL', `LIMPET_HOST must be posix or portable, not ${wanted}`);
  }
  // The C library would get around Node's permission model.
  const isRestricted = 'permission' in process && wanted !== 'posix';
  const posix = (): Flavour | undefined =>
    wanted === 'portable' || !isMainThread || isRestricted
      ? undefined
      : (require('../posix/host.ts') as typeof Posix).posixFlavour(system);
  const demanded = wanted === 'posix' ? posix() : undefined;
  if (wanted === 'posix' && !demanded)
    throw new SystemError('ENOTSUP', 'the POSIX host needs Linux and the koffi package');
  if (process.platform === 'win32') return (require('../windows/host.ts') as typeof Windows).windowsHost(system);
  return unixHost(
    system,
    () => demanded ?? posix() ?? (require('../portable/host.ts') as typeof Portable).portableFlavour(system),
  );
}
