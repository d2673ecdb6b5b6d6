import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Channel } from '../../../../src/runtime/channels/channel.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { SystemError } from '../../../../src/runtime/system-error.ts';
import type { Context } from '../../shared/context.ts';
import { Input } from '../../shared/input.ts';

// awk does not open these names, but uses the descriptors that they stand for, offsets and all.

export const STANDARD_OUTPUTS: ReadonlyMap<Bytes, number> = new Map([
  ['-', 1],
  ['/dev/stdout', 1],
  ['/dev/stderr', 2],
]);

function numbered(name: Bytes): number | undefined {
  return /^\/dev\/fd\/\d+$/.test(name) ? Number(name.slice('/dev/fd/'.length)) : undefined;
}

/** For the name of an output. */
export function descriptorFor(name: Bytes): number | undefined {
  return numbered(name) ?? STANDARD_OUTPUTS.get(name);
}

export function inherited(context: Context, descriptor: number): Channel {
  const channel = context.host.descriptor(descriptor);
  if (!channel) throw new SystemError('EBADF');
  return context.hold(channel.retain());
}

export function* openInput(context: Context, name: Bytes): Task<Input> {
  const descriptor = name === '/dev/stdin' ? 0 : numbered(name);
  return descriptor === undefined
    ? yield* context.open(name)
    : new Input(context, inherited(context, descriptor), name);
}
