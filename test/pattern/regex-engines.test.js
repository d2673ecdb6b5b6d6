import fc from 'fast-check';
import { encode } from '../../grammar/bytes.ts';
import { compileRegex, parseRegex } from '../../src/pattern/regex.ts';
import { GeneralMatcher } from '../../src/pattern/regex/general.ts';
import { concat, joined } from '../support/scripts.js';
import { runs } from '../support/shells.js';

const oneOf = (words) => fc.constantFrom(...words.split(' '));
const optionsFor = (syntax) => ({ utf8: true, ignoreCase: false, syntax });

const text = joined(fc.constantFrom(...'aaabb é'), '', 0, 8).map(encode);
const atom = oneOf('a a b é . [ab] [^a] \\w');
const run = (repeats) => joined(concat`${atom}${oneOf(repeats)}`, '', 1, 2);
const posixRun = run('   * + ? {1,2}');
const perlRun = run('    * + ? *? +? {1,2}');
const posixPart = fc.oneof(posixRun, concat`(${joined(posixRun, '|', 1, 2)})${oneOf('  * + ?')}`, oneOf('^ $ \\b \\<'));
const perlPart = fc.oneof(
  { weight: 2, arbitrary: perlRun },
  concat`(${oneOf(' ?: ?= ?!')}${joined(perlRun, '|', 1, 2)})`,
  concat`(${oneOf('?<= ?<!')}${joined(joined(atom, '', 1, 2), '|', 1, 2)})`,
  oneOf('^ $ \\b \\K'),
);

test.each([
  ['extended', posixPart],
  ['perl', perlPart],
])('the quick paths agree with the general matcher in the %s syntax', (syntax, part) => {
  fc.assert(
    fc.property(joined(part, '', 1, 4).map(encode), text, (pattern, subject) => {
      const options = optionsFor(syntax);
      const { root, groups } = parseRegex([pattern], options);
      const expected = new GeneralMatcher(root, groups, options).search(subject, 0);
      const regex = compileRegex(pattern, options);
      expect([regex.search(subject), regex.test(subject)]).toEqual([expected, expected !== undefined]);
      if (expected) expect(regex.skim(subject, 0)).toBeGreaterThanOrEqual(0);
    }),
    runs(1000),
  );
});

test.each([
  ['extended', '(a|a)*b'],
  ['extended', '(a+a+)+b'],
  ['extended', '(a{1,3}){1,40}b'],
  ['extended', `${'a?'.repeat(60)}${'a'.repeat(60)}b`],
  ['extended', `${'(a|aa)'.repeat(60)}b`],
  ['perl', '(?:a+?)+?b'],
  ['perl', '(?=(?:a|a)*b)'],
  ['perl', '(?:(?=a)a|(?!b)a)*b'],
  ['perl', '(?:(?<=a)a*|a)+\\Kb'],
])('time is not exponential for the %s pattern %s', (syntax, pattern) => {
  const regex = compileRegex(pattern, optionsFor(syntax));
  const many = 'a'.repeat(200);
  expect([regex.test(many), regex.search(many), regex.test(`${many}b`)]).toEqual([false, undefined, true]);
});
