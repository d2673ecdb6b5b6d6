import fc from 'fast-check';
import { expectAgreement, outputOf, quote, runs, withBash } from '../support/shells.js';

// Releases differ on characters and on how a file is divided.
const withCoreutils = /coreutils\) 9\.1$/m.test(outputOf('cut', '--version') ?? '') ? withBash : test.skip;

const oneOf = (...words) => fc.constantFrom(...words);
const joined = (item, maxLength, gap) => fc.array(item, { maxLength, size: 'max' }).map((items) => items.join(gap));
const options = (...choices) => fc.shuffledSubarray(choices, { maxLength: Math.min(3, choices.length) });
const command = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((words) => words.flat().join(' '));

const text = joined(
  oneOf(...'aabA,   ', '    ', '\\n', '\\n', '\\n', '\\t', '\\r', '\\b', '\\0', 'é', '\\377'),
  24,
  '',
);
const small = fc.integer({ min: 1, max: 6 });
const count = fc.tuple(oneOf('-n', '-c'), oneOf('', '+', '-'), fc.nat(5)).map((parts) => parts.join(''));
const list = fc.array(oneOf('1', '2', '4', '-2', '2-3', '3-', '3-5'), { minLength: 1, maxLength: 3 }).map(String);
const set = joined(oneOf(...'ab,-[]', 'a-c', '\\n', '[:upper:]', '[:lower:]', '[:space:]', '[x*]', '[y*2]'), 3, '');
const number = oneOf('1', '-1', '3', '0.5', '-.25', '2.50', '010', '1e1', '0', '-3', '0.1');
const stops = oneOf('', '-t1', '-t3', '-t2,4', '-t1,2,6', '-t2,+3', '-t3,/2');

const COMMANDS = {
  base64: command('base64', options('-w0', '-w5', '-d', '-i'), 'f'),
  cat: command('cat', options('-n', '-b', '-s', '-E', '-T', '-v'), 'f g'),
  comm: command('comm', options('-1', '-2', '-3', '--total', '-z', '--check-order'), 'f g'),
  // GNU cut -s drops the end of an unterminated line whose only delimiter is its last byte.
  cut: command(
    "printf '\\n\\0' | tee -a f >>g; cut",
    oneOf('-c', '-d, -f', "-s -d' ' -f"),
    list,
    options('--complement', '--output-d=_', '-z'),
    'f g',
  ),
  expand: command('expand', stops, options('-i'), 'f g'),
  fold: command('fold -w', small, options('-s', '-b'), 'f g'),
  head: command('head', count, options('-z', '-q'), 'f - <g'),
  join: command('join', options('-a1', '-a2', '-v2', '-t,', '-j2', '-i', '-e_', '-oauto', '--header', '-z'), 'f g'),
  nl: command('nl', options('-ba', '-l2', '-bpa', '-da', '-w2', '-nln'), 'f g'),
  od: command('od', options('-c', '-a', '-tx1z', '-td2', '-tu8z', '-w8', '-j2', '-N9', '-Ad', '-tf4'), 'f g'),
  paste: command('paste', options('-s', '-z', '-d,:'), 'f - - <g'),
  seq: command('seq', options('-w', '-s,', '-f%.1f'), fc.array(number, { minLength: 1, maxLength: 3 })),
  split: command(
    'split',
    oneOf('-l', '-b', '-C', '-n', '-nl/', '-nr/').chain((way) => small.map((n) => way + n)),
    options('-e', '-t,'),
    'f; head -v x*; rm -f x*',
  ),
  tac: command('tac', options('-b', '-s,', "-s'  '", '-r'), 'f - <g'),
  tail: command('tail', count, options('-z', '-q'), 'f - <g'),
  tr: command(
    'tr',
    options('-c', '-d', '-s', '-t'),
    '--',
    fc.array(set.map(quote), { minLength: 1, maxLength: 2 }),
    '<f',
  ),
  // GNU unexpand stops at a blank past the last stop, even where a backspace then leads back.
  unexpand: command("cat f g | tr -d '\\b' | unexpand", stops, options('-a', '--first-only')),
  uniq: command('uniq', options('-c', '-d', '-u', '-D', '-i', '-f1', '-s1', '-w1', '-z', '--group=both'), 'f'),
  wc: command('wc', options('-l', '-w', '-m', '-c', '-L'), 'f - <g'),
};

withCoreutils.each(Object.keys(COMMANDS))('%s agrees with GNU on generated input', async (name) => {
  const cases = fc.sample(fc.tuple(text, text, COMMANDS[name]), runs(30));
  const commands = cases.map(([f, g, line]) => `printf '${f}' >f; printf '${g}' >g; ${line}`);
  await expectAgreement('exec 2>/dev/null', commands);
});
