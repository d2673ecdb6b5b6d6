import { CHUNK } from '../../../../src/runtime/channels/channel.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { isSystemError, SystemError } from '../../../../src/runtime/system-error.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';
import { Input } from '../../shared/input.ts';
import { quoted, quotedIfNeeded } from '../../shared/quote.ts';
import { copyFrom } from './portions.ts';
import { displayName, type Sections } from './request.ts';

/** In seconds. GNU's tail is told of changes at once, so scripts count on a short delay. */
const DEFAULT_INTERVAL = 0.025;

export interface Following {
  /** A name that comes to mean another file is opened again. */
  readonly byName: boolean;
  readonly retries: boolean;
  readonly pid: number | undefined;
  readonly interval: number | undefined;
}

interface OpenFile {
  readonly input: Input;
  readonly identity: string;
  size: number;
  /** Undefined while the channel's own offset is the place to read on from. */
  position: number | undefined;
}

/** Only the shell's own `kill` knows the ids of subshells, and it is the one that runs where PATH has no other. */
function* isRunning(context: Context, pid: number): Task<boolean> {
  const { reader, writer } = context.host.pipe();
  for (const end of [reader, writer]) context.hold(end);
  const options = { descriptors: { 2: writer }, environment: ['PATH=/dev/null'] };
  const { status } = yield* context.run(['kill', '-0', String(pid)], options);
  context.release(writer);
  const complaint = yield* new Input(context, reader, '-').all();
  context.release(reader);
  // Another user's process may not be signalled, but it is there.
  return status === 0 || complaint.includes(new SystemError('EPERM').message);
}

/** An empty write finds out that a pipe's reader has gone, which a quiet file would never show. */
function* requireReader({ stdout, host }: Context): Task<void> {
  try {
    yield* settle(stdout.channel?.write(''));
    if (stdout.channel?.hasReader() === false) throw new SystemError('EPIPE');
  } catch (error) {
    if (isSystemError(error, 'EPIPE')) host.brokenPipe();
    throw error;
  }
}

/** Prints what is added to files. */
export class Follower {
  /** By the operand's index. Undefined for a file that is awaited. */
  private readonly files = new Map<number, OpenFile | undefined>();
  private hasReadPipe = false;

  constructor(
    private readonly context: Context,
    private readonly sections: Sections,
    private readonly following: Following,
  ) {
    if (following.retries) for (const index of sections.operands.keys()) this.files.set(index, undefined);
  }

  /** Says whether the file is followed. POSIX leaves out a pipe on standard input. */
  add(index: number, input: Input, position: number | undefined): boolean {
    const { kind, identity, size } = input.channel.status();
    if (input.name === '-' && (kind === 'fifo' || kind === 'socket')) {
      this.hasReadPipe = true;
      this.files.delete(index);
      return false;
    }
    this.files.set(index, { input, identity, size, position });
    return true;
  }

  *run(): Task<void> {
    const { context, files } = this;
    const { pid, interval = DEFAULT_INTERVAL } = this.following;
    if (!context.stdout.channel) throw new Failure(`standard output: ${new SystemError('EBADF').message}`);
    // Without --retry, a name is awaited only for as long as some other file is open.
    while (this.following.retries ? files.size > 0 : [...files.values()].some(Boolean)) {
      // What the process wrote before it ended is still printed.
      const isLastLook = !!pid && !(yield* isRunning(context, pid));
      for (const index of files.keys()) yield* this.look(index);
      if (isLastLook) return;
      yield* context.sleep(interval);
      yield* settle(context.pace());
      yield* requireReader(context);
    }
    if (!this.hasReadPipe) throw new Failure('no files remaining');
  }

  private *look(index: number): Task<void> {
    const file = this.files.get(index);
    if (file) yield* this.printNews(index, file);
    if (file && !this.following.byName) return;
    const fresh = yield* this.reopen(index, file);
    if (fresh) yield* this.printNews(index, fresh);
  }

  private *printNews(index: number, file: OpenFile): Task<void> {
    const { context } = this;
    const { channel, name } = file.input;
    const { kind, size } = channel.status();
    if (kind === 'file' && size < Math.max(file.size, file.position ?? 0)) {
      context.warn(`${quotedIfNeeded(displayName(name))}: file truncated`);
      file.position = 0;
    }
    file.size = size;
    if (file.position !== undefined) {
      if (size <= file.position) return;
      this.sections.enter(index);
      file.position = yield* copyFrom(context, channel, file.position);
      return;
    }
    for (let data; channel.isReady() && (data = yield* settle(channel.read(CHUNK)));) {
      this.sections.enter(index);
      context.stdout.write(data);
      yield* settle(context.pace());
    }
  }

  /** Gives the file that the operand names, where that is a new one. */
  private *reopen(index: number, old: OpenFile | undefined): Task<OpenFile | undefined> {
    const { context, files } = this;
    const name = this.sections.operands[index];
    try {
      const { kind, identity } = context.files.requireStatus(name, true);
      if (identity === old?.identity || (kind === 'directory' && !old)) return undefined;
      if (kind === 'directory') throw new SystemError('EISDIR');
      this.add(index, yield* context.open(name), undefined);
      context.warn(`${quoted(name)} has ${old ? 'been replaced' : 'appeared'};  following new file`);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      if (old) context.warn(`${quoted(name)} has become inaccessible: ${error.message}`);
      files.set(index, undefined);
    }
    old?.input.close();
    return files.get(index);
  }
}
