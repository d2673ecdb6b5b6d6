import type { Bytes } from '../../../grammar/bytes.ts';
import type { Channel, TerminalSize } from '../../runtime/channels/channel.ts';
import { type Frame, Layout, type Row } from './layout.ts';

const USUAL_SIZE: TerminalSize = { columns: 80, rows: 24 };
const ERASE_LINE = '\x1b[K';
const ERASE_BELOW = '\x1b[J';

function move(count: number, direction: 'A' | 'C'): Bytes {
  return count > 0 ? `\x1b[${count}${direction}` : '';
}

/** Rows are overwritten and not erased first, so nothing flickers. A terminal wraps only for a further character. */
function paint(rows: readonly Row[]): Bytes {
  const print = ({ text, width, wraps }: Row, index: number): Bytes => {
    const start = width === 0 && rows[index - 1]?.wraps ? ' \r' : '';
    return start + text + (wraps ? '' : index === rows.length - 1 ? ERASE_BELOW : `${ERASE_LINE}\r\n`);
  };
  return rows.map(print).join('');
}

/** The part of the terminal that shows the line. It is all painted anew for each change. */
export class Screen {
  size: TerminalSize;
  private frame: Frame | undefined = undefined;
  /** Counted from the first row that is shown. */
  private cursorRow = 0;
  /** The first row that is shown of a text that is taller than the terminal. */
  private top = 0;
  /** The cells of the first row that hold a script's own output. */
  private margin = 0;

  constructor(
    private readonly terminal: Channel,
    readonly write: (text: Bytes) => void,
    /** The lines of the prompt before its last. */
    private readonly heading: Bytes,
  ) {
    this.size = terminal.terminalSize() ?? USUAL_SIZE;
  }

  /** Starts at the column where the cursor is known to be, or else on a fresh row. */
  open(column?: number): void {
    if (column === undefined) this.resume();
    else this.margin = column;
    this.write(this.heading.replace(/[\x01\x02]/g, '').replaceAll('\n', '\r\n'));
  }

  /**
   * Goes on with the prompt's last line on a fresh row, so that output without a last newline stays. A row of spaces
   * wraps exactly where the cursor was not at the left edge.
   */
  resume(): void {
    this.measure();
    this.margin = 0;
    this.write(`${' '.repeat(this.size.columns)}\r${ERASE_LINE}`);
  }

  show(frame: Frame): void {
    // A key may come before the news of a resize.
    this.measure();
    const { columns, rows: height } = this.size;
    const { rows, cursor } = new Layout(frame, columns, this.margin);
    this.top = Math.max(0, cursor.row - height + 1, Math.min(this.top, cursor.row, rows.length - height));
    const shown = rows.slice(this.top, this.top + height);
    const start = this.home();
    this.cursorRow = cursor.row - this.top;
    this.frame = frame;
    this.write(`${start}${paint(shown)}\r${move(shown.length - 1 - this.cursorRow, 'A')}${move(cursor.column, 'C')}`);
  }

  /** Leaves all of the frame on the screen for good, and the cursor below it. */
  close(frame: Frame): void {
    this.measure();
    const { rows } = new Layout(frame, this.size.columns, this.margin);
    const endsAtEdge = rows.at(-1)!.width === 0 && rows.at(-2)?.wraps;
    this.write(`${this.home()}${endsAtEdge ? `${paint(rows.slice(0, -1))}\r\n${ERASE_BELOW}` : `${paint(rows)}\r\n`}`);
  }

  /** Takes the frame off the screen, and leaves the cursor where it began. */
  erase(): void {
    this.write(this.home() + ERASE_BELOW);
  }

  clear(): void {
    this.write(`${this.home()}\x1b[H\x1b[2J`);
    this.open();
  }

  /** Says whether the size has changed. The terminal is taken to have wrapped the old text anew, as most do. */
  measure(): boolean {
    const size = this.terminal.terminalSize() ?? USUAL_SIZE;
    if (size.columns === this.size.columns && size.rows === this.size.rows) return false;
    this.size = size;
    if (this.frame)
      this.cursorRow = Math.min(new Layout(this.frame, size.columns, this.margin).cursor.row, size.rows - 1);
    return true;
  }

  private home(): Bytes {
    const way = `\r${move(this.cursorRow, 'A')}${move(this.margin, 'C')}`;
    this.cursorRow = 0;
    this.frame = undefined;
    return way;
  }
}
