import type { Bytes } from '../../../../grammar/bytes.ts';
import { toByteArray } from '../../shared/byte-arrays.ts';
import type { DumpType } from './od-types.ts';

export interface DumpLayout {
  readonly types: readonly DumpType[];
  /** How many bytes go on a line. It is a multiple of each type's size. */
  readonly rowSize: number;
  readonly littleEndian: boolean;
  readonly showsRepeats: boolean;
  /** Gives '' where offsets are not shown. */
  address(offset: number): Bytes;
}

/** Turns a stream into od's rows. */
export class Dump {
  private pending: Bytes = '';
  private previous: Bytes = '';
  private isRepeating = false;
  /** The fields of each type are spread over this many columns, so that they line up. */
  private readonly columns: number;
  /** For a type of one byte, each value's field as it was first shown. */
  private readonly known: (Bytes | undefined)[][];

  constructor(
    private readonly layout: DumpLayout,
    private offset: number,
  ) {
    this.columns = Math.max(...layout.types.map(({ size, width }) => ((width + 1) * layout.rowSize) / size));
    this.known = layout.types.map(() => new Array<Bytes | undefined>(256));
  }

  add(data: Bytes): Bytes {
    const text = this.pending + data;
    const end = text.length - (text.length % this.layout.rowSize);
    this.pending = text.slice(end);
    return this.rows(text.slice(0, end));
  }

  finish(): Bytes {
    const rows = this.rows(this.pending);
    const address = this.layout.address(this.offset);
    return rows + (address && `${address}\n`);
  }

  private rows(text: Bytes): Bytes {
    const { rowSize, showsRepeats, types } = this.layout;
    // A last field that is cut short is filled up with zeros.
    const view = new DataView(toByteArray(text, new Uint8Array(text.length + 8)).buffer);
    let output = '';
    for (let at = 0; at < text.length; at += rowSize) {
      const row = text.slice(at, at + rowSize);
      const repeats = !showsRepeats && row === this.previous;
      if (repeats && !this.isRepeating) output += '*\n';
      for (let index = 0; !repeats && index < types.length; index++) {
        const address = this.layout.address(this.offset);
        output += (index === 0 ? address : ' '.repeat(address.length)) + this.line(index, row, view, at);
      }
      this.isRepeating = repeats;
      this.previous = row;
      this.offset += row.length;
    }
    return output;
  }

  private line(index: number, row: Bytes, view: DataView, start: number): Bytes {
    const { columns } = this;
    const { rowSize, littleEndian } = this.layout;
    const type = this.layout.types[index];
    const known = type.size === 1 && columns % rowSize === 0 ? this.known[index] : undefined;
    let line = '';
    for (let at = 0; at < row.length; at += type.size) {
      const width = Math.ceil((columns * (at + type.size)) / rowSize) - line.length;
      if (known) line += known[row.charCodeAt(at)] ??= type.show(view, start + at, littleEndian).padStart(width);
      else line += type.show(view, start + at, littleEndian).padStart(width);
    }
    return type.showsText ? `${line.padEnd(columns)}  >${row.replace(/[^ -~]/g, '.')}<\n` : `${line}\n`;
  }
}
