import type { Bytes } from '../../../../grammar/bytes.ts';

const GAP = 2;
const NARROWEST_COLUMN = 1 + GAP;

/** The entries of a listing, by index. They are written in the order in which they appear. */
export interface Cells {
  readonly count: number;
  width(index: number): number;
  show(index: number, column: number): Bytes;
}

export function* oneToALine(cells: Cells): Generator<Bytes> {
  for (let index = 0; index < cells.count; index++) yield cells.show(index, 0);
}

export function* filledLines(cells: Cells, separator: Bytes, lineWidth: number): Generator<Bytes> {
  let [line, column] = ['', 0];
  for (let index = 0; index < cells.count; index++) {
    const width = cells.width(index);
    if (index > 0 && column + GAP + width >= lineWidth) {
      yield line + separator;
      [line, column] = ['', 0];
    } else if (index > 0) {
      line += `${separator} `;
      column += GAP;
    }
    line += cells.show(index, column);
    column += width;
  }
  yield line;
}

/** The widths of that many columns, with their gaps. Undefined where they do not fit. */
function fit(widths: readonly number[], count: number, isAcross: boolean, lineWidth: number): number[] | undefined {
  const rows = Math.ceil(widths.length / count);
  const columns = new Array<number>(count).fill(NARROWEST_COLUMN);
  let total = count * NARROWEST_COLUMN;
  for (let index = 0; index < widths.length; index++) {
    const column = isAcross ? index % count : Math.floor(index / rows);
    const growth = widths[index] + (column < count - 1 ? GAP : 0) - columns[column];
    if (growth <= 0) continue;
    columns[column] += growth;
    if ((total += growth) >= lineWidth) return undefined;
  }
  return columns;
}

function padding(from: number, to: number, tabSize: number): Bytes {
  let text = '';
  for (let column = from; column < to;) {
    const takesTab = tabSize > 0 && Math.floor(to / tabSize) > Math.floor((column + 1) / tabSize);
    text += takesTab ? '\t' : ' ';
    column += takesTab ? tabSize - (column % tabSize) : 1;
  }
  return text;
}

/** As many columns as fit, each as wide as its own entries need. */
export function* gridLines(cells: Cells, isAcross: boolean, lineWidth: number, tabSize: number): Generator<Bytes> {
  const widths = Array.from({ length: cells.count }, (_, index) => cells.width(index));
  let columns: number[] | undefined;
  for (let count = Math.min(cells.count, Math.ceil(lineWidth / NARROWEST_COLUMN)); !columns; count--)
    columns = count > 1 ? fit(widths, count, isAcross, lineWidth) : [lineWidth];
  const rows = Math.ceil(cells.count / columns.length);
  for (let row = 0; row < rows; row++) {
    let [line, start, end] = ['', 0, 0];
    for (const [column, width] of columns.entries()) {
      const index = isAcross ? row * columns.length + column : column * rows + row;
      if (index >= cells.count) break;
      line += padding(end, start, tabSize) + cells.show(index, start);
      end = start + widths[index];
      start += width;
    }
    yield line;
  }
}
