import fc from 'fast-check';
import { concat, joined } from '../support/scripts.js';
import { expectAgreement, outputOf, quote, runs, withBash } from '../support/shells.js';

const withGnuSort = outputOf('sort', '--version')?.includes('GNU') ? withBash : test.skip;
const oneOf = (words) => fc.constantFrom(...words.split('|'));

const WORDS = oneOf(
  '|a|A|b|ab|a-b|a.b|_|é|\\001|\\0|0|-0|1|01|2|10|-1|-10|1.5|1.50|.5|-.5|1.|+3|1e2|1e-2|0x1f|0x.8p1|inf|-inf|' +
    '1K|2k|1M|1m|-1G|0K|1.5K|jan|FEB|December|ja|1.10|1.2|1.2~rc|v1.tar.gz|v1a|.a|..|18446744073709551617|18446744073709551616',
);
const lines = (count) =>
  fc.array(joined(concat`${WORDS}${oneOf(' | |  |\\t|:|:|')}`, '', 1, 4), { minLength: count, maxLength: count });

const kind = oneOf('|||n|h|M|V|d|i|f|fV|dV|fh|df');
const modifiers = concat`${kind}${oneOf('|||b|r|br')}`;
const end = fc.oneof(fc.constant(''), concat`,${oneOf('1|2|3')}${oneOf('||.0|.1|.3')}${oneOf('||b|r')}`);
const key = concat`-k${oneOf('1|2|3')}${oneOf('||.1|.2|.4')}${modifiers}${end}`;
const global = modifiers.map((letters) => letters && `-${letters}`);
const options = concat`${global} ${oneOf('|-t:|-t" "')} ${oneOf('||-s|-u')} ${joined(key, ' ', 1, 3)}`;

withGnuSort('generated sort keys agree with GNU sort', () => {
  // The longest file is sorted by radix, and the others by insertion.
  const files = [8, 20, 120].map((count, index) => {
    const [text] = fc.sample(lines(count), { seed: runs(1).seed + index, numRuns: 1 });
    return `printf '%b\\n' ${text.map(quote).join(' ')} >f${index}`;
  });
  const command = fc.oneof(
    concat`sort ${options} ${oneOf('f0|f1|f2|f0 f1|-S1 --batch-size=2 f2 f0 f1 f2')}`,
    concat`sort ${global} ${oneOf('|-s|-u')} f2`,
    options.map((words) => `sort ${words} f1 | sort -m ${words} - <(sort ${words} f0)`),
    options.map((words) => `sort -s ${words} f0 | sort -C ${words}`),
  );
  return expectAgreement(`export LC_ALL=C\n${files.join('\n')}`, fc.sample(command, runs(250)));
});

withGnuSort('generated floating-point numbers and versions agree with GNU sort', () => {
  const float = concat`${oneOf('||-|+| ')}${oneOf('0|1|15|007|0x1|0xA|inf|x|')}${oneOf('|.|.5|.50|.08')}${oneOf('|e1|E-2|e400|e9999|p3|e')}`;
  const version = joined(oneOf('0|1|2|10|007|.|.|-|~|a|B|rc|_'), '', 0, 6);
  const commands = (item, option) =>
    fc
      .sample(fc.array(item, { minLength: 40 }), runs(20))
      .map((items) => `printf '%s\\n' ${items.map(quote).join(' ')} | sort -s ${option}`);
  return expectAgreement('export LC_ALL=C', [...commands(float, '-g'), ...commands(version, '-V')]);
});
