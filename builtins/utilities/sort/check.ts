import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import type { Sorting } from './batch.ts';
import { Cursor, orFail } from './sources.ts';

/** The status of `-c` and `-C`: 1 at the first line that is out of order. */
export function* check(sorting: Sorting, operand: Bytes, isQuiet: boolean): Task<number> {
  const { context, unique } = sorting;
  const cursor = new Cursor(sorting, yield* orFail('open failed', operand, context.open(operand)));
  if (!(yield* cursor.refill())) return 0;
  for (let number = 2; ; number++) {
    const { batch, line } = cursor;
    if (!cursor.advance() && !(yield* cursor.refill())) return 0;
    const order = batch.compare(line, cursor.batch, cursor.line);
    if (order < 0 || (order === 0 && !unique)) continue;
    if (!isQuiet) context.post(`${context.name}: ${operand}:${number}: disorder: ${cursor.batch.text(cursor.line)}`);
    return 1;
  }
}
