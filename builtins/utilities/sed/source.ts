import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from '../shared/context.ts';
import type { Input } from '../shared/input.ts';
import { Lookahead } from '../shared/lookahead.ts';
import { ioFailure, reportMissing } from './failures.ts';

/** When to read no further than the line that is needed, so that the next reader gets the rest. */
export type Frugality = 'never' | 'sharedFile' | 'always';

/** The lines of some files, as one sequence. They are read in batches, and handed out without waiting. */
export class Source {
  /** These three describe the line that was taken last. */
  lineNumber = 0;
  fileName: Bytes = '-';
  isTerminated = true;
  private batch: readonly Bytes[] = [];
  private taken = 0;
  private input: Input | undefined;
  private nextOperand = 0;
  private readsByLine = false;
  private lookahead: Lookahead | undefined;
  /** The bytes of the batches that were used up, while there is a lookahead. */
  private used = 0;
  private hasEnded = false;

  constructor(
    private readonly context: Context,
    private readonly operands: readonly Bytes[],
    private readonly lineEnd: Bytes,
    private readonly frugality: Frugality,
  ) {}

  get hasLine(): boolean {
    return this.taken < this.batch.length;
  }

  /** Whether `hasLine` is the whole truth. If not, `fill` makes it so. */
  get isSettled(): boolean {
    return this.hasLine || this.hasEnded;
  }

  take(): Bytes {
    const line = this.batch[this.taken++];
    this.lineNumber++;
    this.fileName = this.input!.name;
    this.isTerminated = !(this.lookahead?.input ?? this.input!).unterminated;
    return line;
  }

  /** As with GNU, a mere look for another line passes over a folder in silence. */
  *fill(isPeek: boolean): Task<void> {
    while (!this.isSettled) {
      if (this.input) yield* this.read(this.lookahead?.input ?? this.input, isPeek);
      else if (this.nextOperand < this.operands.length) yield* this.open(this.operands[this.nextOperand++]);
      else this.hasEnded = true;
    }
  }

  /** Leaves a shared file just after the last line that was taken. */
  *close(): Task<void> {
    const { lookahead } = this;
    this.lookahead = undefined;
    if (lookahead) yield* lookahead.consume(this.used + this.bytesTaken());
    this.input?.close();
    this.input = undefined;
  }

  private bytesTaken(): number {
    return this.batch.slice(0, this.taken).reduce((sum, line) => sum + line.length + 1, 0);
  }

  private *open(operand: Bytes): Task<void> {
    const { context, frugality } = this;
    try {
      const input = (this.input = yield* context.open(operand));
      const isShared = frugality === 'sharedFile' && input.isInherited && input.channel.status().kind === 'file';
      this.lookahead = isShared ? Lookahead.over(context, input) : undefined;
      this.used = 0;
      this.readsByLine = frugality === 'always' || (isShared && !this.lookahead);
    } catch (error) {
      if (isSystemError(error, 'EISDIR')) throw ioFailure(`read error on ${operand}`, error);
      reportMissing(context, operand, error);
    }
  }

  private *read(input: Input, isPeek: boolean): Task<void> {
    try {
      if (this.lookahead) this.used += this.bytesTaken();
      const lines = yield* this.readsByLine ? input.line(this.lineEnd) : input.lines(this.lineEnd);
      this.batch = typeof lines === 'string' ? [lines] : (lines ?? []);
      this.taken = 0;
      if (lines === undefined) yield* this.close();
    } catch (error) {
      if (!isPeek || !isSystemError(error, 'EISDIR')) throw ioFailure(`read error on ${input.name}`, error);
      yield* this.close();
    }
  }
}
