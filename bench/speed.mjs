import fs from 'node:fs';
import path from 'node:path';
import { root } from '../scripts/evaluate.mjs';
import { writeData } from './data.mjs';
import { LIMPET, printHeading, printRow, race, run, showRatio } from './measure.mjs';

const WORKLOADS = path.join(root, 'bench/workloads');
const ROUNDS = 5;
const STARTS = 31;

/** Prints each shell's speed as a multiple of bash's, and gives the rows. */
export function speed(folder, only) {
  const hasDash = run(['dash', '-c', ':']).output !== undefined;
  const hasJustBash = fs.existsSync(path.join(root, 'node_modules/just-bash'));
  const others = (script, isPosix) => [
    [LIMPET, script],
    hasDash && isPosix && ['dash', script],
    hasJustBash && [process.execPath, path.join(root, 'bench/just-bash.mjs'), script],
  ];
  const compare = (name, commands, rounds) => {
    const [base, ...times] = race(commands, folder, rounds);
    const ratios = times.map((time) => time && base / time);
    printRow(name, `${base.toFixed(0)} ms`, ...times.map((time) => (time === undefined ? '' : showRatio(base / time))));
    return { name, ratios };
  };

  writeData(folder);
  printHeading('workload', 'bash', 'limpet', 'dash', 'just-bash');
  const names = fs.readdirSync(WORKLOADS).map((file) => path.basename(file, '.sh'));
  const rows = names.filter(only).map((name) => {
    const script = path.join(WORKLOADS, `${name}.sh`);
    return compare(
      name,
      [['bash', script], ...others(script, fs.readFileSync(script, 'utf8').startsWith('# POSIX'))],
      ROUNDS,
    );
  });

  if (!only('start-up')) return rows;
  fs.writeFileSync(path.join(folder, 'empty.cjs'), '');
  fs.writeFileSync(path.join(folder, 'true.sh'), 'true\n');
  printHeading('against an empty Node process', 'Node', 'limpet', 'dash', 'just-bash');
  compare('start-up', [[process.execPath, 'empty.cjs'], ...others('true.sh', true)], STARTS);
  return rows;
}
