import { UsageError } from '../../src/runtime/command.ts';
import { callStack } from '../../src/state/computed-variables.ts';
import { parseInteger } from '../../src/state/integer.ts';
import { builtin, output } from '../define.ts';

export const caller = builtin({
  name: 'caller',
  operands: '[expr]',
  summary: 'Print the line and file of the call to this function, or with a number those of a call further out.',
  options: {},
  run(shell, { operands }) {
    const frames = callStack(shell);
    if (frames.length === 0) return 1;
    if (operands.length === 0) return output(shell, `${frames[0].callLine} ${frames[1]?.source ?? 'NULL'}\n`);
    const depth = parseInteger(operands[0]);
    if (depth === undefined) throw new UsageError(`${operands[0]}: invalid number`);
    const [callee, outer] = [frames[Number(depth)], frames[Number(depth) + 1]];
    return callee && outer ? output(shell, `${callee.callLine} ${outer.name} ${outer.source}\n`) : 1;
  },
});
