import type * as V8 from 'node:v8';
import type { HeapReading } from '../../runtime/budget/heap-watch.ts';

export function readHeap(): HeapReading {
  const { used_heap_size: used, heap_size_limit: limit } = (require('node:v8') as typeof V8).getHeapStatistics();
  return { used, limit };
}
