// Runs jq's own tests against the built-in jq: `node scripts/jq-tests.mjs CHECKOUT`, after a build. The checkout is
// jq's repository at the tag jq-1.7.1. It fails where fewer than 98% pass.
import fs from 'node:fs';
import path from 'node:path';
import { Shell } from '../dist/index.mjs';

const TARGET = 0.98;

if (process.argv.length !== 3) {
  console.error('usage: node scripts/jq-tests.mjs CHECKOUT');
  process.exit(2);
}
const folder = path.resolve(process.argv[2], 'tests');

/** A test is a program, an input and the outputs; or `%%FAIL`, a program and the first line of its error. */
function testsIn(file) {
  const lines = fs.readFileSync(path.join(folder, file), 'utf8').split('\n');
  const text = lines.filter((line) => !/^\s*#/.test(line)).join('\n');
  return text.split(/\n\s*\n/).flatMap((block) => (block.trim() ? [block.trim().split('\n')] : []));
}

function jq(program, stdin) {
  const env = { PAGER: 'less', TZ: 'UTC', MODULES: `${folder}/modules`, PROGRAM: program };
  return new Shell({ utilities: 'builtin', env }).run('jq -c -L "$MODULES" -- "$PROGRAM"', { stdin });
}

/** Values are compared as jq's runner does: numbers by value, and keys in any order. */
function canonical(line) {
  const sortKeys = (_key, value) => {
    if (typeof value === 'number') return Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, value));
    if (value === null || typeof value !== 'object' || Array.isArray(value)) return value;
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  };
  return JSON.stringify(JSON.parse(line, sortKeys));
}

/** What came out, where that is not what the test expects. */
async function failureOf(lines) {
  if (lines[0].startsWith('%%FAIL')) {
    const { stderr, exitCode } = await jq(lines[1], '');
    const isRight = exitCode === 3 && (lines[0].includes('IGNORE MSG') || stderr.split('\n')[0] === lines[2]);
    return isRight ? undefined : stderr;
  }
  const [program, input, ...expected] = lines;
  // Like jq's runner, this accepts an error after the last expected output.
  const { stdout, stderr, exitCode } = await jq(program, input);
  const outputs = stdout.split('\n').slice(0, -1);
  const isRight = [0, 5].includes(exitCode) && String(outputs.map(canonical)) === String(expected.map(canonical));
  return isRight ? undefined : stdout + stderr;
}

let [passed, total] = [0, 0];
for (const file of fs.readdirSync(folder).filter((name) => name.endsWith('.test'))) {
  const tests = testsIn(file);
  let failures = 0;
  for (const lines of tests) {
    const failure = await failureOf(lines);
    if (failure === undefined) continue;
    failures++;
    console.log(`FAILED in ${file}:\n${lines.join('\n')}\ngave:\n${failure}`);
  }
  console.log(`${file}: ${tests.length - failures} of ${tests.length}`);
  passed += tests.length - failures;
  total += tests.length;
}
console.log(`in all: ${passed} of ${total}`);
process.exit(total > 0 && passed / total >= TARGET ? 0 : 1);
