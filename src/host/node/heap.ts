import type * as V8 from 'node:v8';

/** The share of the heap's limit from which V8 mostly collects garbage, and soon gives up. */
const DANGER = 0.72;
/** A run that has not made the heap grow by this share of its limit is not the cause. */
const GROWTH = 0.1;
/** A look takes some microseconds, and the first loads a module, so short runs make none. */
const INTERVAL = 4;

/** Gives a function that says whether the heap has grown to near its limit while that function was being asked. */
export function heapGauge(): () => boolean {
  let [last, least, looks] = [0, Infinity, 0];
  return () => {
    const now = performance.now();
    if (now - last < INTERVAL) return false;
    last = now;
    if (++looks < 3) return false;
    const { used_heap_size: used, heap_size_limit: limit } = (require('node:v8') as typeof V8).getHeapStatistics();
    least = Math.min(least, used);
    if (!(used > DANGER * limit && used - least > GROWTH * limit)) return false;
    // What the stopped run held is garbage, but counts until it is collected.
    least = used;
    return true;
  };
}
