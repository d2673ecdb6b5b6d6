import fc from 'fast-check';
import { concat, joined } from '../support/scripts.js';
import { expectAgreement, outputOf, quote, runs, withBash } from '../support/shells.js';

const withGnu = ['grep', 'sed'].every((tool) => outputOf(tool, '--version')?.includes('GNU')) ? withBash : test.skip;
const withPerlSyntax = outputOf('grep', '-P', 'import', __filename) ? withGnu : test.skip;
const oneOf = (words) => fc.constantFrom(...words.split(' '));

const line = joined(fc.constantFrom(...'aaabbcA1 .é'), '', 0, 9);
const prelude = `printf '%s\\n' ${fc
  .sample(line, { ...runs(1), numRuns: 30 })
  .map(quote)
  .join(' ')} >f`;

const atom = oneOf('a a a b b c A é . . [ab] [^a] [a-c1] [[:alpha:]] [^[:space:]] \\. \\w \\W \\s');
const quantifier = oneOf('    * * + ? {2} {1,2} {0,1} {2,}');
const flat = joined(concat`${atom}${quantifier}`, '', 1, 3);
// glibc errs where an assertion, or a group that can be empty, is repeated, so those stay out of loops.
const solid = concat`${atom}${oneOf('  + {1,2}')}${joined(concat`${atom}${quantifier}`, '', 0, 1)}`;
const group = fc.oneof(
  concat`(${joined(flat, '|', 1, 3)})`,
  concat`(${joined(solid, '|', 1, 2)})${oneOf('* + ? {2}')}`,
  concat`(${solid}(${joined(solid, '|', 1, 2)})${oneOf(' ? *')})`,
);
const branch = concat`${oneOf('     ^ \\b \\<')}${joined(fc.oneof(flat, group), '', 1, 3)}${oneOf('     $ \\b \\>')}`;
const extended = fc.oneof({ weight: 3, arbitrary: branch }, concat`${branch}|${branch}`);
const basic = extended.map((pattern) => pattern.replace(/[(){}|+?]/g, '\\$&'));

const sample = (command, count) => fc.sample(command, runs(count));

withGnu('generated expressions select the lines and find the matches that GNU grep does', () => {
  const options = oneOf('-n -ob -ob -obi -nx -vc');
  const words = joined(concat`-e ${joined(oneOf('a b ab . é A'), '', 1, 3).map(quote)}`, ' ', 1, 3);
  const command = fc.oneof(
    { weight: 3, arbitrary: concat`grep -E ${options} ${extended.map(quote)} f` },
    { weight: 2, arbitrary: concat`${oneOf(' LC_ALL=C')} grep ${options} ${basic.map(quote)} f` },
    concat`grep -F ${options} ${oneOf(' -w')} ${words} f`,
    concat`grep -Enw ${joined(solid, '|', 1, 2).map(quote)} f`,
  );
  return expectAgreement(prelude, sample(command, 250));
});

withGnu('generated groups capture what they do in GNU sed', () => {
  const command = fc.tuple(branch, oneOf(' g 2 I')).map(([pattern, flags]) => {
    const groups = [...pattern.matchAll(/\(/g)].map((_, index) => `,\\${index + 1}`).join('');
    // In UTF-8, GNU sed splits a character after an empty match.
    return `${/[g2]/.test(flags) ? 'LC_ALL=C' : ''} sed -E ${quote(`s/${pattern}/<&${groups}>/${flags}`)} f`;
  });
  return expectAgreement(prelude, sample(command, 150));
});

withGnu('generated back-references agree with GNU grep', () => {
  const pattern = concat`${oneOf('  ^')}(${joined(solid, '|', 1, 2)})${oneOf('  . b? .*')}\\1${oneOf('  $ b')}`;
  return expectAgreement(prelude, sample(concat`grep -E ${oneOf('-n -ob')} ${pattern.map(quote)} f`, 50));
});

withPerlSyntax("generated expressions in Perl's syntax agree with GNU grep", () => {
  const perlAtom = oneOf('a a b b c é . [ab] [^a] \\d \\w \\s \\x61 [\\w.] [A-Z]');
  const repeat = oneOf('     * + ? *? +? ?? *+ ++ {2} {1,2} {1,2}?');
  const run = joined(concat`${perlAtom}${repeat}`, '', 1, 2);
  const part = fc.oneof(
    { weight: 3, arbitrary: run },
    { weight: 2, arbitrary: concat`(${oneOf(' ?: ?i:')}${joined(run, '|', 1, 2)})${repeat}` },
    // PCRE2 10.42 backtracks into some atomic groups that have alternatives.
    concat`(?>${perlAtom}${oneOf(' * + *?')})`,
    concat`(${oneOf('?= ?!')}${joined(run, '|', 1, 2)})`,
    concat`(${oneOf('?<= ?<!')}${joined(joined(perlAtom, '', 1, 2), '|', 1, 2)})`,
    oneOf('\\b \\B ^ $'),
  );
  const parts = joined(part, '', 1, 3);
  const pattern = fc.oneof(parts, parts, concat`${parts}\\K${perlAtom}${parts}`, concat`(${run})${parts}\\1`);
  // In UTF-8, GNU grep -o goes on from inside a character after an empty match.
  const grep = fc.oneof(concat`grep -P ${oneOf('-n -nx -ni')}`, concat`LC_ALL=C grep -P ${oneOf('-ob -obi')}`);
  return expectAgreement(prelude, sample(concat`${grep} ${pattern.map(quote)} f`, 150));
});
