import type { Bytes } from '../../../grammar/bytes.ts';
import type { FileStatus } from '../../../src/runtime/host.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from './context.ts';
import { Failure } from './errors.ts';
import { extendedAttributesOf, setExtendedAttributes } from './extended-attributes.ts';
import type { Output } from './output.ts';
import { joinPath, parentOf } from './paths.ts';
import { randomName } from './random-name.ts';

/** Does what may fail without harm. */
function attempt(action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!isSystemError(error)) throw error;
  }
}

/** The new contents of a file that is edited in place. They are written beside it, so it stays whole until the end. */
export class Draft {
  private isInstalled = false;

  private constructor(
    private readonly context: Context,
    private readonly original: Bytes,
    private readonly status: FileStatus,
    private readonly path: Bytes,
    readonly output: Output,
  ) {}

  static *of(context: Context, original: Bytes, status: FileStatus): Task<Draft> {
    for (;;) {
      const path = joinPath(parentOf(original), context.name + randomName(6, context.host.system));
      try {
        return new Draft(context, original, status, path, yield* context.create(path, 'exclusive', 0o600));
      } catch (error) {
        if (!isSystemError(error)) throw error;
        if (error.code !== 'EEXIST') throw new Failure(`couldn't open temporary file ${path}: ${error.message}`);
      }
    }
  }

  /** Takes the original's place, with its owner and permissions. The original goes to `backup`, if that is another name. */
  *install(backup: Bytes): Task<void> {
    const { context, original, status, path, output } = this;
    const { files } = context;
    yield* output.flush();
    context.release(output.channel!);
    // Only root may give a file away, but its owner may still be able to set the group.
    attempt(() => files.setOwner(path, -1, status.gid));
    attempt(() => files.setOwner(path, status.uid, -1));
    let isMoved = false;
    try {
      files.setMode(path, status.mode);
      setExtendedAttributes(files, path, extendedAttributesOf(files, original).access);
      if (backup !== original) files.rename(original, backup);
      isMoved = backup !== original;
      files.rename(path, original);
      this.isInstalled = true;
    } catch (error) {
      if (isMoved) attempt(() => files.rename(backup, original));
      throw isSystemError(error) ? new Failure(`cannot rename ${original}: ${error.message}`) : error;
    }
  }

  /** Removes the draft, unless it has been installed. */
  discard(): void {
    if (this.isInstalled) return;
    this.context.release(this.output.channel!);
    attempt(() => this.context.files.removeFile(this.path));
  }
}
