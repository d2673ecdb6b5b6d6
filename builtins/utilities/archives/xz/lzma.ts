import { DamagedData } from '../decoding.ts';
import type { Window } from './window.ts';

export const CORRUPT = 'Compressed data is corrupt';

// Where each group of probabilities starts in one array. Twelve states remember the kinds of the latest symbols.
const IS_MATCH = 0;
const IS_REPEAT = IS_MATCH + 12 * 16;
const IS_NOT_FIRST = IS_REPEAT + 12;
const IS_NOT_SECOND = IS_NOT_FIRST + 12;
const IS_NOT_THIRD = IS_NOT_SECOND + 12;
const IS_LONG = IS_NOT_THIRD + 12;
const SLOT = IS_LONG + 12 * 16;
const NEAR = SLOT + 4 * 64;
const ALIGN = NEAR + 128;
const MATCH_LENGTH = ALIGN + 16;
const REPEAT_LENGTH = MATCH_LENGTH + 2 + 2 * 128 + 256;
const LITERAL = REPEAT_LENGTH + 2 + 2 * 128 + 256;

/** In the states below this, the latest symbol was a literal. */
const AFTER_MATCH = 7;
const SIGN = -0x80000000;
const END_MARK = -1;

/** Decodes LZMA's literals and matches from a range coder, whose numbers are unsigned but kept as 32-bit integers. */
export class Lzma {
  input: Uint8Array = new Uint8Array(0);
  at = 0;
  hasEndMark = false;
  private range = 0;
  private code = 0;
  private state = 0;
  private readonly distances = new Int32Array(4);
  /** How much of a match is still to be copied. */
  private pending = 0;
  private readonly probabilities: Uint16Array;
  private readonly contextBits: number;
  private readonly literalMask: number;
  private readonly positionMask: number;

  /** `properties` is the byte that holds the three sizes of context. */
  constructor(
    private readonly window: Window,
    readonly properties: number,
  ) {
    const literalBits = Math.floor(properties / 9) % 5;
    this.contextBits = properties % 9;
    if (properties >= 225 || this.contextBits + literalBits > 4) throw new DamagedData(CORRUPT);
    this.literalMask = (1 << literalBits) - 1;
    this.positionMask = (1 << Math.floor(properties / 45)) - 1;
    this.probabilities = new Uint16Array(LITERAL + (0x300 << (this.contextBits + literalBits))).fill(1024);
  }

  /** The input has been used up exactly. */
  get isFinished(): boolean {
    return this.pending === 0 && this.code === 0 && this.at === this.input.length;
  }

  start(input: Uint8Array): void {
    if (input.length < 5 || input[0] !== 0) throw new DamagedData(CORRUPT);
    this.input = input;
    this.code = (input[1] << 24) | (input[2] << 16) | (input[3] << 8) | input[4];
    this.range = -1;
    this.at = 5;
  }

  /** Gives at most so many bytes. It starts no symbol once it has read past `lastStart`. */
  decode(wanted: number, lastStart: number): Uint8Array {
    const { window, distances } = this;
    const end = window.reserve(wanted);
    const { bytes } = window;
    const earlier = window.total - window.position;
    let { position } = window;
    while (position < end) {
      let from = position - distances[0] - 1;
      if (from < 0) from += bytes.length;
      if (this.pending > 0) {
        const stop = Math.min(end, position + this.pending);
        this.pending -= stop - position;
        for (; position < stop; position++) {
          bytes[position] = bytes[from];
          if (++from === bytes.length) from = 0;
        }
      } else if (this.at > lastStart) break;
      else if (this.bit(IS_MATCH + 16 * this.state + (position & this.positionMask)) === 0) {
        const previous = earlier + position === 0 ? 0 : bytes[(position || bytes.length) - 1];
        bytes[position] = this.literal(position, previous, bytes[from]);
        position++;
      } else {
        const length = this.match(position & this.positionMask);
        if ((this.hasEndMark = distances[0] === END_MARK)) break;
        if (distances[0] >>> 0 >= Math.min(earlier + position, bytes.length)) throw new DamagedData(CORRUPT);
        this.pending = length;
      }
    }
    return window.commit(position);
  }

  private literal(position: number, previous: number, matched: number): number {
    const { contextBits, state } = this;
    const base = LITERAL + 0x300 * (((position & this.literalMask) << contextBits) + (previous >> (8 - contextBits)));
    let symbol = 1;
    // After a match, the byte that would have come next is context until a bit differs from it.
    for (let shift = 7, agrees = state >= AFTER_MATCH; agrees && shift >= 0; shift--) {
      const expected = (matched >> shift) & 1;
      const bit = this.bit(base + ((1 + expected) << 8) + symbol);
      symbol = (symbol << 1) | bit;
      agrees = bit === expected;
    }
    while (symbol < 0x100) symbol = (symbol << 1) | this.bit(base + symbol);
    this.state = state < 4 ? 0 : state < 10 ? state - 3 : state - 6;
    return symbol & 0xff;
  }

  /** Puts the match's distance first among the latest four, and gives its length. */
  private match(phase: number): number {
    const { state, distances } = this;
    const followsLiteral = state < AFTER_MATCH;
    if (this.bit(IS_REPEAT + state) === 0) {
      const length = this.length(MATCH_LENGTH, phase);
      this.promote(3, this.distance(length));
      this.state = followsLiteral ? 7 : 10;
      return length;
    }
    if (this.bit(IS_NOT_FIRST + state) === 1) {
      const index = this.bit(IS_NOT_SECOND + state) === 0 ? 1 : 2 + this.bit(IS_NOT_THIRD + state);
      this.promote(index, distances[index]);
    } else if (this.bit(IS_LONG + 16 * state + phase) === 0) {
      this.state = followsLiteral ? 9 : 11;
      return 1;
    }
    this.state = followsLiteral ? 8 : 11;
    return this.length(REPEAT_LENGTH, phase);
  }

  private promote(replaced: number, distance: number): void {
    const { distances } = this;
    for (let index = replaced; index > 0; index--) distances[index] = distances[index - 1];
    distances[0] = distance;
  }

  private length(base: number, phase: number): number {
    if (this.bit(base) === 0) return 2 + this.tree(base + 2 + 8 * phase, 3);
    return this.bit(base + 1) === 0 ? 10 + this.tree(base + 130 + 8 * phase, 3) : 18 + this.tree(base + 258, 8);
  }

  /** One less than how far back the match is. */
  private distance(length: number): number {
    const slot = this.tree(SLOT + 64 * Math.min(length - 2, 3), 6);
    if (slot < 4) return slot;
    const count = (slot >> 1) - 1;
    const high = (2 | (slot & 1)) << count;
    if (slot < 14) return high + this.reversedTree(NEAR + high - slot, count);
    return high | (this.evenBits(count - 4) << 4) | this.reversedTree(ALIGN, 4);
  }

  private tree(base: number, count: number): number {
    let node = 1;
    for (let index = 0; index < count; index++) node = (node << 1) | this.bit(base + node);
    return node - (1 << count);
  }

  private reversedTree(base: number, count: number): number {
    let value = 0;
    for (let index = 0, node = 1; index < count; index++) {
      const bit = this.bit(base + node);
      node = (node << 1) | bit;
      value |= bit << index;
    }
    return value;
  }

  /** Bits that are as likely to be 0 as 1. */
  private evenBits(count: number): number {
    let value = 0;
    for (let index = 0; index < count; index++) {
      this.range >>>= 1;
      const bit = (this.code ^ SIGN) >= (this.range ^ SIGN) ? 1 : 0;
      if (bit) this.code = (this.code - this.range) | 0;
      value = (value << 1) | bit;
      if (this.range >>> 24 === 0) this.shiftIn();
    }
    return value;
  }

  private bit(index: number): number {
    const { probabilities, range } = this;
    const probability = probabilities[index];
    const bound = Math.imul(range >>> 11, probability);
    let bit = 0;
    if ((this.code ^ SIGN) < (bound ^ SIGN)) {
      this.range = bound;
      probabilities[index] = probability + ((2048 - probability) >> 5);
    } else {
      this.range = (range - bound) | 0;
      this.code = (this.code - bound) | 0;
      probabilities[index] = probability - (probability >> 5);
      bit = 1;
    }
    if (this.range >>> 24 === 0) this.shiftIn();
    return bit;
  }

  private shiftIn(): void {
    if (this.at === this.input.length) throw new DamagedData(CORRUPT);
    this.range <<= 8;
    this.code = (this.code << 8) | this.input[this.at++];
  }
}
