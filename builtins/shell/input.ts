import type { Bytes } from '../../grammar/bytes.ts';
import type { Channel } from '../../src/runtime/channels/channel.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import { supervise, type Task } from '../../src/runtime/step.ts';
import { SystemError } from '../../src/runtime/system-error.ts';
import { ShellError } from '../../src/state/errors.ts';
import { requireCount } from '../operands.ts';

// What `read` and `mapfile` share.

export const INPUT_OPTIONS = {
  delimiter: { short: 'd', value: 'delim', help: 'end a line at this character, or at a NUL byte if it is empty' },
  descriptor: { short: 'u', value: 'fd', help: 'read from this descriptor' },
} as const;

export function delimiterOf(option: Bytes | undefined): Bytes {
  return option === undefined ? '\n' : (option[0] ?? '\0');
}

export function inputChannel(shell: Shell, option: Bytes | undefined): Channel {
  const number = option === undefined ? 0 : requireCount(option, 'invalid file descriptor specification');
  const channel = shell.descriptors.get(number);
  if (channel) return channel;
  const { message } = new SystemError('EBADF');
  throw new ShellError(
    option === undefined ? `read error: 0: ${message}` : `${number}: invalid file descriptor: ${message}`,
  );
}

/** Runs the traps of signals that arrive during a wait for input, and then goes on waiting. */
export function withTraps<T>(shell: Shell, task: Task<T>): Task<T> {
  return supervise(task, shell.process.alert.wait, () => shell.session.engine.handleSignals(shell));
}
