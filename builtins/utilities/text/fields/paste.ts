import type { Bytes } from '../../../../grammar/bytes.ts';
import { CONTROL_ESCAPES } from '../../../../grammar/control-escapes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import type { Context } from '../../shared/context.ts';
import { utility } from '../../shared/define.ts';
import { Failure } from '../../shared/errors.ts';
import type { Input } from '../../shared/input.ts';
import { terminatorOf, ZERO_TERMINATED } from '../terminators.ts';
import { type LineQueue, openQueues } from '../lines/line-queue.ts';

const ESCAPES: typeof CONTROL_ESCAPES = { ...CONTROL_ESCAPES, a: 'a', 0: '' };

function parseDelimiters(list: Bytes): Bytes[] {
  return (list.match(/\\?[^]/g) ?? ['']).map((item) => {
    if (item === '\\') throw new Failure(`delimiter list ends with an unescaped backslash: ${list}`);
    return item.length === 2 ? (ESCAPES[item[1]] ?? item[1]) : item;
  });
}

function* pasteSerially(context: Context, input: Input, delimiters: readonly Bytes[], terminator: Bytes): Task<void> {
  let count = 0;
  for (let lines; (lines = yield* input.lines(terminator));) {
    for (const line of lines)
      context.stdout.write(count++ > 0 ? delimiters[(count - 2) % delimiters.length] + line : line);
  }
  context.stdout.write(terminator);
}

function* pasteRows(
  context: Context,
  queues: readonly LineQueue[],
  delimiters: readonly Bytes[],
  terminator: Bytes,
): Task<void> {
  for (;;) {
    let row = '';
    let hasLine = false;
    for (let index = 0; index < queues.length; index++) {
      if (queues[index].isStarved) yield* queues[index].refill();
      const line = queues[index].take();
      hasLine ||= line !== undefined;
      row += (line ?? '') + (index === queues.length - 1 ? terminator : delimiters[index % delimiters.length]);
    }
    if (!hasLine) return;
    context.stdout.write(row);
  }
}

export const paste = utility({
  summary: 'join the lines of files side by side',
  operands: '[FILE]...',
  options: {
    delimiters: { short: 'd', long: 'delimiters', value: 'LIST', help: 'use these bytes in turn, in place of a tab' },
    serial: { short: 's', long: 'serial', help: 'make one line of each file' },
    zero: ZERO_TERMINATED,
  },
  *run({ options, operands }, context) {
    const delimiters = parseDelimiters(options.delimiters ?? '\t');
    const terminator = terminatorOf(options);
    if (options.serial)
      return yield* context.eachInput(operands, (input) => pasteSerially(context, input, delimiters, terminator));
    const queues = yield* openQueues(context, operands.length > 0 ? operands : ['-'], terminator);
    yield* pasteRows(context, queues, delimiters, terminator);
  },
});
