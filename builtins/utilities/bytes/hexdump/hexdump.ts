import type { Bytes } from '../../../../grammar/bytes.ts';
import { utility } from '../../shared/define.ts';
import { parseSize } from '../../shared/numbers.ts';
import { Rows } from '../rows.ts';
import { Formats } from './format.ts';

function rowsOf(units: string): Bytes[] {
  return ['"%07.7_Ax\\n"', `"%07.7_ax " ${units} "\\n"`];
}

const PRESETS: Readonly<Record<string, readonly Bytes[]>> = {
  octalBytes: rowsOf('16/1 "%03o "'),
  characters: rowsOf('16/1 "%3_c "'),
  decimal: rowsOf('8/2 "  %05u "'),
  octal: rowsOf('8/2 " %06o "'),
  hex: rowsOf('8/2 "   %04x "'),
  canonical: ['"%08.8_Ax\\n"', '"%08.8_ax  " 8/1 "%02x " "  " 8/1 "%02x "', '"  |" 16/1 "%_p" "|\\n"'],
};

function parseAmount(text: Bytes, what: string): number {
  return /^0x[\da-f]+$/i.test(text) ? Number(text) : /^0[0-7]+$/.test(text) ? parseInt(text, 8) : parseSize(text, what);
}

export const hexdump = utility({
  summary: 'print files in hexadecimal, or in a format of your own',
  operands: '[FILE]...',
  modelledOn: 'util-linux',
  options: {
    canonical: { short: 'C', long: 'canonical', help: 'print bytes in hexadecimal, with their text beside them' },
    octalBytes: { short: 'b', long: 'one-byte-octal', help: 'print bytes in octal' },
    characters: { short: 'c', long: 'one-byte-char', help: 'print bytes as characters' },
    decimal: { short: 'd', long: 'two-bytes-decimal', help: 'print pairs of bytes in decimal' },
    octal: { short: 'o', long: 'two-bytes-octal', help: 'print pairs of bytes in octal' },
    hex: { short: 'x', long: 'two-bytes-hex', help: 'print pairs of bytes in hexadecimal' },
    format: { short: 'e', long: 'format', value: 'FORMAT', help: 'print units of the form COUNT/SIZE "TEXT"' },
    formatFile: { short: 'f', long: 'format-file', value: 'FILE', help: 'take a format from each line of this file' },
    length: { short: 'n', long: 'length', value: 'N', help: 'stop after this many bytes' },
    skip: { short: 's', long: 'skip', value: 'N', help: 'skip this many bytes' },
    verbose: { short: 'v', long: 'no-squeezing', help: 'print repeated lines, not a *' },
  },
  *run({ options, given, operands }, context) {
    const { stdout } = context;
    const sources: Bytes[] = [];
    for (const { key, value } of given) {
      if (key !== 'formatFile') sources.push(...(key === 'format' ? [value] : (PRESETS[key] ?? [])));
      else
        yield* context.eachInput([value], function* (input) {
          sources.push(...(yield* input.all()).split('\n').filter((line) => /^\s*[^\s#]/.test(line)));
        });
    }
    if (context.status !== 0) return;
    const formats = new Formats(sources.length > 0 ? sources : rowsOf('8/2 "%04x "'));
    const length = options.length === undefined ? Infinity : parseAmount(options.length, 'length');
    const rows = new Rows(
      stdout,
      formats.blockSize,
      parseAmount(options.skip ?? '0', 'offset'),
      formats.blockSize && length,
    );
    let [previous, repeats] = ['', 0];
    const print = (row: Bytes, position: number): void => {
      repeats = !options.verbose && row === previous ? repeats + 1 : 0;
      previous = row;
      stdout.write(repeats === 0 ? formats.block(row, position) : repeats === 1 ? '*\n' : '');
    };
    yield* context.eachInput(operands, (input) => rows.read(input, print));
    if (rows.rest !== '') print(rows.rest, rows.position);
    const end = rows.position + rows.rest.length;
    if (end > 0) stdout.write(formats.end(end));
  },
});
