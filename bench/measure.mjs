import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { root } from '../scripts/evaluate.mjs';

export const LIMPET = path.join(root, 'dist/limpet.cjs');
const PATIENCE = 60_000;

/** Runs a whole process. `output` is undefined where it failed or ran out of time. */
export function run([program, ...args], cwd, timeout = PATIENCE) {
  const env = {
    PATH: `/usr/bin:/bin:${path.dirname(process.execPath)}`,
    LC_ALL: 'C.UTF-8',
    LIMPET_UTILITIES: 'builtin',
  };
  const start = performance.now();
  const { stdout, status } = spawnSync(program, args, {
    cwd,
    env,
    encoding: 'utf8',
    timeout,
    killSignal: 'SIGKILL',
  });
  return { time: performance.now() - start, output: status === 0 ? stdout : undefined };
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Runs the commands in turn, and gives each one's median time, or NaN where its output is not that of the first. */
export function race(commands, cwd, rounds) {
  const times = commands.map(() => []);
  let expected;
  for (let round = 0; round < rounds; round++) {
    commands.forEach((command, index) => {
      // One round is enough for what has failed, or is far behind.
      if (!command || (round > 0 && !(times[index][0] < 10 * times[0][0]))) return;
      const { time, output } = run(command, cwd);
      expected ??= output;
      times[index].push(output !== undefined && output === expected ? time : NaN);
    });
  }
  return times.map((list) => (list.some(Number.isNaN) ? NaN : median(list)));
}

export function printRow(...cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHeading(...cells) {
  console.log();
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}

export function showRatio(ratio) {
  return Number.isNaN(ratio) ? 'fails' : `${ratio >= 100 ? ratio.toFixed(0) : ratio.toPrecision(ratio < 10 ? 2 : 3)}x`;
}
