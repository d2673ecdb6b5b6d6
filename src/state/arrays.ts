import type { Bytes } from '../../grammar/bytes.ts';
import { spend } from '../../grammar/effort.ts';
import { type Integer, subtract } from './integer.ts';

/** How many empty places a write may leave before an array counts as sparse. */
const LARGEST_GAP = 1024;

/** A list while its indices are close together, and a map once they are not. Indices are never negative. */
export class IndexedArray {
  size: number;
  private sparse: Map<Integer, Bytes> | undefined = undefined;
  /** The highest index of the sparse form, where it is known. */
  private highest: Integer | undefined = undefined;

  /** Takes over the list, which must have no holes. */
  constructor(private dense: (Bytes | undefined)[] = []) {
    this.size = dense.length;
  }

  /** The highest index, or -1. */
  get last(): Integer {
    if (!this.sparse) return this.dense.length - 1;
    return (this.highest ??= this.keys().at(-1) ?? -1);
  }

  get(index: Integer): Bytes | undefined {
    if (this.sparse) return this.sparse.get(index);
    return index < this.dense.length ? this.dense[index as number] : undefined;
  }

  set(index: Integer, value: Bytes): void {
    const { dense } = this;
    if (!this.sparse && index > 8 * this.size + dense.length + LARGEST_GAP) {
      this.sparse = new Map(this.entries());
      this.dense = [];
    }
    if (this.sparse) {
      this.size = this.sparse.set(index, value).size;
      if (this.highest !== undefined && index > this.highest) this.highest = index;
      return;
    }
    while (dense.length <= index) dense.push(undefined);
    if (dense[index as number] === undefined) this.size++;
    dense[index as number] = value;
  }

  /** Takes over the list in place of all elements. */
  replace(list: Bytes[]): void {
    this.dense = list;
    this.size = list.length;
    this.sparse = this.highest = undefined;
  }

  delete(index: Integer): void {
    if (this.get(index) === undefined) return;
    this.size--;
    if (this.sparse) {
      this.sparse.delete(index);
      if (index === this.highest) this.highest = this.sparse.has(subtract(index, 1)) ? subtract(index, 1) : undefined;
      return;
    }
    this.dense[index as number] = undefined;
    while (this.dense.length > 0 && this.dense.at(-1) === undefined) this.dense.pop();
  }

  keys(): Integer[] {
    spend(this.sparse ? 20 * this.size : 3 * this.dense.length);
    if (this.sparse) return [...this.sparse.keys()].sort((a, b) => (a < b ? -1 : 1));
    const keys: number[] = [];
    for (let index = 0; index < this.dense.length; index++) if (this.dense[index] !== undefined) keys.push(index);
    return keys;
  }

  values(): Bytes[] {
    if (this.sparse) return this.keys().map((index) => this.get(index)!);
    spend(this.dense.length >> 1);
    if (this.size === this.dense.length) return this.dense.slice() as Bytes[];
    return this.dense.filter((value) => value !== undefined);
  }

  /** Up to `count` values, from the first index that is at least `from`. */
  slice(from: Integer, count: number): Bytes[] {
    if (this.size === this.dense.length) return this.dense.slice(Number(from), Number(from) + count) as Bytes[];
    const indices = this.keys().filter((index) => index >= from);
    return indices.slice(0, count).map((index) => this.get(index)!);
  }

  entries(): [Integer, Bytes][] {
    return this.keys().map((index) => [index, this.get(index)!]);
  }

  copy(): IndexedArray {
    spend(this.sparse ? 10 * this.size : this.dense.length >> 1);
    const copy = new IndexedArray(this.dense.slice());
    copy.size = this.size;
    copy.sparse = this.sparse && new Map(this.sparse);
    return copy;
  }
}

function hash(key: Bytes): number {
  let value = 0x811c9dc5;
  for (let index = 0; index < key.length; index++) {
    value = Math.imul(value, 0x01000193) ^ ((key.charCodeAt(index) << 24) >> 24);
  }
  return value;
}

interface Hashed {
  readonly key: Bytes;
  readonly code: number;
}

/** By bucket, and the last first within each. A list that fills the buckets is counted out, which takes linear time. */
function byBucket(added: Hashed[], buckets: number): Hashed[] {
  const mask = buckets - 1;
  if (4 * added.length < buckets) return added.reverse().sort((a, b) => (a.code & mask) - (b.code & mask));
  const ends = new Int32Array(buckets);
  for (const { code } of added) ends[code & mask]++;
  for (let bucket = 1; bucket < buckets; bucket++) ends[bucket] += ends[bucket - 1];
  const sorted = added.slice();
  for (const item of added) sorted[--ends[item.code & mask]] = item;
  return sorted;
}

/**
 * Puts keys, given oldest first, in the order of bash's hash tables, which scripts print even though it is not promised:
 * FNV-1 buckets, newest first in each, and four times as many buckets whenever there are two keys for each.
 */
export function inHashOrder(keys: Iterable<Bytes>, initialBuckets: number): Bytes[] {
  let buckets = initialBuckets;
  let added: Hashed[] = [];
  for (const key of keys) {
    if (added.length >= 2 * buckets) {
      added = byBucket(added, buckets);
      buckets *= 4;
    }
    spend(20 + (key.length >> 2));
    added.push({ key, code: hash(key) });
  }
  return byBucket(added, buckets).map(({ key }) => key);
}

export class AssociativeArray {
  constructor(private readonly items: Map<Bytes, Bytes> = new Map()) {}

  get size(): number {
    return this.items.size;
  }

  get(key: Bytes): Bytes | undefined {
    return this.items.get(key);
  }

  set(key: Bytes, value: Bytes): void {
    this.items.set(key, value);
  }

  delete(key: Bytes): void {
    this.items.delete(key);
  }

  keys(): Bytes[] {
    return inHashOrder(this.items.keys(), 1024);
  }

  values(): Bytes[] {
    return this.keys().map((key) => this.items.get(key)!);
  }

  entries(): [Bytes, Bytes][] {
    return this.keys().map((key) => [key, this.items.get(key)!]);
  }

  /** Adding them in this order gives an array that lists them as this one does. */
  inOrderAdded(): [Bytes, Bytes][] {
    return [...this.items];
  }

  copy(): AssociativeArray {
    spend(10 * this.size);
    return new AssociativeArray(new Map(this.items));
  }
}
