import type { Bytes } from '../../../grammar/bytes.ts';
import { type Channel, CHUNK } from '../../../src/runtime/channels/channel.ts';
import type { FileStatus } from '../../../src/runtime/host.ts';
import { settle, type Step, type Task } from '../../../src/runtime/step.ts';
import type { Context } from '../shared/context.ts';
import { attempt, attemptStep } from './operands.ts';
import type { Transfer } from './targets.ts';

/** The smallest hole that common file systems keep. */
const BLOCK = 4096;
const ZEROS = '\0'.repeat(BLOCK);

export function hasHoles({ kind, blocks, size }: FileStatus): boolean {
  return kind === 'file' && 512 * blocks < size;
}

export function* copyBytes(context: Context, input: Channel, output: Channel, names: Transfer): Task<void> {
  for (let data: Bytes; (data = yield* attemptStep(() => input.read(CHUNK), 'error reading %s', names.source));) {
    yield* attemptStep(() => output.write(data), 'error writing %s', names.destination);
    yield* settle(context.pace());
  }
}

function writeAllButZeros(output: Channel, position: number, data: Bytes): void {
  let start = 0;
  for (let at = 0; at < data.length; at += BLOCK) {
    const block = data.slice(at, at + BLOCK);
    if (block !== (block.length === BLOCK ? ZEROS : ZEROS.slice(0, block.length))) continue;
    if (at > start) output.writeAt(position + start, data.slice(start, at));
    start = at + BLOCK;
  }
  if (start < data.length) output.writeAt(position + start, data.slice(start));
}

/** Fills an empty regular file, and leaves a hole for each block of zeros. */
export function* copyWithHoles(context: Context, input: Channel, output: Channel, names: Transfer): Task<void> {
  const skipsHoles = hasHoles(input.status());
  let position = 0;
  const read = (): Step<Bytes> => {
    if (!skipsHoles) return input.read(CHUNK);
    const start = input.nextData(position);
    position = start === Infinity ? Math.max(position, input.status().size) : start;
    return input.readAt(position, CHUNK);
  };
  for (let data: Bytes; (data = yield* attemptStep(read, 'error reading %s', names.source));) {
    attempt(() => writeAllButZeros(output, position, data), 'error writing %s', names.destination);
    position += data.length;
    yield* settle(context.pace());
  }
  attempt(() => output.setSize(position), 'failed to extend %s', names.destination);
}
