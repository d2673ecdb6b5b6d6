import type { Bytes } from '../../../../grammar/bytes.ts';
import { fromByteArray, Workspace } from '../../shared/byte-arrays.ts';
import type { Range } from './ranges.ts';

export interface Selection {
  readonly ranges: readonly Range[];
  readonly terminator: Bytes;
  /** What goes between the parts that are printed. */
  readonly joiner: Bytes;
  /** Undefined where the ranges count bytes. */
  readonly delimiter: Bytes | undefined;
  readonly onlyDelimited: boolean;
}

/** Takes parts out of lines. It copies between arrays, since a string for each part would cost more than the search. */
export class Cutter {
  private readonly input = new Workspace();
  private readonly output = new Workspace();

  constructor(private readonly selection: Selection) {}

  /** The block is whole lines, each with its terminator. */
  cut(block: Bytes): Bytes {
    const { delimiter, joiner } = this.selection;
    const source = this.input.load(block);
    const target = this.output.reserve(block.length * (1 + joiner.length));
    const length =
      delimiter === undefined ? this.cutBytes(block, source, target) : this.cutFields(block, source, target, delimiter);
    return fromByteArray(target.subarray(0, length));
  }

  private cutBytes(block: Bytes, source: Uint8Array, target: Uint8Array): number {
    const { ranges, terminator, joiner } = this.selection;
    let length = 0;
    for (let start = 0, end; start < block.length; start = end + 1) {
      end = block.indexOf(terminator, start);
      for (let index = 0; index < ranges.length && ranges[index].start < end - start; index++) {
        if (index > 0) length = append(joiner, target, length);
        const stop = start + Math.min(ranges[index].end, end - start);
        for (let at = start + ranges[index].start; at < stop; at++) target[length++] = source[at];
      }
      target[length++] = source[end];
    }
    return length;
  }

  private cutFields(block: Bytes, source: Uint8Array, target: Uint8Array, delimiter: Bytes): number {
    const { ranges, terminator, joiner, onlyDelimited } = this.selection;
    const mark = delimiter.charCodeAt(0);
    // Where the terminator is the delimiter too, the whole input is one line.
    const isOneLine = delimiter === terminator;
    let length = 0;
    for (let start = 0, end; start < block.length; start = end + 1) {
      end = isOneLine ? block.length - 1 : block.indexOf(terminator, start);
      let stop = start;
      while (stop < end && source[stop] !== mark) stop++;
      if (source[stop] !== mark) {
        if (!onlyDelimited) for (let at = start; at <= end; at++) target[length++] = source[at];
        continue;
      }
      let isFirst = true;
      for (let field = 0, index = 0, at = start; index < ranges.length && at <= end; at = ++stop) {
        while (stop < end && source[stop] !== mark) stop++;
        if (field >= ranges[index].start) {
          if (!isFirst) length = append(joiner, target, length);
          while (at < stop) target[length++] = source[at++];
          isFirst = false;
        }
        if (++field === ranges[index].end) index++;
      }
      target[length++] = source[end];
    }
    return length;
  }
}

/** Gives the new length. */
function append(text: Bytes, target: Uint8Array, length: number): number {
  for (let index = 0; index < text.length; index++) target[length + index] = text.charCodeAt(index);
  return length + text.length;
}
