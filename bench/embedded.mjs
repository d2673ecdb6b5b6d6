import { execFile } from 'node:child_process';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { promisify } from 'node:util';
import { MemoryFs, Shell } from '../dist/index.mjs';
import { median, printHeading, printRow, showRatio } from './measure.mjs';

const ROUNDS = 500;
const SHORT = 'for word in a b c; do echo "${word^^}"; done';
const BUSY = [
  ['a busy loop', 'for ((i = 0; i < 5000000; i++)); do :; done'],
  ['`sort` of a million lines', 'seq 1000000 | rev | sort | wc -l'],
];

async function timeOf(start) {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    const before = performance.now();
    await start();
    times.push(performance.now() - before);
  }
  return median(times);
}

/** Prints what a short run costs an app, and how long a long one can hold up its timers. */
export async function embedded() {
  const spawned = await timeOf(() => promisify(execFile)('bash', ['-c', SHORT]));
  const own = await timeOf(() => new Shell({ fs: new MemoryFs() }).run(SHORT));
  printHeading('embedded', 'spawning `bash -c`', 'a new `Shell` on `MemoryFs`');
  printRow('a short script', `${spawned.toFixed(2)} ms`, `${own.toFixed(2)} ms (${showRatio(spawned / own)})`);

  printHeading('embedded', 'longest stall of the event loop');
  for (const [name, script] of BUSY) {
    const delays = monitorEventLoopDelay({ resolution: 1 });
    delays.enable();
    await new Shell({ fs: new MemoryFs() }).run(script);
    delays.disable();
    printRow(name, `${(delays.max / 1e6).toFixed(0)} ms`);
  }
}
