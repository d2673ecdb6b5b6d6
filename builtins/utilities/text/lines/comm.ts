import type { Bytes } from '../../../../grammar/bytes.ts';
import { utility } from '../../shared/define.ts';
import { requireOperands, soleValue } from '../arguments.ts';
import { terminatorOf, ZERO_TERMINATED } from '../terminators.ts';
import { openQueues } from './line-queue.ts';
import { ORDER_OPTIONS, OrderCheck } from './order-check.ts';

const BOTH = 2;

/** The column of the line that comes next. */
function columnOf(left: Bytes | undefined, right: Bytes | undefined): number {
  if (left === right) return BOTH;
  return right === undefined || (left !== undefined && left < right) ? 0 : 1;
}

export const comm = utility({
  summary: 'compare two sorted files, and print the lines of only the first, only the second, and both in columns',
  operands: 'FILE1 FILE2',
  options: {
    first: { short: '1', help: 'leave out the lines that only FILE1 has' },
    second: { short: '2', help: 'leave out the lines that only FILE2 has' },
    common: { short: '3', help: 'leave out the lines that both have' },
    delimiter: { long: 'output-delimiter', value: 'TEXT', help: 'put this between the columns, not a tab' },
    total: { long: 'total', help: 'end with the number of lines in each column' },
    ...ORDER_OPTIONS,
    zero: ZERO_TERMINATED,
  },
  *run({ options, given, operands }, context) {
    requireOperands(operands, 2, 2);
    const terminator = terminatorOf(options);
    const delimiter = (soleValue(given, 'delimiter', 'multiple output delimiters specified') ?? '\t') || '\0';
    const shown = [!options.first, !options.second, !options.common];
    const indents = shown.map((_, column) => delimiter.repeat(shown.slice(0, column).filter(Boolean).length));
    const queues = yield* openQueues(context, operands, terminator);
    const order = new OrderCheck(context, given);
    const lines: (Bytes | undefined)[] = ['', ''];
    const wasDisordered = [false, false];
    const totals = [0, 0, 0];
    for (let column = BOTH; ;) {
      for (let file = 0; file < 2; file++) {
        if (column !== file && column !== BOTH) continue;
        if (queues[file].isStarved) yield* queues[file].refill();
        const line = queues[file].take();
        // At the end the last two lines are judged again, since one may have had no partner since.
        if (line !== undefined) wasDisordered[file] = line < lines[file]!;
        if (wasDisordered[file]) order.disorder(file, `file ${file + 1} is not in sorted order`);
        lines[file] = line;
      }
      if (lines[0] === undefined && lines[1] === undefined) break;
      column = columnOf(lines[0], lines[1]);
      totals[column]++;
      if (column !== BOTH) order.hasSeenUnpaired = true;
      if (shown[column]) context.stdout.write(indents[column] + lines[column % BOTH] + terminator);
    }
    if (options.total) context.stdout.write([...totals, 'total'].join(delimiter) + terminator);
    order.finish();
  },
});
