import type { Bytes } from '../../../grammar/bytes.ts';
import type { FileStatus } from '../../../src/runtime/host.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import { canonicalPath } from '../shared/canonical.ts';
import type { Context } from '../shared/context.ts';
import { attempt, explained } from './operands.ts';

export type Attribute = 'mode' | 'ownership' | 'timestamps' | 'links';

export const ALL_ATTRIBUTES: readonly Attribute[] = ['mode', 'ownership', 'timestamps', 'links'];

/** Says whether the file has the source's owner now. Only root may give files away, so that others cannot is no error. */
function copyOwner({ files }: Context, path: Bytes, { uid, gid }: FileStatus): boolean {
  for (const owner of [uid, -1]) {
    try {
      files.setOwner(path, owner, gid);
      return owner === uid;
    } catch (error) {
      if (!isSystemError(error, 'EPERM') && !isSystemError(error, 'EINVAL'))
        throw explained(error, 'failed to preserve ownership for %s', path);
    }
  }
  return false;
}

/** Gives a copy those attributes of its source. */
export function preserve(context: Context, path: Bytes, source: FileStatus, attributes: ReadonlySet<Attribute>): void {
  const { files } = context;
  if (attributes.size === 0) return;
  const isLink = source.kind === 'symlink';
  const copy = files.status(path, false);
  // A copy that was written through a symbolic link is the file behind that.
  const file = !isLink && copy?.kind === 'symlink' ? canonicalPath(files, path, 'none') : path;
  if (attributes.has('timestamps'))
    attempt(() => files.setTimes(file, source, !isLink), 'preserving times for %s', path);
  const hasOwner = file === path && copy?.uid === source.uid && copy.gid === source.gid;
  const losesOwner = attributes.has('ownership') && !hasOwner && !copyOwner(context, file, source);
  // Set-id bits would lend the rights of the wrong user.
  const mode = losesOwner ? source.mode & 0o777 : source.mode;
  if (attributes.has('mode') && !isLink)
    attempt(() => files.setMode(file, mode), 'preserving permissions for %s', path);
}
