import type { Bytes } from '../../../../grammar/bytes.ts';
import { tires } from '../../../../grammar/effort.ts';
import type { Channel } from '../../../../src/runtime/channels/channel.ts';
import { breather } from '../../../../src/runtime/interruptible.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { isSystemError, SystemError } from '../../../../src/runtime/system-error.ts';
import type { Context } from '../../shared/context.ts';
import { utility } from '../../shared/define.ts';
import { Failure } from '../../shared/errors.ts';
import { quotedIfNeeded } from '../../shared/quote.ts';
import { chooseWord } from '../arguments.ts';
import { naming } from '../streams.ts';

const ERROR_MODES = ['warn', 'warn-nopipe', 'exit', 'exit-nopipe'] as const;
type ErrorMode = (typeof ERROR_MODES)[number] | undefined;

interface Target {
  readonly name: Bytes;
  readonly channel: Channel | undefined;
}

function complain(context: Context, name: Bytes, error: unknown, mode: ErrorMode): void {
  if (isSystemError(error, 'EPIPE') && mode !== 'warn' && mode !== 'exit') {
    if (!mode) context.host.brokenPipe();
    return;
  }
  context.report(quotedIfNeeded(name), error);
  if (mode?.startsWith('exit')) throw new Failure('');
}

/** A target that fails is dropped, and the others go on. */
function* copyToAll(context: Context, targets: Set<Target>, mode: ErrorMode): Task<void> {
  const input = yield* context.open('-');
  for (let data; targets.size > 0 && (data = yield* input.read());) {
    for (const target of targets) {
      try {
        if (!target.channel) throw new SystemError('EBADF');
        yield* settle(target.channel.write(data));
      } catch (error) {
        targets.delete(target);
        complain(context, target.name, error, mode);
      }
      if (tires(0)) yield* breather();
    }
  }
}

export const tee = utility({
  summary: 'copy standard input to standard output and to files',
  operands: '[FILE]...',
  options: {
    append: { short: 'a', long: 'append', help: 'add to the files' },
    steadfast: { short: 'i', long: 'ignore-interrupts', help: 'go on after SIGINT' },
    p: { short: 'p', help: 'go on when a pipe is closed' },
    onError: {
      long: 'output-error',
      value: 'MODE',
      optional: true,
      help: 'warn or exit at a write error; with -nopipe added, a closed pipe is none',
    },
  },
  *run({ options, given, operands }, context) {
    const choice = given.findLast(({ key }) => key === 'p' || key === 'onError');
    const mode = choice && chooseWord(choice.value || 'warn-nopipe', 'output-error', ERROR_MODES);
    if (options.steadfast) context.host.ignoreInterrupts();
    const targets = new Set<Target>([{ name: 'standard output', channel: context.stdout.channel }]);
    for (const name of operands) {
      try {
        targets.add({ name, channel: (yield* context.create(name, options.append ? 'append' : 'write')).channel });
      } catch (error) {
        complain(context, name, error, mode);
      }
    }
    yield* naming('-', copyToAll(context, targets, mode));
  },
});
