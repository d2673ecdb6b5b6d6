import { toArray } from '../../grammar/byte-arrays.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { type Channel, CHUNK } from '../runtime/channels/channel.ts';
import { awaited } from '../runtime/promises.ts';
import { settle, type Task } from '../runtime/step.ts';
import { isSystemError } from '../runtime/system-error.ts';
import type { OutputListener } from './options.ts';
import { newDecoder, toBytes } from './text.ts';

// Between a run's pipes and the app.

/** Copies a stream into a pipe, until either ends. The caller closes the pipe, once it has seen to a failure. */
export function* feed(source: AsyncIterable<string | Uint8Array>, writer: Channel): Task<void> {
  const iterator = source[Symbol.asyncIterator]();
  try {
    for (let next; !(next = yield* awaited(iterator.next())).done;) {
      yield* settle(writer.write(toBytes(next.value, 'each chunk of stdin')));
    }
  } catch (error) {
    iterator.return?.().catch(() => {});
    // One of Node's streams would go on waiting for its next chunk.
    (source as { destroy?(): void }).destroy?.();
    if (!isSystemError(error, 'EPIPE')) throw error;
  }
}

/** Takes output as it is produced. While its promise is pending, the script's writes wait. */
export type Follower = (data: Bytes) => Promise<void> | undefined;

/** Reads a pipe to its end. `accept` sees each chunk first, and gives the part that counts. */
export function* drain(
  reader: Channel,
  accept: (data: Bytes) => Bytes,
  listener: OutputListener | undefined,
  follower: () => Follower | undefined,
): Task<void> {
  const decoder = listener && newDecoder();
  try {
    for (let data; (data = yield* settle(reader.read(CHUNK)));) {
      const accepted = accept(data);
      if (accepted === '') continue;
      const followed = follower()?.(accepted);
      if (listener) {
        const bytes = toArray(accepted);
        yield* awaited(listener(decoder!.decode(bytes, { stream: true }), bytes));
      }
      if (followed) yield* awaited(followed);
    }
    const rest = decoder?.decode();
    if (rest) yield* awaited(listener!(rest, new Uint8Array()));
  } finally {
    reader.release();
  }
}
