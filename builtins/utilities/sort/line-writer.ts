import { settle, type Step, type Task } from '../../../src/runtime/step.ts';
import type { Output } from '../shared/output.ts';
import { type Batch, type Line, type Sorting, STRIDE } from './batch.ts';
import { sortLines } from './radix-sort.ts';

/** Writes lines that come in order, less the repeats under `-u`. */
export class LineWriter {
  private lastBatch: Batch | undefined;
  private lastLine: Line = 0;
  private count = 0;

  constructor(
    private readonly sorting: Sorting,
    private readonly output: Output,
  ) {}

  write(batch: Batch, line: Line): Step<void> {
    if (!this.lastBatch || batch.compare(line, this.lastBatch, this.lastLine) !== 0)
      this.output.write(batch.text(line));
    if (this.sorting.unique) [this.lastBatch, this.lastLine] = [batch, line];
    if (this.output.isFull) return this.flush();
    return ++this.count % STRIDE === 0 ? this.sorting.context.pace() : undefined;
  }

  private *flush(): Task<void> {
    yield* this.output.flush();
    yield* settle(this.sorting.context.pace());
  }
}

export function* writeSorted(sorting: Sorting, batch: Batch, output: Output): Task<void> {
  const writer = new LineWriter(sorting, output);
  const order = yield* sortLines(batch, sorting.context);
  for (let index = 0; index < order.length; index++) {
    const pause = writer.write(batch, order[index]);
    if (pause) yield* pause;
  }
}
