import fs from 'node:fs';
import { attempt } from '../node/native.ts';
import type { Libc } from './libc.ts';

const PROTOTYPES = {
  currentCore: 'int sched_getcpu()',
  getCores: 'int sched_getaffinity(int, size_t, void *)',
  setCores: 'int sched_setaffinity(int, size_t, void *)',
};

/** Among a process's threads in the order of their start: after the main one comes Node's timer, and then V8's workers. */
const WORKERS = { first: 2, count: 4 };
/** In bytes, with a bit for each core. */
const MASK_SIZE = 128;

/**
 * V8 optimizes on four threads however few cores there are, and a script then waits its turn among them for up to a fifth
 * of its time. This keeps those threads off the core that the script is on. Programs inherit nothing of it.
 */
export function confineCompilerThreads(libc: Libc): void {
  const calls = libc.bindIfPresent(PROTOTYPES);
  const core = calls?.currentCore() ?? -1;
  const mask = new Uint8Array(MASK_SIZE);
  if (core < 0 || calls!.getCores(0, MASK_SIZE, mask) < 0) return;
  mask[core >> 3] &= ~(1 << (core & 7));
  const threads = attempt(() => fs.readdirSync('/proc/self/task'))?.map(Number) ?? [];
  // Ids start again from the bottom when they run out, so those below the process's own are the latest.
  const inOrder = threads.sort((a, b) => Number(a < process.pid) - Number(b < process.pid) || a - b);
  for (const id of inOrder.slice(WORKERS.first, WORKERS.first + WORKERS.count)) calls!.setCores(id, MASK_SIZE, mask);
}
