import { type OverlayVolume, overlayVolume } from '../host/virtual/overlay.ts';
import type * as Applying from '../review/apply.ts';
import type * as GitDiff from '../review/git-diff.ts';
import { findOtherNames } from '../review/hard-links.ts';
import { type DiskDifference, overlayDifferences } from '../review/overlay-differences.ts';
import { type Change, changesOf } from './changes.ts';
import { capacityOf, FileSystem, type MemoryOptions } from './file-systems.ts';
import { realFolder } from './machine.ts';
import { checkOptions } from './option-names.ts';
import { memoryOptions, REAL_FS_OPTIONS } from './option-tables.ts';
import { toText } from './text.ts';

/** How long a diff may keep the event loop waiting, in milliseconds. */
const SLICE = 10;

/** Shows a real folder, and keeps every change to it in memory until `apply`. */
export class OverlayFs extends FileSystem {
  readonly #overlay: OverlayVolume;

  constructor(folder: string, options: MemoryOptions = {}) {
    checkOptions(options, memoryOptions('new OverlayFs'));
    const overlay = overlayVolume(capacityOf(options), options.readOnly ?? false, realFolder(folder));
    super(overlay);
    this.#overlay = overlay;
  }

  /** How it now differs from the real folder, in an order that can be replayed. */
  changes(): Change[] {
    const differences = this.#differences();
    // A replay on the folder itself moves a file away before it asks the overlay for the contents.
    for (const { type, path, place, inode } of differences)
      if (type === 'created' || (type === 'changed' && path !== place)) this.#overlay.detach(inode!);
    return changesOf(differences);
  }

  /** The changes as a patch that `git apply` takes. */
  async diff(): Promise<string> {
    const { gitDiff } = require('../review/git-diff.ts') as typeof GitDiff;
    let [patch, rested] = ['', performance.now()];
    for (const piece of gitDiff(this.#differences(), { withBinary: true })) {
      patch += piece;
      if (performance.now() - rested < SLICE) continue;
      await new Promise((resolve) => setTimeout(resolve));
      rested = performance.now();
    }
    return toText(patch);
  }

  /**
   * Writes the changes to the real folder, all or none, and then resets the overlay. Where files that it would touch have
   * changed on the disk, it rejects with the `code` ECONFLICT and their `paths`.
   */
  apply(): Promise<void> {
    return new Promise((resolve) => {
      (require('../review/apply.ts') as typeof Applying).applyChanges(this.#overlay.root, this.#differences());
      resolve(this.reset());
    });
  }

  /** Forgets every change. */
  reset(): void {
    this.#overlay.reset();
  }

  #differences(): DiskDifference[] {
    findOtherNames(this.#overlay);
    return overlayDifferences(this.#overlay.root);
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
