import type { Bytes } from '../../../grammar/bytes.ts';
import type { Channel } from '../../../src/runtime/channels/channel.ts';
import { Signal } from '../../../src/runtime/jobs/signals.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import { joinPath } from '../shared/paths.ts';
import { launch, OWN_FAILURE } from './launch.ts';

const LOG = 'nohup.out';

/** In the working folder, or else in the home folder. */
function* openLog(context: Context): Task<{ path: Bytes; channel: Channel }> {
  const home = context.host.variable('HOME');
  for (const path of home ? [LOG, joinPath(home, LOG)] : [LOG]) {
    try {
      return { path, channel: (yield* context.create(path, 'append', 0o600)).channel! };
    } catch (error) {
      if (!isSystemError(error)) throw error;
    }
  }
  throw new Failure(`failed to open '${LOG}'`);
}

export const nohup = utility({
  summary: 'run a command that ignores hang-ups, away from the terminal',
  operands: 'COMMAND [ARGUMENT]...',
  options: {},
  stopsAtOperand: true,
  failureStatus: OWN_FAILURE,
  *run({ operands }, context) {
    const { host } = context;
    if (operands.length === 0) throw new Misuse('missing operand');
    const [input, output, errors] = [0, 1, 2].map((number) => host.descriptor(number)?.isTerminal());
    const log = output || (errors && !host.descriptor(1)) ? yield* openLog(context) : undefined;
    const changes = [
      input && 'ignoring input',
      log ? `appending output to '${log.path}'` : errors && 'redirecting stderr to stdout',
    ];
    if (changes.some(Boolean)) context.warn(changes.filter(Boolean).join(' and '));
    const descriptors = {
      ...(input && { 0: (yield* context.open('/dev/null')).channel }),
      ...(log && { 1: log.channel }),
      ...(errors && { 2: log?.channel ?? host.descriptor(1) }),
    };
    const process = yield* launch(
      context,
      operands,
      { descriptors, ignoring: new Map([[Signal.Hangup, true]]) },
      `failed to run command '${operands[0]}'`,
    );
    context.releaseAll();
    return yield* host.become(process);
  },
});
