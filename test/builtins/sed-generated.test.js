import fc from 'fast-check';
import { concat, joined } from '../support/scripts.js';
import { expectAgreement, outputOf, quote, runs, withBash } from '../support/shells.js';

const withGnuSed = outputOf('sed', '--version')?.includes('GNU') ? withBash : test.skip;
const oneOf = (words) => fc.constantFrom(...words.split(' '));

// The text is ASCII, because GNU sed splits a character after an empty match.
const PRELUDE = `
printf '%s\\n' a 'b a' '' ab c 'A .' bb a >f
printf 'b\\nca\\nlast' >g
printf '1\\n2\\n' >r
: >empty`;

const regex = oneOf('a b c ^a b$ ^$ . a* [ab]\\+ \\n ^ $ \\(.\\)\\1 \\w\\+ .*');
const place = fc.oneof(oneOf('1 2 3 5 9 $ 1~2 0~3'), concat`/${regex}/${oneOf('   I M')}`);
const range = fc.oneof(concat`${place},${fc.oneof(place, oneOf('+1 +2 ~2 ~4'))}`, concat`0,/${regex}/`);
const address = fc.oneof(fc.constant(''), concat`${fc.oneof(place, range)}${oneOf('   !')}`);
const replacement = oneOf(' x & [&] \\n &\\n& \\U& \\u&x \\&');
const action = fc.oneof(
  { weight: 3, arbitrary: oneOf('p p P d n N g G h H x = l z y/ab/bc/ b t T bend tend Tend') },
  { weight: 2, arbitrary: concat`s/${regex}/${replacement}/${oneOf('  g 2 2g p gp I Mg')}` },
  fc.constantFrom('a after', 'i before', 'c changed', 'r r', 'R r', 'r g', 'w /dev/stdout'),
);
const simple = fc.oneof({ weight: 15, arbitrary: concat`${address}${action}` }, concat`${place}${oneOf('q Q q3')}`);
const command = fc.oneof({ weight: 4, arbitrary: simple }, concat`${address}{\n${joined(simple, '\n', 1, 3)}\n}`);
const script = concat`${joined(command, '\n', 1, 4)}\n:end`;

withGnuSed('generated scripts agree with GNU sed', () => {
  const files = fc.constantFrom('f', 'f', 'g', 'g f', 'f empty g');
  const window = concat`${oneOf('$!N N')}\n${address}P\n${address}D`;
  const line = concat`sed ${oneOf('   -n -n -s')} ${fc.oneof({ weight: 9, arbitrary: script }, window).map(quote)} ${files}`;
  return expectAgreement(PRELUDE, fc.sample(line, runs(300)));
});
