import { type Bytes, characters, isAscii } from '../../../../grammar/bytes.ts';
import { spend } from '../../../../grammar/effort.ts';
import { settle } from '../../../../src/runtime/step.ts';
import { utility } from '../../shared/define.ts';
import { Failure } from '../../shared/errors.ts';
import { parseCount } from '../../shared/numbers.ts';
import { displayWidth } from '../../shared/width.ts';
import { cellSplitter, jsonLines, tableLines } from './column-table.ts';

const TAB = 8;
const DEFAULT_WIDTH = 80;
const COLOUR = /\x1b\[[\d;]*m/g;

/** Shows each byte that is no character as `\xNN`. */
function escapeStrayBytes(line: Bytes, utf8: boolean): Bytes {
  if (isAscii(line)) return line;
  const show = (item: Bytes): Bytes =>
    item.length === 1 && item > '\x7f' ? `\\x${item.charCodeAt(0).toString(16)}` : item;
  return characters(line, utf8).map(show).join('');
}

/** Sets entries in columns of one width, which tabs lead to. */
function* filledLines(
  entries: readonly Bytes[],
  widthOf: (text: Bytes) => number,
  room: number,
  across: boolean,
): Iterable<Bytes> {
  const tabsIn = (entry: Bytes): number => Math.floor(widthOf(entry) / TAB);
  const tabs = entries.reduce((most, entry) => Math.max(most, tabsIn(entry)), 0) + 1;
  const columns = Math.max(1, Math.floor(room / (TAB * tabs)));
  const rows = Math.ceil(entries.length / columns);
  for (let row = 0; row < rows; row++) {
    const cells = Array.from({ length: Math.min(columns, entries.length) }, (_, column) =>
      entries.at(across ? row * columns + column : column * rows + row),
    ).filter((cell) => cell !== undefined);
    yield cells
      .map((cell, index) => (index < cells.length - 1 ? cell + '\t'.repeat(tabs - tabsIn(cell)) : cell))
      .join('');
  }
}

export const column = utility({
  summary: 'set lines in columns, or their fields in a table',
  operands: '[FILE]...',
  modelledOn: 'util-linux',
  options: {
    table: { short: 't', long: 'table', help: 'make a table of the fields' },
    separators: { short: 's', long: 'separator', value: 'CHARACTERS', help: 'each ends a field, in place of blanks' },
    gap: { short: 'o', long: 'output-separator', value: 'TEXT', help: 'put this between the cells, not two spaces' },
    names: { short: 'N', long: 'table-columns', value: 'NAMES', help: 'head the columns with these, parted by commas' },
    noHeadings: { short: 'd', long: 'table-noheadings', help: 'do not print the names' },
    limit: { short: 'l', long: 'table-columns-limit', value: 'N', help: 'the Nth cell takes the rest of the line' },
    right: { short: 'R', long: 'table-right', value: 'COLUMNS', help: 'align these to the right' },
    hidden: { short: 'H', long: 'table-hide', value: 'COLUMNS', help: 'leave these out' },
    order: { short: 'O', long: 'table-order', value: 'COLUMNS', help: 'put these first' },
    json: { short: 'J', long: 'json', help: 'print the table as JSON; it needs -N' },
    title: { short: 'n', long: 'table-name', value: 'NAME', help: 'the name of the table in JSON' },
    width: { short: 'c', long: 'output-width', value: 'N', help: 'fill this width, not that of the terminal' },
    across: { short: 'x', long: 'fillrows', help: 'fill the rows before the columns' },
    keepEmpty: { short: 'L', long: 'keep-empty-lines', help: 'do not drop blank lines' },
  },
  *run({ options, operands }, context) {
    const { utf8 } = context;
    const { json, table = json, title, separators, names, right, hidden, order } = options;
    if (json && names === undefined) throw new Failure('option --table-columns required for --json');
    if (table && options.across) throw new Failure('-t and -x cannot go together');
    if (!table && (names ?? right ?? hidden ?? order ?? title) !== undefined)
      throw new Failure('option --table required for all --table-*');
    const limit = options.limit === undefined ? Infinity : parseCount(options.limit, 'columns limit', 1);
    const room =
      options.width === undefined
        ? context.stdout.channel?.terminalSize()?.columns || Number(context.host.variable('COLUMNS')) || DEFAULT_WIDTH
        : parseCount(options.width, 'columns argument');
    const entries = context.budget.keep<Bytes[]>([]);
    const rows = context.budget.keep<Bytes[][]>([]);
    const split = cellSplitter({ separators, limit, utf8 });
    yield* context.eachInput(operands, function* (input) {
      for (let lines; (lines = yield* input.lines());) {
        for (const line of lines) {
          const text = /[^\t-\r ]/.test(line) ? escapeStrayBytes(line, utf8) : '';
          if (text === '' && !options.keepEmpty) continue;
          if (table) rows.push(split(text));
          else entries.push(text);
        }
      }
    });
    const widthOf = (text: Bytes): number => {
      spend(10);
      return displayWidth(table && text.includes('\x1b') ? text.replace(COLOUR, '') : text, utf8);
    };
    const layout = {
      rows,
      names: names?.split(',') ?? [],
      showsNames: !options.noHeadings,
      gap: options.gap ?? '  ',
      right,
      hidden,
      order,
    };
    const tabulated = json ? jsonLines(layout, title ?? 'table') : tableLines(layout, widthOf);
    for (const line of table ? tabulated : filledLines(entries, widthOf, room, !!options.across)) {
      context.stdout.write(`${line}\n`);
      if (context.stdout.isFull) yield* settle(context.pace());
    }
  },
});
