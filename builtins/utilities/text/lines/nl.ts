import type { Bytes } from '../../../../grammar/bytes.ts';
import { formatNumber, makeLayout } from '../../shared/c-format.ts';
import { utility } from '../../shared/define.ts';
import { Failure, Misuse } from '../../shared/errors.ts';
import { parseCount } from '../../shared/numbers.ts';
import { requireRegex } from './patterns.ts';

const FORMAT_FLAGS: ReadonlyMap<Bytes, string> = new Map([
  ['ln', '-'],
  ['rn', ''],
  ['rz', '0'],
]);

const [SMALLEST, LARGEST] = [-(2n ** 63n), 2n ** 63n - 1n];

/** Says whether a line gets a number. */
type Style = (line: Bytes) => boolean;

/** Only each `blankRun`th of a run of empty lines gets a number. */
function everyLine(blankRun: number): Style {
  let blanks = 0;
  return (line) => (blanks = line === '' ? (blanks + 1) % blankRun : 0) === 0;
}

function parseStyle(text: Bytes, section: string, all: Style, utf8: boolean): Style {
  if (text[0] === 'a') return all;
  if (text[0] === 't') return (line) => line !== '';
  if (text[0] === 'n') return () => false;
  if (text[0] !== 'p') throw new Misuse(`invalid ${section} numbering style: '${text}'`);
  const regex = requireRegex(text.slice(1), { utf8, ignoreCase: false, syntax: 'basic' });
  return (line) => regex.test(line);
}

function parseSigned(text: Bytes, what: string): bigint {
  if (!/^\s*[+-]?\d+$/.test(text)) throw new Failure(`invalid ${what}: '${text}'`);
  return BigInt(text);
}

export const nl = utility({
  summary: 'number the lines that are not empty',
  operands: '[FILE]...',
  options: {
    body: { short: 'b', long: 'body-numbering', value: 'STYLE', help: 'a for all lines, t, n for none, or pREGEX' },
    header: { short: 'h', long: 'header-numbering', value: 'STYLE', help: 'which lines of a header get numbers' },
    footer: { short: 'f', long: 'footer-numbering', value: 'STYLE', help: 'which lines of a footer get numbers' },
    mark: { short: 'd', long: 'section-delimiter', value: 'CC', help: 'what marks a section, in place of \\:' },
    start: { short: 'v', long: 'starting-line-number', value: 'N', help: 'the first number of each section' },
    step: { short: 'i', long: 'line-increment', value: 'N', help: 'the step between numbers' },
    continues: { short: 'p', long: 'no-renumber', help: 'count on across sections' },
    blanks: { short: 'l', long: 'join-blank-lines', value: 'N', help: 'count N empty lines as one' },
    format: { short: 'n', long: 'number-format', value: 'FORMAT', help: 'ln for left, rn for right, or rz with zeros' },
    width: { short: 'w', long: 'number-width', value: 'N', help: 'the width of the numbers' },
    separator: { short: 's', long: 'number-separator', value: 'TEXT', help: 'put this after a number, not a tab' },
  },
  run({ options, operands }, context) {
    const { format = 'rn', separator = '\t', mark = '\\:' } = options;
    const flags = FORMAT_FLAGS.get(format);
    if (flags === undefined) throw new Misuse(`invalid line numbering format: '${format}'`);
    const layout = makeLayout(flags, parseCount(options.width ?? '6', 'line number field width', 1));
    if (layout.width >= 2 ** 31) throw new Failure(`invalid line number field width: '${options.width}'`);
    const start = parseSigned(options.start ?? '1', 'starting line number');
    const step = parseSigned(options.step ?? '1', 'line number increment');
    const all = everyLine(parseCount(options.blanks ?? '1', 'line number of blank lines', 1));
    const styles = (['footer', 'body', 'header'] as const).map((section) =>
      parseStyle(options[section] ?? (section === 'body' ? 't' : 'n'), section, all, context.utf8),
    );
    // A line with the mark once starts a footer, twice a body, and three times a header.
    const marks = mark === '' ? [] : styles.map((_, index) => mark.padEnd(2, ':').repeat(index + 1));
    const margin = ' '.repeat(layout.width + separator.length);
    let [style, number] = [styles[1], start];
    const label = (line: Bytes): Bytes | undefined => {
      const section = marks.indexOf(line);
      if (section >= 0) {
        [style, number] = [styles[section], options.continues ? number : start];
        return '\n';
      }
      if (!style(line)) return `${margin}${line}\n`;
      if (number > LARGEST || number < SMALLEST) return undefined;
      number += step;
      return `${formatNumber(number - step, 'd', layout)}${separator}${line}\n`;
    };
    return context.eachInput(operands, function* (input) {
      for (let lines; (lines = yield* input.lines());) {
        for (const line of lines) {
          const text = label(line);
          if (text === undefined) throw new Failure('line number overflow');
          context.stdout.write(text);
        }
      }
    });
  },
});
