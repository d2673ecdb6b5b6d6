import { utility } from '../shared/define.ts';
import { Misuse } from '../shared/errors.ts';
import { parseDuration } from './durations.ts';

export const sleep = utility({
  summary: 'wait for the sum of some times, in seconds or with the unit m, h or d',
  operands: 'TIME...',
  options: {},
  run({ operands }, context) {
    if (operands.length === 0) throw new Misuse('missing operand');
    return context.sleep(operands.map(parseDuration).reduce((a, b) => a + b));
  },
});
