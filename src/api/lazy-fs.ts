import type { Bytes } from '../../grammar/bytes.ts';
import { type LazyEntry, lazyVolume, type Supplier } from '../host/virtual/lazy.ts';
import type { MemoryVolume } from '../host/virtual/memory.ts';
import { lazyDifferences } from '../review/lazy-differences.ts';
import { type Change, changesOf } from './changes.ts';
import { capacityOf, FileSystem, type LoadContext, type MemoryOptions, metadataOf } from './file-systems.ts';
import { checkOptions, type OptionNames } from './option-names.ts';
import { memoryOptions } from './option-tables.ts';
import { toBytes, toWord } from './text.ts';

/** A name in a folder. As a string it is a file, or a folder where it ends in `/`. */
export type ListedEntry =
  | string
  | {
      readonly name: string;
      /** `file` by default. */
      readonly kind?: 'file' | 'directory' | 'symlink';
      /** Without it, a command that shows sizes has to read the file. */
      readonly size?: number;
      readonly mode?: number;
      readonly modified?: Date;
      /** What a symbolic link holds. */
      readonly symlink?: string;
    };

/** Paths start at the file system's own root, with a slash. They are only ever made of names that `list` has given. */
export interface LazySource {
  list(path: string, context: LoadContext): readonly ListedEntry[] | PromiseLike<readonly ListedEntry[]>;
  read(path: string, context: LoadContext): string | Uint8Array | PromiseLike<string | Uint8Array>;
}

const ENTRY_FIELDS: OptionNames = {
  of: 'an entry of a folder',
  known: ['name', 'kind', 'size', 'mode', 'modified', 'symlink'],
  advice: [[/^(?:type|(?:is)?(?:dir|directory|folder))$/, 'did you mean kind?']],
};

function entryOf(source: LazySource, folder: string, given: ListedEntry): LazyEntry {
  const fields = typeof given === 'string' ? { name: given } : given;
  // The entries of a remote listing have many fields of their own, which do no harm once the kind is certain.
  if (fields?.kind === undefined) checkOptions(fields, ENTRY_FIELDS);
  const { symlink, name: written } = fields;
  const name = typeof written === 'string' ? written.replace(/\/$/, '') : '';
  if (/^\.{0,2}$|[/\0]/.test(name)) throw new TypeError(`${JSON.stringify(written)} is not the name of a file`);
  const { kind = name !== written ? 'directory' : symlink === undefined ? 'file' : 'symlink' } = fields;
  const path = `${folder}/${name}`;
  const common = { name: toWord(name, 'a name'), ...metadataOf(fields, path) };
  if (kind === 'directory') return { ...common, kind, list: listerOf(source, path) };
  if (kind === 'symlink') return { ...common, kind, target: toWord(symlink!, `the symlink of ${path}`) };
  if (kind !== 'file') throw new TypeError(`the kind of ${path} must be file, directory or symlink`);
  const read = async (signal: AbortSignal): Promise<Bytes> =>
    toBytes(await source.read(path, { signal }), 'what read gives');
  return { ...common, kind, read };
}

function listerOf(source: LazySource, folder: string): Supplier<LazyEntry[]> {
  return async (signal) => {
    const listed: unknown = await source.list(folder || '/', { signal });
    if (!Array.isArray(listed)) throw new TypeError('list must give an array');
    const entries = listed.map((given: ListedEntry) => entryOf(source, folder, given));
    return [...new Map(entries.map((entry) => [entry.name, entry])).values()];
  };
}

/** Shows files that the app fetches on first use, each once. Every change to them stays in memory. */
export class LazyFs extends FileSystem {
  constructor(source: LazySource, options: MemoryOptions = {}) {
    if (typeof source?.list !== 'function' || typeof source.read !== 'function')
      throw new TypeError('a LazyFs needs an object with the functions list and read');
    for (const name of ['readOnly', 'readonly', 'maxSize'])
      if (name in source)
        throw new TypeError(`${name} goes in the second argument of new LazyFs, after { list, read }`);
    checkOptions(options, memoryOptions('new LazyFs'));
    super(lazyVolume(capacityOf(options), options.readOnly ?? false, listerOf(source, '')));
  }

  /** What scripts and the app have changed, in an order that can be replayed. A file that was written counts as changed. */
  changes(): Change[] {
    return changesOf(lazyDifferences((this.volume as MemoryVolume).root));
  }
}
