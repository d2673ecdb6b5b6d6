import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import type { Context } from '../../shared/context.ts';
import type { Input } from '../../shared/input.ts';
import { naming } from '../streams.ts';

/** Lines one at a time, for reading several files in step: `if (queue.isStarved) yield* queue.refill()`, then `take`. */
export class LineQueue {
  private lines: readonly Bytes[] | undefined = [];
  private index = 0;

  constructor(
    private readonly input: Input,
    private readonly terminator: Bytes,
  ) {}

  get isStarved(): boolean {
    return this.index === this.lines?.length;
  }

  *refill(): Task<void> {
    this.lines = yield* naming(this.input.name, this.input.lines(this.terminator));
    this.index = 0;
  }

  /** Undefined at the end. */
  take(): Bytes | undefined {
    return this.lines?.[this.index++];
  }
}

/** One queue for each operand. All that are `-` share one, and so take its lines in turn. */
export function* openQueues(context: Context, operands: readonly Bytes[], terminator: Bytes): Task<LineQueue[]> {
  const queues: LineQueue[] = [];
  for (const operand of operands) {
    const shared = operand === '-' ? queues[operands.indexOf('-')] : undefined;
    queues.push(shared ?? new LineQueue(yield* naming(operand, context.open(operand)), terminator));
  }
  return queues;
}
