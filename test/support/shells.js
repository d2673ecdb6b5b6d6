import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { runCase } from '../../conformance/cases.cjs';

export const ROOT = path.resolve(__dirname, '../..');
export const LIMPET = path.join(ROOT, 'dist/limpet.cjs');
export const HOSTS = process.platform === 'linux' ? ['posix', 'portable'] : ['portable'];

/** Runs a script with the built command, in an empty folder where that command is also `bash`. */
export function limpet(script, environment) {
  return runCase(LIMPET, script, { LIMPET_UTILITIES: 'host', ...environment });
}

/** The output of a program, or undefined where it is not installed or fails. */
export function outputOf(program, ...args) {
  try {
    return execFileSync(program, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'ignore'] }).trim();
  } catch {
    return undefined;
  }
}

export const realBash = outputOf('bash', '-c', '[[ $BASH_VERSION == 5.2.* && ! $LIMPET_VERSION ]] && command -v bash');

/** For tests that ask GNU bash 5.2 itself. They are skipped where it is not installed. */
export const withBash = realBash ? test : test.skip;

export function bash(script) {
  return runCase(realBash, script);
}

export function quote(text) {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** Property tests use a fixed seed. `SEED=7 RUNS=20 npx jest` tries another, at 20 times the size. */
export function runs(count) {
  return { seed: Number(process.env.SEED ?? 1), numRuns: count * Number(process.env.RUNS ?? 1) };
}

/** Runs the commands in both shells, one to a line, and expects the same output from each. */
export async function expectAgreement(prelude, commands) {
  const script = `${prelude}\n${commands.map((command) => `${command}\necho "=$?%%%"`).join('\n')}\n`;
  const [expected, actual] = (await Promise.all([bash(script), limpet(script, { LIMPET_UTILITIES: 'builtin' })])).map(
    ({ stdout }) => stdout.split('%%%\n'),
  );
  expect(expected).toHaveLength(commands.length + 1);
  const differences = commands.flatMap((command, index) =>
    expected[index] === actual[index] ? [] : `${command}  bash: ${expected[index]}  limpet: ${actual[index]}`,
  );
  expect(differences.slice(0, 15)).toEqual([]);
}
