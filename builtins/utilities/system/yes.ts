import { CHUNK } from '../../../src/runtime/channels/channel.ts';
import { settle } from '../../../src/runtime/step.ts';
import { utility } from '../shared/define.ts';

export const yes = utility({
  summary: 'print a line over and over',
  operands: '[STRING]...',
  options: {},
  *run({ operands }, context) {
    const line = `${operands.length > 0 ? operands.join(' ') : 'y'}\n`;
    const block = line.repeat(Math.ceil(CHUNK / line.length));
    for (;;) {
      context.stdout.write(block);
      yield* settle(context.pace());
    }
  },
});
