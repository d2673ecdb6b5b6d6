/** A table takes the next size once it holds three keys for each bucket. */
const TABLE_SIZES = [13, 127, 1021, 8191];
const LOAD = 3;

function hashOf(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) {
    const signedByte = (text.charCodeAt(index) << 24) >> 24;
    hash = (Math.imul(hash, 65599) + signedByte) | 0;
  }
  return hash >>> 0;
}

/**
 * The order of `for (key in array)` is unspecified, yet scripts get written against gawk's. This gives that order for
 * keys that were added as listed. A large array keeps the order of the list.
 */
export function inHashOrder<Key extends string | number>(keys: Key[]): Key[] {
  if (keys.length < 2 || keys.length >= LOAD * TABLE_SIZES.at(-1)!) return keys;
  let placed: Key[] = [];
  for (const size of TABLE_SIZES) {
    const buckets: Key[][] = [];
    const arrivals = placed.concat(keys.slice(placed.length, LOAD * size - 1));
    for (const key of arrivals) (buckets[hashOf(String(key)) % size] ??= []).unshift(key);
    placed = buckets.flat();
    if (placed.length === keys.length) break;
  }
  return placed;
}
