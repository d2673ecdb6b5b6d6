import type { System } from '../../runtime/host.ts';
import { SystemError } from '../../runtime/system-error.ts';
import { posixHost } from '../posix/host.ts';
import type { NodeHost } from './host.ts';

/** The POSIX host where it can be had, unless LIMPET_HOST says otherwise. A worker thread gets no SIGCHLD. */
export function chooseHost(system: System, isMainThread: boolean = true): NodeHost {
  const wanted = process.env.LIMPET_HOST || undefined;
  if (wanted !== undefined && wanted !== 'posix' && wanted !== 'portable') {
    throw new SystemError('EINVAL', `LIMPET_HOST must be posix or portable, not ${wanted}`);
  }
  const host = wanted === 'portable' || !isMainThread ? undefined : posixHost(system);
  if (!host && wanted === 'posix') throw new SystemError('ENOTSUP', 'the POSIX host needs Linux and the koffi package');
  return host ?? (require('../portable/host.ts') as typeof import('../portable/host.ts')).portableHost(system);
}
