import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Account } from '../../../../src/runtime/budget/account.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import type { Context } from '../../shared/context.ts';
import type { Reader } from '../operands.ts';

/** How many lines a loop handles between two calls of `pace`. */
const STRIDE = 256;

/** Lets other work have a turn. */
export type Pacer = Pick<Context, 'pace'>;

export class Text {
  /** Without their newlines. */
  readonly lines: Bytes[] = [];
  private lacksNewline = false;

  static of(data: Bytes): Text {
    const text = new Text();
    for (const line of data.split('\n')) text.lines.push(line);
    text.lacksNewline = text.lines.at(-1) !== '';
    if (!text.lacksNewline) text.lines.pop();
    return text;
  }

  *read(reader: Reader, stripsReturns: boolean, budget: Account): Task<this> {
    let rest = '';
    for (yield* reader.fill(); reader.ahead !== ''; yield* reader.fill()) {
      const lines = reader.take().split('\n');
      lines[0] = rest + lines[0];
      rest = lines.pop()!;
      budget.checkSize(rest.length);
      for (const line of lines) this.lines.push(stripsReturns && line.endsWith('\r') ? line.slice(0, -1) : line);
    }
    this.lacksNewline = rest !== '';
    if (this.lacksNewline) this.lines.push(rest);
    return this;
  }

  /** Takes the last line to end in a newline, and says whether it did not. */
  complete(): boolean {
    const { lacksNewline } = this;
    this.lacksNewline = false;
    return lacksNewline;
  }

  isIncomplete(index: number): boolean {
    return this.lacksNewline && index === this.lines.length - 1;
  }

  /** The line's newline, where it has one. */
  ending(index: number): Bytes {
    return this.isIncomplete(index) ? '' : '\n';
  }
}

/** Visits each index in a range, and lets other jobs run meanwhile. */
export function* eachLine(context: Pacer, start: number, end: number, visit: (index: number) => void): Task<void> {
  for (let index = start; index < end;) {
    for (const stop = Math.min(end, index + STRIDE); index < stop; index++) visit(index);
    const pause = context.pace();
    if (pause) yield* pause;
  }
}
