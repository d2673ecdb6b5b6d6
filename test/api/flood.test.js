import { spawn } from 'node:child_process';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import fc from 'fast-check';
import { longNames } from '../../builtins/utilities/shared/options.ts';
import { UTILITIES } from '../../builtins/utilities/table.ts';
import { runs } from '../support/shells.js';

// Every utility in the table gets endless input and huge arguments, so a new one is covered without a word here.

const HUGE = ['999999999', '-999999999', '1-999999999', '%999999999d', '9G', 'a'.repeat(1e5), 'a/'.repeat(5e4)];
const value = fc.constantFrom('1', '.', ...HUGE);
const operand = fc.constantFrom('-', '-', '/dev/stdin', '/dev/zero', '/small', '/folder', '.', ...HUGE);

function commandLine(name) {
  const options = Object.values(UTILITIES.get(name)().description.options).map((option) => {
    const [long] = longNames(option);
    if (!option.value) return fc.constant(long ? `--${long}` : `-${option.short[0]}`);
    return value.map((given) => (long ? `--${long}=${given}` : `-${option.short[0]}${given}`));
  });
  const some = options.length > 0 ? fc.array(fc.oneof(...options), { maxLength: 2 }) : fc.constant([]);
  return fc.tuple(some, fc.array(operand, { maxLength: 2 })).map((parts) => [name, ...parts.flat()]);
}

function casesFor(name) {
  const shape = fc.constantFrom('lines', 'distinct', 'words', 'zeros');
  const { seed, numRuns } = runs(3);
  const own = [...name].reduce((sum, letter) => (31 * sum + letter.charCodeAt(0)) | 0, seed);
  return [
    { argv: [name], shape: 'distinct' },
    { argv: [name], shape: 'words' },
    { argv: [name, '-', '/small'], shape: 'lines' },
    ...fc.sample(fc.record({ argv: commandLine(name), shape }), { seed: own, numRuns }),
  ];
}

/** Gives the cases that were not bounded, up to the first that took the app down. */
async function faultsAmong(cases) {
  const app = path.join(__dirname, 'flood-app.cjs');
  const child = spawn(process.execPath, ['--expose-gc', '--max-old-space-size=128', app], {
    stdio: ['pipe', 'pipe', 'ignore'],
    timeout: 5000 * cases.length,
  });
  child.stdin.end(JSON.stringify(cases));
  const outcomes = (await text(child.stdout))
    .split('\n')
    .map((line) => (line ? JSON.parse(line) : 'the app died or hung'));
  return cases.slice(0, outcomes.length).flatMap(({ argv, shape }, index) => {
    const shown = argv.map((arg) => arg.slice(0, 40)).join(' ');
    return outcomes[index] === 'bounded' ? [] : `${shown} <${shape}: ${outcomes[index]}`;
  });
}

const names = [...UTILITIES.keys()];
const GROUP = 8;
const groups = names.flatMap((_, index) => (index % GROUP === 0 ? names.slice(index, index + GROUP).join(' ') : []));

test.concurrent.each(groups)(
  'endless input and huge arguments are bounded in %s',
  async (group) => expect(await faultsAmong(group.split(' ').flatMap(casesFor))).toEqual([]),
  600_000,
);

test('a command that keeps its input outside the budget is found', async () => {
  const cases = ['hoard', 'cat'].map((name) => ({ argv: [name], shape: 'lines' }));
  expect(await faultsAmong(cases)).toEqual(['hoard <lines: holds its input']);
});
