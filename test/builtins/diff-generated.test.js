import fc from 'fast-check';
import { concat } from '../support/scripts.js';
import { expectAgreement, outputOf, quote, runs, withBash } from '../support/shells.js';

const withGnuDiff = outputOf('diff', '--version')?.includes('GNU') ? withBash : test.skip;
const oneOf = (words) => fc.constantFrom(...words.split('|'));

/** Few kinds of line make many edit scripts equally short, and the numbered ones have no match. */
const line = fc.oneof(oneOf('a|b|c||}'), oneOf('a|A|a b|a  b|ab|a | |\\ta\\tb|é|a\\r'), fc.nat(9999).map(String));
const lines = (maxLength) => fc.array(line, { maxLength, size: 'max' });
const rewritten = fc.array(fc.oneof({ arbitrary: fc.nat(9999).map(String), weight: 6 }, fc.constant('')), {
  maxLength: 40,
  size: 'max',
});

const edited = fc
  .tuple(
    fc.oneof(lines(12), lines(80)),
    fc.array(fc.tuple(fc.nat(80), fc.nat(4), fc.oneof(lines(3), lines(3), rewritten)), { maxLength: 4 }),
  )
  .map(([before, edits]) => [
    before,
    edits.reduce((text, [at, count, added]) => text.toSpliced(at % (text.length + 1), count, ...added), before),
  ]);
const pair = fc.oneof(edited, edited, fc.tuple(lines(30), lines(30)));

const style = oneOf(
  "|||-u|-u|-U0|-U1|-c|-C1|-y|-y -W41 -t|-y --left-column|-q|-up|-uT|-t|-d|--old-line-format=-%L --new-line-format='%3dn %L'",
);
const options = concat`${style} ${oneOf('|||||-i|-b|-w|-Z|-B|-Bb|-I^a|--strip-trailing-cr')} ${oneOf('|||--color=always')}`;

withGnuDiff('generated differences agree with GNU diff', () => {
  const ending = oneOf('\\n|\\n|\\n|');
  const commands = fc.sample(fc.tuple(pair, ending, ending, options), runs(300)).map(([texts, ...rest]) => {
    const files = texts.map((text, side) => `printf %b ${quote(text.join('\\n') + rest[side])} >f${side}`);
    return `${files.join('; ')}; diff -L old -L new ${rest[2]} f0 f1`;
  });
  return expectAgreement('', commands);
});
