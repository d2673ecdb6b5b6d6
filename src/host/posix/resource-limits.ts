import type { Resource, ResourceLimit } from '../../runtime/host.ts';
import type { Libc } from './libc.ts';

const UNLIMITED = 2n ** 64n - 1n;
const THIS_PROCESS = 0;

/** Node itself could not live with these lowered, even for the moment of a spawn. */
const VITAL: readonly Resource[] = ['cpu', 'data', 'virtualMemory', 'processes', 'realTimeTimeout'];

export function getLimit(libc: Libc, resource: Resource): ResourceLimit {
  const values = new BigUint64Array(2);
  libc.check(libc.call.prlimit(THIS_PROCESS, libc.platform.resources[resource][1], null, values));
  const [soft, hard] = [...values].map((value) => (value === UNLIMITED ? undefined : value));
  return { soft, hard };
}

/** A `struct rlimit`, at an address that does not change. */
export function limitRecord({ soft, hard }: ResourceLimit): BigUint64Array {
  const record = new BigUint64Array(new ArrayBuffer(16));
  record.set([soft ?? UNLIMITED, hard ?? UNLIMITED]);
  return record;
}

export function setLimit(libc: Libc, pid: number, resource: Resource, limit: ResourceLimit): void {
  libc.call.prlimit(pid, libc.platform.resources[resource][1], limitRecord(limit), null);
}

/**
 * Starts a program under a shell's limits. This is for where `StagedStart` cannot be used. `posix_spawn` has no way to set them,
 * so the process takes on the soft ones for that moment, and the rest are put on the program just after it starts.
 */
export function withLimits(libc: Libc, limits: ReadonlyMap<Resource, ResourceLimit>, spawn: () => number): number {
  const borrowed = [...limits.keys()].filter((resource) => !VITAL.includes(resource));
  const own = borrowed.map((resource) => getLimit(libc, resource));
  borrowed.forEach((resource, index) =>
    setLimit(libc, THIS_PROCESS, resource, { ...own[index], soft: limits.get(resource)!.soft }),
  );
  try {
    const pid = spawn();
    for (const [resource, limit] of limits) setLimit(libc, pid, resource, limit);
    return pid;
  } finally {
    borrowed.forEach((resource, index) => setLimit(libc, THIS_PROCESS, resource, own[index]));
  }
}
