import fc from 'fast-check';
import { characters, encode } from '../../grammar/bytes.ts';
import { ExtendedGlob } from '../../src/pattern/extended-glob.ts';
import { parseGlob } from '../../src/pattern/glob-parser.ts';
import { compileGlob } from '../../src/pattern/glob.ts';
import { compileRegex } from '../../src/pattern/regex.ts';
import { concat, joined } from '../support/scripts.js';
import { expectAgreement, quote, runs, withBash } from '../support/shells.js';

const OPTIONS = { utf8: true, ignoreCase: false, extglob: true };
const text = joined(fc.constantFrom('a', 'a', 'b', '.', 'é'), '', 0, 6);
const simpleGlob = joined(
  fc.constantFrom('a', 'b', '.', 'é', '*', '*', '?', '[ab]', '[!a]', '[[:alpha:]]', '\\a'),
  '',
  0,
  5,
);
const regexAtom = fc.constantFrom('a', 'b', 'é', '.', '[ab]', '[^a]', '\\.');
const quantifier = fc.constantFrom('', '', '*', '+', '?', '{2}', '{1,2}');
const flatRegex = joined(concat`${regexAtom}${quantifier}`, '', 1, 3);

function answers(glob, subject) {
  const second = characters(subject, true)[0]?.length ?? 0;
  return [
    [glob.matches(subject), glob.matchesVisible(subject), glob.search(subject, 0), glob.search(subject, second)],
    [true, false].map((longest) => [glob.matchFrom(subject, 0, longest), glob.matchSuffix(subject, longest)]),
  ];
}

test('the quick matcher for simple globs agrees with the general one', () => {
  fc.assert(
    fc.property(simpleGlob.map(encode), text.map(encode), (pattern, subject) => {
      const general = new ExtendedGlob(parseGlob(pattern, OPTIONS), true);
      expect(answers(compileGlob(pattern, OPTIONS), subject)).toEqual(answers(general, subject));
    }),
    runs(3000),
  );
});

test('an extended glob answers the same once it has been used often', () => {
  const group = concat`${fc.constantFrom('@', '*', '+', '?', '!')}(${joined(simpleGlob, '|', 1, 2)})`;
  const patterns = joined(fc.oneof(group, simpleGlob), '', 1, 3);
  fc.assert(
    fc.property(patterns.map(encode), text.map(encode), (pattern, subject) => {
      const glob = new ExtendedGlob(parseGlob(pattern, OPTIONS), true);
      const first = answers(glob, subject);
      for (let use = 0; use < 60; use++) glob.matches('');
      expect(answers(glob, subject)).toEqual(first);
    }),
    runs(2000),
  );
});

test('patterns that make a backtracking matcher run for ever give an answer', () => {
  const many = 'a'.repeat(300);
  expect(compileGlob('*a*a*a*a*a*a*a*a*b', OPTIONS).matches(many.repeat(100))).toBe(false);
  expect(compileGlob('*(*(a|aa))*a*a*b', OPTIONS).matches(many)).toBe(false);
  expect(compileRegex('^(a|aa)*(a*)*b', OPTIONS).exec(many.repeat(10))).toBeUndefined();
  expect(compileRegex('a*a*a*a*a*a*a*a*b', OPTIONS).exec(many)).toBeUndefined();
});

withBash('generated globs agree with bash', () => {
  const word = joined(fc.constantFrom('a', 'b', '?', '[ab]'), '', 1, 2);
  const group = concat`${fc.constantFrom('', 'a', '?')}${fc.constantFrom('@', '?', '*', '+', '!')}(${joined(word, '|', 1, 2)})${fc.constantFrom('', 'b', '*')}`;
  const commands = fc.sample(fc.tuple(fc.oneof(simpleGlob, group), text), runs(600)).map(([pattern, subject]) => {
    const results =
      '"${s#$p}" "${s##$p}" "${s%$p}" "${s%%$p}"' + (pattern.includes('(') ? '' : ' "${s/$p/-}" "${s//$p/-}"');
    return `p=${quote(pattern)} s=${quote(subject)}; printf '<%s>' ${results}; [[ $s == $p ]]`;
  });
  return expectAgreement('shopt -s extglob', commands);
});

withBash('generated regular expressions match what bash matches', () => {
  const group = concat`(${joined(flatRegex, '|', 1, 2)})${fc.constantFrom('', '*', '+', '?')}`;
  const pattern = concat`${fc.constantFrom('', '^')}${joined(fc.oneof(flatRegex, group), '', 1, 2)}${fc.constantFrom('', '$')}`;
  const commands = fc
    .sample(fc.tuple(pattern, text), runs(600))
    .map(([source, subject]) => `p=${quote(source)}; [[ ${quote(subject)} =~ $p ]] && echo "<$BASH_REMATCH>"`);
  return expectAgreement('', commands);
});
