import type { System } from '../../runtime/host.ts';
import { SystemError } from '../../runtime/system-error.ts';
import type * as Portable from '../portable/host.ts';
import { posixHost } from '../posix/host.ts';
import type * as Windows from '../windows/host.ts';
import type { NodeHost } from './host.ts';

/** The bundler evaluates a module that is loaded with `require` only when that call runs. */
function hostWithoutLibc(system: System): NodeHost {
  if (process.platform !== 'win32') return (require('../portable/host.ts') as typeof Portable).portableHost(system);
  return (require('../windows/host.ts') as typeof Windows).windowsHost(system);
}

/** The POSIX host where it can be had, unless LIMPET_HOST says otherwise. A worker thread gets no SIGCHLD. */
export function chooseHost(system: System, isMainThread: boolean = true): NodeHost {
  const wanted = process.env.LIMPET_HOST || undefined;
  if (wanted !== undefined && wanted !== 'posix' && wanted !== 'portable') {
    throw new SystemError('EINVAL', `LIMPET_HOST must be posix or portable, not ${wanted}`);
  }
  const host = wanted === 'portable' || !isMainThread ? undefined : posixHost(system);
  if (!host && wanted === 'posix') throw new SystemError('ENOTSUP', 'the POSIX host needs Linux and the koffi package');
  return host ?? hostWithoutLibc(system);
}
