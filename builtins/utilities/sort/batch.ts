import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import type { Context } from '../shared/context.ts';
import type { Input } from '../shared/input.ts';
import { KeyBuffer } from './key-buffer.ts';
import type { KeyWriter } from './ordering.ts';

/** What every stage of one sort needs. */
export interface Sorting {
  readonly context: Context;
  readonly writeKey: KeyWriter;
  readonly delimiter: Bytes;
  /** Only the first of equal lines is kept. */
  readonly unique: boolean;
}

/** A line in a batch: the offset of its key. The first is `FIRST_LINE`. */
export type Line = number;

/** The words before a key: which block has the line, where in it, and where the key ends. */
const [BLOCK, START, END, KEY_END] = [-4, -3, -2, -1];
const HEADER = 16;
export const FIRST_LINE: Line = HEADER;

/** How many lines a loop handles between two calls of `pace`. */
export const STRIDE = 128;

/** Lines in memory, with their keys. They stay in the blocks in which they were read, so none is an object to collect. */
export class Batch {
  readonly keys = new KeyBuffer();
  count = 0;
  private readonly blocks: Bytes[] = [];
  private textSize = 0;

  constructor(private readonly sorting: Sorting) {}

  /** The bytes that it takes, with the two offsets for each line that sorting it needs. */
  get size(): number {
    return this.textSize + this.keys.length + 8 * this.count;
  }

  /** Adds some lines from the input, and says whether there were any. */
  *read(input: Input): Task<boolean> {
    const block = yield* input.block(this.sorting.delimiter);
    if (block === undefined) return false;
    this.blocks.push(block);
    this.textSize += block.length;
    for (let at = 0; (at = this.addLines(block, at)) < block.length;) {
      if (this.keys.needsGrowth) yield* this.keys.grow(this.sorting.context);
      const pause = this.sorting.context.pace();
      if (pause) yield* pause;
    }
    return true;
  }

  keyEnd(line: Line): number {
    return this.keys.words[(line >> 2) + KEY_END];
  }

  /** The line that was added next, if there is one. */
  after(line: Line): Line | undefined {
    const end = this.keyEnd(line);
    return end < this.keys.length ? lineAt(end) : undefined;
  }

  /** With its delimiter. */
  text(line: Line): Bytes {
    const { words } = this.keys;
    const word = line >> 2;
    return this.blocks[words[word + BLOCK]].slice(words[word + START], words[word + END] + 1);
  }

  /** Compares with a line of any batch, given that the first `depth` bytes of their keys are equal. */
  compare(line: Line, batch: Batch, other: Line, depth: number = 0): number {
    const [ours, theirs, end] = [this.keys.bytes, batch.keys.bytes, this.keyEnd(line)];
    for (let at = line + depth, to = other + depth; at < end; at++, to++) {
      if (ours[at] !== theirs[to]) return ours[at] - theirs[to];
    }
    return 0;
  }

  private addLines(block: Bytes, from: number): number {
    const { keys } = this;
    const { delimiter, writeKey } = this.sorting;
    let start = from;
    for (const most = this.count + STRIDE; this.count < most && start < block.length; this.count++) {
      const end = block.indexOf(delimiter, start);
      keys.reserve(HEADER + 3);
      const word = (keys.length = lineAt(keys.length)) >> 2;
      writeKey(keys, block, start, end);
      const { words } = keys;
      words[word + BLOCK] = this.blocks.length - 1;
      words[word + START] = start;
      words[word + END] = end;
      words[word + KEY_END] = keys.length;
      start = end + 1;
    }
    return start;
  }
}

function lineAt(freeOffset: number): Line {
  return ((freeOffset + 3) & ~3) + HEADER;
}
