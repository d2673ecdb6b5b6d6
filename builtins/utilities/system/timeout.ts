import type { Bytes } from '../../../grammar/bytes.ts';
import type { Process } from '../../../src/runtime/jobs/process.ts';
import { parseSignal, Signal } from '../../../src/runtime/jobs/signals.ts';
import { either, type Task } from '../../../src/runtime/step.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import { Misuse } from '../shared/errors.ts';
import { parseDuration } from './durations.ts';
import { launch, OWN_FAILURE } from './launch.ts';

const TIMED_OUT = 124;

/** Says whether the process ended in time. A limit of 0 is none. */
function* endsWithin({ host: { clock } }: Context, process: Process, seconds: number): Task<boolean> {
  const deadline = clock.now() + 1000 * (seconds || Infinity);
  while (process.status === undefined && clock.now() < deadline)
    yield either(process.changed.wait, clock.until(deadline));
  return process.status !== undefined;
}

function signalNamed({ host }: Context, name: Bytes): number {
  // A status such as 130 stands for the signal that causes it.
  const signal = parseSignal(host.system, /^\d{3}$/.test(name) ? String(Number(name) & 0x7f) : name);
  if (signal === undefined) throw new Misuse(`'${name}': invalid signal`);
  return signal;
}

export const timeout = utility({
  summary: 'run a command, and end it with a signal after a time',
  operands: 'TIME COMMAND [ARGUMENT]...',
  options: {
    signal: { short: 's', long: 'signal', value: 'SIGNAL', help: 'send this in place of TERM' },
    killAfter: { short: 'k', long: 'kill-after', value: 'TIME', help: 'send KILL this long after the first signal' },
    preserveStatus: { long: 'preserve-status', help: "give the command's status even when it timed out" },
    foreground: { long: 'foreground', help: 'let the command use the terminal, and do not signal its children' },
    verbose: { short: 'v', long: 'verbose', help: 'report each signal' },
  },
  stopsAtOperand: true,
  failureStatus: OWN_FAILURE,
  *run({ options, operands }, context) {
    if (operands.length < 2) throw new Misuse('missing operand');
    const [limit, grace] = [operands[0], options.killAfter ?? '0'].map(parseDuration);
    const first = signalNamed(context, options.signal ?? 'TERM');
    const [, name] = operands;
    const process = yield* launch(
      context,
      operands.slice(1),
      { asGroup: !options.foreground },
      `failed to run command '${name}'`,
    );
    const send = (signal: number): void => {
      if (options.verbose)
        context.warn(`sending signal ${context.host.system.signals.get(signal) ?? signal} to command '${name}'`);
      process.kill(signal);
      // A stopped command could not act on it.
      process.kill(parseSignal(context.host.system, 'CONT') ?? 0);
    };
    try {
      if (yield* endsWithin(context, process, limit)) return process.status;
      send(first);
      if (!(yield* endsWithin(context, process, grace))) send(Signal.Kill);
      const status = yield* process.ended();
      return options.preserveStatus || process.signal === Signal.Kill ? status : TIMED_OUT;
    } finally {
      if (process.status === undefined) process.kill(Signal.Terminate);
    }
  },
});
