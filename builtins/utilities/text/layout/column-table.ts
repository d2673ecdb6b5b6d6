import { type Bytes, characters } from '../../../../grammar/bytes.ts';
import { demand, spend } from '../../../../grammar/effort.ts';
import { Failure } from '../../shared/errors.ts';

/** What a cell takes until its row is printed, in bytes. */
const CELL_SIZE = 100;

export interface Splitting {
  /** Each of these characters ends a cell. Undefined is runs of blanks. */
  readonly separators: Bytes | undefined;
  /** The last cell takes the rest of the line. */
  readonly limit: number;
  readonly utf8: boolean;
}

export interface Table {
  readonly rows: readonly (readonly Bytes[])[];
  readonly names: readonly Bytes[];
  readonly showsNames: boolean;
  readonly gap: Bytes;
  /** Lists of columns, by name or number. */
  readonly right: Bytes | undefined;
  readonly hidden: Bytes | undefined;
  readonly order: Bytes | undefined;
}

export function cellSplitter({ separators, limit, utf8 }: Splitting): (line: Bytes) => Bytes[] {
  const choices = characters(separators ?? '', utf8).map((character) => character.replace(/[^\w\x80-\xff]/g, '\\$&'));
  const separator = separators === undefined ? /[ \t]+/g : new RegExp(choices.join('|') || '(?!)', 'g');
  return (line) => {
    const text = separators === undefined ? line.replace(/^[ \t]+/, '') : line;
    const cells: Bytes[] = [];
    let start = (separator.lastIndex = 0);
    for (let match; cells.length < limit - 1 && (match = separator.exec(text)); start = separator.lastIndex) {
      spend(50);
      demand(CELL_SIZE * cells.push(text.slice(start, match.index)));
    }
    if (separators !== undefined || start < text.length) cells.push(text.slice(start));
    return cells;
  };
}

/** `0` is all columns, and `-` those that have no name. */
function columnsIn(list: Bytes | undefined, names: readonly Bytes[], all: readonly number[]): number[] {
  return (list?.split(',') ?? []).flatMap((item) => {
    spend(10 * all.length + names.length);
    if (item === '0' || item === '-') return all.slice(item === '-' ? names.length : 0);
    const index = /^\d+$/.test(item) ? Number(item) - 1 : names.indexOf(item);
    if (index < 0) throw new Failure(`undefined column name '${item}'`);
    return index < all.length ? [index] : [];
  });
}

function shownColumns({ names, hidden, order }: Table, all: readonly number[]): number[] {
  const left = new Set(columnsIn(hidden, names, all));
  return [...new Set([...columnsIn(order, names, all), ...all])].filter((column) => !left.has(column));
}

/** Gives the lines of a JSON document that has an object for each row. An empty cell is null. */
export function* jsonLines(table: Table, title: Bytes): Iterable<Bytes> {
  const { names, rows } = table;
  if (rows.length === 0) return;
  const count = rows.reduce((most, row) => Math.max(most, row.length), names.length);
  const shown = shownColumns(table, [...Array(count).keys()]);
  const nameless = shown.find((column) => column >= names.length);
  if (nameless !== undefined) throw new Failure(`for JSON, column ${nameless + 1} needs a name`);
  const key = (name: Bytes): Bytes => JSON.stringify(name.replace(/[A-Z]/g, (letter) => letter.toLowerCase()));
  yield `{\n   ${key(title)}: [\n      {`;
  for (const [index, row] of rows.entries()) {
    if (index > 0) yield '      },{';
    yield shown.map((column) => `         ${key(names[column])}: ${JSON.stringify(row[column] || null)}`).join(',\n');
  }
  yield '      }\n   ]\n}';
}

/** Gives the lines of a table one by one. The last cell of a line has no spaces after it. */
export function* tableLines(table: Table, widthOf: (text: Bytes) => number): Iterable<Bytes> {
  const { names, gap } = table;
  if (table.rows.length === 0) return;
  const rows = table.showsNames && names.length > 0 ? [names, ...table.rows] : table.rows;
  const widths = names.map(widthOf);
  for (const row of rows)
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, widthOf(cell))));
  const all = [...widths.keys()];
  const [right, shown] = [new Set(columnsIn(table.right, names, all)), shownColumns(table, all)];
  demand(widths.reduce((sum, width) => sum + width + gap.length, 0));
  for (const row of rows) {
    const cells = shown.map((column, index) => {
      const cell = row[column] ?? '';
      const isLast = index === shown.length - 1;
      const spaces = ' '.repeat(widths[column] - widthOf(cell));
      return right.has(column) && cell !== '' ? spaces + cell : isLast ? cell : cell + spaces;
    });
    yield cells.join(gap);
  }
}
