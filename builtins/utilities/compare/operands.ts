import type { Bytes } from '../../../grammar/bytes.ts';
import { CHUNK } from '../../../src/runtime/channels/channel.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from '../shared/context.ts';
import { Failure } from '../shared/errors.ts';
import type { Input } from '../shared/input.ts';

/** The statuses of `cmp` and `diff`. */
export const [SAME, DIFFERENT, TROUBLE] = [0, 1, 2];

export type Pair<T> = readonly [T, T];

export function both<T, U>([first, second]: Pair<T>, convert: (item: T, side: number) => U): Pair<U> {
  return [convert(first, 0), convert(second, 1)];
}

/** GNU words some output as POSIX asks only in the C locale. */
export function isCLocale({ host }: Context, category: string): boolean {
  return /^(C|POSIX|)$/.test(host.variable('LC_ALL') || host.variable(category) || host.variable('LANG') || '');
}

/** With two files in hand, an error has to say which it is about. */
export function* about<T>(name: Bytes, task: Task<T>): Task<T> {
  try {
    return yield* task;
  } catch (error) {
    throw isSystemError(error) ? new Failure(`${name}: ${error.message}`) : error;
  }
}

/** One of two inputs that are read in step. Without an input it is empty. */
export class Reader {
  /** Read, and not yet taken. */
  ahead: Bytes = '';

  constructor(
    private readonly input: Input | undefined,
    /** No more bytes than this are read, so that the rest stays for the next reader. */
    private allowance: number = Infinity,
  ) {}

  /** Reads until so many bytes lie ahead, or to the end. */
  *fill(size: number = 1): Task<void> {
    while (this.input && this.ahead.length < size && this.allowance > 0) {
      const data = yield* about(this.input.name, this.input.read(Math.min(CHUNK, this.allowance)));
      if (data === '') return;
      this.ahead += data;
      this.allowance -= data.length;
    }
  }

  take(size: number = Infinity): Bytes {
    const data = this.ahead.slice(0, size);
    this.ahead = this.ahead.slice(size);
    return data;
  }
}

/** The next bytes of both, of equal length. They are empty once either has ended. */
export function* readInStep(readers: Pair<Reader>, limit: number = Infinity): Task<Pair<Bytes>> {
  for (const reader of readers) yield* reader.fill();
  const size = Math.min(limit, readers[0].ahead.length, readers[1].ahead.length);
  return both(readers, (reader) => reader.take(size));
}

export function* haveSameBytes(readers: Pair<Reader>): Task<boolean> {
  for (;;) {
    const [first, second] = yield* readInStep(readers);
    if (first !== second) return false;
    if (first === '') return readers[0].ahead === readers[1].ahead;
  }
}
