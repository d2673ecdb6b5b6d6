import { utility } from '../shared/define.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import { launch, OWN_FAILURE } from './launch.ts';

const [LEAST, MOST] = [-20, 19];

export const nice = utility({
  summary: 'run a command whose programs have a lower priority, or print the niceness',
  operands: '[COMMAND [ARGUMENT]...]',
  options: { adjustment: { short: 'n', long: 'adjustment', value: 'N', help: 'add this to the niceness, not 10' } },
  stopsAtOperand: true,
  rewrite: (arg) => (/^-[-+]?\d/.test(arg) ? [`-n${arg.slice(1)}`] : undefined),
  failureStatus: OWN_FAILURE,
  *run({ options, operands }, context) {
    const { host } = context;
    const { adjustment = '10' } = options;
    if (!/^\s*[-+]?\d+$/.test(adjustment)) throw new Failure(`invalid adjustment '${adjustment}'`);
    if (operands.length === 0 && options.adjustment !== undefined)
      throw new Misuse('a command must be given with an adjustment');
    if (operands.length === 0) return context.stdout.write(`${host.niceness}\n`);
    const wanted = Math.min(MOST, Math.max(LEAST, host.niceness + Number(adjustment)));
    const isRefused = wanted < host.niceness && host.system.effectiveUid !== 0;
    if (isRefused) context.warn('cannot set niceness: Permission denied');
    return yield* host.become(
      yield* launch(context, operands, isRefused ? {} : { niceness: wanted }, `'${operands[0]}'`),
    );
  },
});
