import { type Bytes, startsCharacter } from '../../grammar/bytes.ts';
import { spend } from '../../grammar/effort.ts';
import { type Atom, matchAtom } from './glob-parser.ts';
import type { Glob } from './glob.ts';

/** `lastIndexOf` leaves compiled code, which costs more than looking through a usual name. */
function lastByte(text: Bytes, byte: number, limit: number): number {
  let index = limit - 1;
  while (index >= 0 && text.charCodeAt(index) !== byte) index--;
  return index;
}

/** A run up to this length costs little more at each place than looking at the place does. */
const SHORT_RUN = 8;

/** Effort is counted once for this many places. */
const STRIDE = 64;

/** The atoms between two stars. */
class Run {
  readonly literal: Bytes | undefined = undefined;
  /** The ASCII members of a run that is one set. */
  private readonly members: Uint8Array | undefined = undefined;
  private readonly length: number;

  constructor(
    readonly atoms: Atom[],
    private readonly utf8: boolean,
  ) {
    const [first] = atoms;
    this.length = atoms.reduce((sum, atom) => sum + (atom.type === 'text' ? atom.text.length : 1), 0);
    if (atoms.length === 0) this.literal = '';
    else if (atoms.length === 1 && first.type === 'text') this.literal = first.text;
    else if (atoms.length === 1 && first.type === 'set') this.members = first.set.ascii;
  }

  endFrom(text: Bytes, start: number): number {
    if (this.literal === '') return start;
    if (this.length > SHORT_RUN) spend(this.length >> 2);
    if (this.literal !== undefined) return text.startsWith(this.literal, start) ? start + this.length : -1;
    if (this.members !== undefined && start < text.length) {
      const byte = text.charCodeAt(start);
      if (byte < 0x80) return this.members[byte] === 1 ? start + 1 : -1;
    }
    let index = start;
    for (let i = 0; i < this.atoms.length && index >= 0; i++) index = matchAtom(this.atoms[i], text, index, this.utf8);
    return index;
  }

  /** The start of the first match at or after `from`. */
  first(text: Bytes, from: number): number {
    if (this.literal !== undefined) return this.literal === '' ? from : text.indexOf(this.literal, from);
    for (let start = from; start < text.length; start++) {
      if (start % STRIDE === STRIDE - 1) spend(STRIDE);
      if (this.endFrom(text, start) >= 0 && this.mayStart(text, start)) return start;
    }
    return -1;
  }

  /** The start of the last match that ends at or before `limit`. */
  last(text: Bytes, limit: number): number {
    const { literal } = this;
    if (literal === '') return limit;
    if (literal?.length === 1) return lastByte(text, literal.charCodeAt(0), limit);
    // `lastIndexOf` may compare the whole literal at every place.
    if (literal !== undefined && literal.length * limit < 2 ** 27)
      return limit < literal.length ? -1 : text.lastIndexOf(literal, limit - literal.length);
    for (let start = limit - this.length; start >= 0; start--) {
      if (start % STRIDE === STRIDE - 1) spend(STRIDE);
      const end = this.endFrom(text, start);
      if (end >= 0 && end <= limit && this.mayStart(text, start)) return start;
    }
    return -1;
  }

  /** The start of the match that ends where the text does. */
  atEnd(text: Bytes): number {
    if (this.literal === '') return text.length;
    if (this.literal !== undefined) return text.endsWith(this.literal) ? text.length - this.literal.length : -1;
    const start = this.last(text, text.length);
    return start >= 0 && this.endFrom(text, start) === text.length ? start : -1;
  }

  private mayStart(text: Bytes, index: number): boolean {
    return !this.utf8 || text.charCodeAt(index) < 0x80 || startsCharacter(text, index);
  }
}

/**
 * A pattern without groups. Each run between stars has a fixed length, so taking its nearest match never spoils a
 * later run, and nothing needs to backtrack.
 */
export class SimpleGlob implements Glob {
  private readonly head: Run;
  private readonly middle: Run[];
  /** Absent where there is no star. */
  private readonly tail: Run | undefined;

  constructor(nodes: (Atom | { type: 'star' })[], utf8: boolean) {
    const pieces: Atom[][] = [[]];
    for (const node of nodes) {
      if (node.type === 'star') pieces.push([]);
      else pieces.at(-1)!.push(node);
    }
    [this.head, ...this.middle] = pieces.map((atoms) => new Run(atoms, utf8));
    this.tail = this.middle.pop();
  }

  matches(text: Bytes): boolean {
    const end = this.beforeTail(text, 0);
    if (end >= 0 && this.tail?.literal === '') return true;
    return end >= 0 && (this.tail ? this.tail.atEnd(text) >= end : end === text.length);
  }

  matchesVisible(name: Bytes): boolean {
    return (name[0] !== '.' || this.head.atoms[0]?.type === 'text') && this.matches(name);
  }

  matchFrom(text: Bytes, start: number, longest: boolean): number {
    const { tail } = this;
    const end = this.beforeTail(text, start);
    if (end < 0 || !tail) return end;
    const found = longest ? tail.last(text, text.length) : tail.first(text, end);
    return found < end ? -1 : tail.endFrom(text, found);
  }

  matchSuffix(text: Bytes, longest: boolean): number {
    const { head, middle, tail } = this;
    if (!tail) return head.atEnd(text);
    let limit = tail.atEnd(text);
    for (let i = middle.length - 1; i >= 0 && limit >= 0; i--) limit = middle[i].last(text, limit);
    if (limit < 0) return -1;
    const start = longest ? head.first(text, 0) : head.last(text, limit);
    return start >= 0 && head.endFrom(text, start) <= limit ? start : -1;
  }

  search(text: Bytes, from: number): number {
    const start = this.head.first(text, from);
    return start >= 0 && this.matchFrom(text, start, false) >= 0 ? start : -1;
  }

  private beforeTail(text: Bytes, start: number): number {
    let end = this.head.endFrom(text, start);
    for (let i = 0; i < this.middle.length && end >= 0; i++) {
      const found = this.middle[i].first(text, end);
      end = found < 0 ? -1 : this.middle[i].endFrom(text, found);
    }
    return end;
  }
}
