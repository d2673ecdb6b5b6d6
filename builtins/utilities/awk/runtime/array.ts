import type { Bytes } from '../../../../grammar/bytes.ts';
import { spend } from '../../../../grammar/effort.ts';
import { Failure } from '../../shared/errors.ts';
import { inHashOrder } from './hash-order.ts';
import { PagedList } from './paged-list.ts';
import { plainInteger, UNSET, type Value } from './values.ts';

/** A subscript. It is a number exactly where its text is that of a small whole number. */
export type Key = number | Bytes;
export type Member = Value | AwkArray;

const LARGEST_INDEX = 2 ** 31 - 1;
const LARGEST_GAP = 1024;
/** From this length on, V8 makes a slice that points into its source. */
const SHORTEST_SLICE = 13;

export function isIndex(value: number): boolean {
  return (value | 0) === value && value >= 0;
}

export function keyOf(text: Bytes): Key {
  const index = plainInteger(text);
  return index >= 0 && index <= LARGEST_INDEX && (text.length === 1 || text[0] !== '0') ? index : text;
}

/** A copy that does not keep alive the block of input that the key was cut from. */
function detached(key: Key): Key {
  return typeof key === 'string' && key.length >= SHORTEST_SLICE ? ` ${key}`.slice(1) : key;
}

/** As in gawk, the first key decides whether whole numbers are kept apart, and so come out in order. */
export class AwkArray {
  private indexed: PagedList<Member> | undefined = undefined;
  private indexCount = 0;
  /** The whole numbers that lie far beyond the others, and would leave the list mostly empty. */
  private remote: Map<number, Member> | undefined = undefined;
  private named: Map<Key, Member> | undefined = undefined;

  get size(): number {
    return this.indexCount + (this.named?.size ?? 0);
  }

  find(key: Key): Member | undefined {
    return typeof key === 'number' && this.indexed
      ? (this.indexed.get(key) ?? this.remote?.get(key))
      : this.named?.get(key);
  }

  /** Mentioning an element makes it exist. */
  get(key: Key): Member {
    const member = this.find(key);
    if (member !== undefined) return member;
    this.set(key, UNSET, true);
    return UNSET;
  }

  /** A caller that has just looked the key up saves a search by saying what it found. */
  set(key: Key, member: Member, isNew: boolean = this.find(key) === undefined): void {
    if (typeof key === 'number' && (this.indexed || !this.named)) {
      const indexed = (this.indexed ??= new PagedList());
      const isRemote = isNew ? key > indexed.length && key > 4 * this.indexCount + LARGEST_GAP : this.remote?.has(key);
      if (isRemote) (this.remote ??= new Map<number, Member>()).set(key, member);
      else indexed.set(key, member);
      if (isNew) this.indexCount++;
    } else (this.named ??= new Map<Key, Member>()).set(isNew ? detached(key) : key, member);
  }

  subarray(key: Key): AwkArray {
    const member = this.get(key);
    if (member instanceof AwkArray) return member;
    if (member !== UNSET) throw new Failure(`attempt to use scalar element \`${key}' as an array`);
    const array = new AwkArray();
    this.set(key, array);
    return array;
  }

  delete(key: Key): void {
    if (this.find(key) === undefined) return;
    if (this.size === 1) this.clear();
    else if (typeof key === 'number' && this.indexed) {
      if (!this.remote?.delete(key)) this.indexed.delete(key);
      this.indexCount--;
    } else this.named?.delete(key);
  }

  clear(): void {
    this.indexed = this.remote = this.named = undefined;
    this.indexCount = 0;
  }

  /** Leaves just these members, numbered from 1. */
  fill(members: readonly Member[]): void {
    this.clear();
    members.forEach((member, index) => this.set(index + 1, member));
  }

  copy(): AwkArray {
    const copy = new AwkArray();
    for (const key of this.keys()) {
      const member = this.get(key);
      copy.set(key, member instanceof AwkArray ? member.copy() : member);
    }
    return copy;
  }

  keys(): Key[] {
    const named = this.named ? inHashOrder([...this.named.keys()]) : [];
    if (!this.indexed) return named;
    spend(5 * this.size);
    const indices = [...(this.remote?.keys() ?? [])];
    this.indexed.addIndicesTo(indices);
    return named.concat(this.remote ? [...Int32Array.from(indices).sort()] : indices);
  }
}

function contains(outer: AwkArray, inner: AwkArray): boolean {
  if (outer === inner) return true;
  return outer.keys().some((key) => {
    const member = outer.find(key);
    return member instanceof AwkArray && contains(member, inner);
  });
}

/** For a function that clears one of two arrays while it uses the other. */
export function requireApart(name: string, first: AwkArray, second: AwkArray): void {
  if (contains(first, second) || contains(second, first))
    throw new Failure(`${name}: cannot use one array, or a subarray of it, for two arguments`);
}
