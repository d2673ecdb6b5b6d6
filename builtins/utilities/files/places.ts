import type { Bytes } from '../../../grammar/bytes.ts';
import type { DirectoryEntry } from '../../../src/runtime/host.ts';
import type { Step, Task } from '../../../src/runtime/step.ts';
import type { Context } from '../shared/context.ts';
import { joinPath } from '../shared/paths.ts';
import { holdIfDeep } from '../shared/shortcuts.ts';
import { eachFile } from './operands.ts';

/** A file in a tree that may be deeper than the system's longest path. */
export interface Place {
  /** The path to show. */
  readonly path: Bytes;
  /** The path for file operations. */
  readonly location: Bytes;
}

/** The place of an operand. As with GNU, no more than one slash at its end is shown. */
export function placeOf(operand: Bytes): Place {
  const path = operand.endsWith('//') ? operand.replace(/(?<=[^/]\/)\/+$/, '') : operand;
  return { path, location: path };
}

/** `eachFile` for the entries of a folder. Each level gets a stack of its own, so that depth costs nothing. */
export function* eachEntry(
  context: Context,
  folder: Place,
  entries: readonly DirectoryEntry[],
  handle: (place: Place, entry: DirectoryEntry) => Step<boolean | void>,
): Task<boolean> {
  const shortcut = entries.length > 0 ? holdIfDeep(context, folder.location) : undefined;
  const base = shortcut?.path ?? folder.location;
  try {
    return (yield eachFile(context, entries, (entry) => {
      const path = joinPath(folder.path, entry.name);
      return handle({ path, location: base === folder.path ? path : joinPath(base, entry.name) }, entry);
    })) as boolean;
  } finally {
    if (shortcut) context.release(shortcut.handle);
  }
}
