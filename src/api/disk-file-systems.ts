import { differencesOf } from '../host/virtual/changes.ts';
import { type MemoryVolume, memoryVolume } from '../host/virtual/memory.ts';
import { capacityOf, FileSystem, type MemoryOptions } from './file-systems.ts';
import { realFolder } from './machine.ts';
import { checkOptions } from './option-names.ts';
import { memoryOptions, REAL_FS_OPTIONS } from './option-tables.ts';
import { toText } from './text.ts';

export interface Change {
  readonly type: 'created' | 'changed' | 'deleted' | 'renamed';
  /** From the overlay's root, with a slash in front. */
  readonly path: string;
  /** The old path of what was renamed. */
  readonly from?: string;
}

/** Shows a real folder, and keeps every change to it in memory. */
export class OverlayFs extends FileSystem {
  constructor(folder: string, options: MemoryOptions = {}) {
    checkOptions(options, memoryOptions('new OverlayFs'));
    super(memoryVolume(capacityOf(options), options.readOnly ?? false, realFolder(folder)));
  }

  /** How it now differs from the real folder, in the order of the paths. */
  changes(): Change[] {
    return differencesOf((this.volume as MemoryVolume).root).map(({ type, path, from }) => ({
      type,
      path: toText(path),
      ...(from !== undefined && { from: toText(from) }),
    }));
  }
}

/** A real folder, and nothing outside it. Changes are made on the disk. */
export class RealFs extends FileSystem {
  constructor(folder: string, options: { readOnly?: boolean } = {}) {
    checkOptions(options, REAL_FS_OPTIONS);
    const { readOnly = false } = options;
    const root = realFolder(folder);
    super({ root, readOnly, realFolder: root.path });
  }
}
