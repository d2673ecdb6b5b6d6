import type { Difference } from '../review/differences.ts';
import { inReplayOrder } from '../review/replay.ts';
import { toText } from './text.ts';

/** One step from the files as they were to the files as they are. Its paths hold once the earlier steps are done. */
export interface Change {
  readonly type: 'created' | 'changed' | 'deleted' | 'renamed';
  /** From the file system's root, with a slash in front. */
  readonly path: string;
  /** The old path of what was renamed. */
  readonly from?: string;
}

/** @internal */
export function changesOf(differences: readonly Difference[]): Change[] {
  return inReplayOrder(differences).map(({ type, path, from }) => ({
    type,
    path: toText(path),
    ...(from !== undefined && { from: toText(from) }),
  }));
}
