import type { Bytes } from '../../../grammar/bytes.ts';
import type { FileStatus } from '../../../src/runtime/host.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Files } from '../../../src/runtime/utility.ts';
import { canonicalPath } from '../shared/canonical.ts';
import type { Context } from '../shared/context.ts';
import { extendedAttributesOf, setExtendedAttributes } from '../shared/extended-attributes.ts';
import { attempt, explained } from './operands.ts';

export type Attribute = 'mode' | 'ownership' | 'timestamps' | 'links' | 'xattr';

export const ALL_ATTRIBUTES: readonly Attribute[] = ['mode', 'ownership', 'timestamps', 'links', 'xattr'];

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

/** Setting a user's attribute takes the right to write the file. */
function whileWritable(files: Files, path: Bytes, change: () => void): void {
  const { mode } = files.requireStatus(path, false);
  if (mode & 0o200) return change();
  files.setMode(path, mode | 0o200);
  try {
    change();
  } finally {
    files.setMode(path, mode);
  }
}

/** Gives a copy those attributes of its source. The extended ones need `origin`, the source's path. */
export function preserve(
  context: Context,
  path: Bytes,
  source: FileStatus,
  attributes: ReadonlySet<Attribute>,
  origin?: Bytes,
): void {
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
  if (isLink || !(attributes.has('mode') || attributes.has('xattr'))) return;
  const { access, others } = origin === undefined ? { access: [], others: [] } : extendedAttributesOf(files, origin);
  if (attributes.has('xattr') && others.length > 0)
    attempt(
      () => whileWritable(files, file, () => setExtendedAttributes(files, file, others)),
      'setting attributes for %s',
      path,
    );
  if (!attributes.has('mode')) return;
  attempt(() => files.setMode(file, mode), 'preserving permissions for %s', path);
  attempt(() => setExtendedAttributes(files, file, access), 'preserving permissions for %s', path);
}
