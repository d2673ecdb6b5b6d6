import { toArray } from '../../grammar/byte-arrays.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { VirtualFiles } from '../host/virtual/files.ts';
import type { Volume } from '../host/virtual/inode.ts';
import { lazyInode } from '../host/virtual/lazy.ts';
import { MemoryInode, type MemoryVolume, memoryVolume } from '../host/virtual/memory.ts';
import { type Channel, CHUNK } from '../runtime/channels/channel.ts';
import type { FileStatus, OpenMode } from '../runtime/host.ts';
import { NotLoaded } from '../runtime/not-loaded.ts';
import { isSystemError, SystemError } from '../runtime/system-error.ts';
import { checkAmount } from './limits.ts';
import { checkOptions, type OptionNames } from './option-names.ts';
import { memoryOptions } from './option-tables.ts';
import { toBytes, toText, toWord } from './text.ts';

export interface FileInfo {
  readonly kind: 'file' | 'directory' | 'symlink' | 'fifo' | 'socket' | 'character' | 'block';
  readonly size: number;
  readonly mode: number;
  readonly modified: Date;
}

export interface LoadContext {
  /** Aborts when nothing waits for the answer any more, as after a timeout. */
  readonly signal: AbortSignal;
}

/** Gives a file's contents at its first use. After a failure it is called again at the next. */
export type FileLoader = (context: LoadContext) => string | Uint8Array | PromiseLike<string | Uint8Array>;

export interface FileDescription {
  readonly content?: string | Uint8Array | FileLoader;
  /** Of contents that are yet to be loaded. Without it, a command that shows sizes has to load them. */
  readonly size?: number;
  readonly mode?: number;
  readonly modified?: Date;
}

/** A file's contents, or its description. A path that ends in `/` is a folder, and takes no contents. */
export type FileEntry = string | Uint8Array | FileLoader | FileDescription | { readonly symlink: string };

export interface MemoryOptions {
  /** In bytes, where each name counts 512. Past it, writes fail with "No space left on device". 256 MiB by default. */
  maxSize?: number;
  /** Scripts cannot change it. The app still can. */
  readOnly?: boolean;
}

const ENTRY_FIELDS: OptionNames = {
  of: 'the description of a file',
  known: ['content', 'size', 'mode', 'modified', 'symlink'],
  advice: [
    [/^(?:load|loader|read|data|text|body)$/, 'did you mean content?'],
    [/^(?:readonly|permissions?)$/, 'did you mean mode?'],
  ],
};

/** @internal */
export function metadataOf(
  { size, mode, modified }: Omit<FileDescription, 'content'>,
  path: string,
): { size?: number; mode?: number; modified?: bigint } {
  if (size !== undefined && !(Number.isSafeInteger(size) && size >= 0))
    throw new TypeError(`the size of ${path} must be a number of bytes`);
  if (modified && !Number.isFinite(modified.getTime?.())) throw new TypeError(`modified of ${path} must be a Date`);
  return { size, mode: mode && mode & 0o7777, modified: modified && BigInt(modified.getTime()) * 1_000_000n };
}

/** @internal */
export function infoOf({ kind, size, mode, modified }: FileStatus): FileInfo {
  return { kind, size, mode, modified: new Date(Number(modified / 1_000_000n)) };
}

/** @internal */
export function capacityOf({ maxSize = 256 * 2 ** 20 }: MemoryOptions): number {
  return checkAmount(maxSize, 'maxSize');
}

/** @internal */
export function makeFolders(files: VirtualFiles, path: Bytes, mode: number = 0o755): void {
  if (files.status(path, true)) return;
  makeFolders(files, path.replace(/[^/]*\/*$/, ''));
  if (!files.status(path, true)) files.makeDirectory(path, mode);
}

function explained(path: string, error: unknown): unknown {
  if (error instanceof NotLoaded) return new SystemError('EAGAIN', `${path}: not loaded yet; await load(path) first`);
  return isSystemError(error) ? new SystemError(error.code, `${path}: ${toText(error.message)}`) : error;
}

/**
 * What a sandbox can be given. The methods are for the app: their paths start at this file system's own root, wherever
 * it is mounted, and their errors have a `code` such as ENOENT.
 */
export abstract class FileSystem {
  readonly #files: VirtualFiles;

  /** @internal */
  constructor(
    /** @internal */
    readonly volume: Volume,
  ) {
    this.#files = new VirtualFiles(new Map([['/', { ...volume, readOnly: false }]]));
  }

  readFile(path: string): string {
    return toText(this.#read(path));
  }

  readBytes(path: string): Uint8Array {
    return toArray(this.#read(path));
  }

  /** Makes the folders on the way too. */
  writeFile(path: string, entry: FileEntry): void {
    if (entry instanceof Promise) throw new TypeError(`${path} is a promise: give a function that returns it`);
    const parts =
      typeof entry === 'object' && entry !== null && !ArrayBuffer.isView(entry) ? entry : { content: entry };
    checkOptions(parts, ENTRY_FIELDS);
    this.#request(path, (files, own) => {
      makeFolders(files, own.slice(0, own.lastIndexOf('/') + 1));
      if ('symlink' in parts) return files.makeSymlink(toWord(parts.symlink, 'a link'), own);
      const { content = '' } = parts;
      if (typeof content === 'function') return files.place(own, this.#lazyFile(path, content, parts));
      const { mode, modified: time } = metadataOf(parts, path);
      const data = toBytes(content, `the content of ${path}`);
      if (data !== '' || !own.endsWith('/')) this.#use(own, 'write', (channel) => void channel.write(data));
      if (mode !== undefined) files.setMode(own, mode);
      if (time !== undefined) files.setTimes(own, { accessed: time, modified: time }, true);
    });
  }

  exists(path: string): boolean {
    return this.#request(path, (files, own) => files.status(own, false) !== undefined);
  }

  /** Describes a symbolic link itself. */
  stat(path: string): FileInfo | undefined {
    return this.#request(path, (files, own) => {
      const status = files.status(own, false);
      return status && infoOf(status);
    });
  }

  /** What a symbolic link holds. */
  readLink(path: string): string {
    return this.#request(path, (files, own) => toText(files.readLink(own)));
  }

  /** The names in a folder, sorted. */
  list(path: string = '/'): string[] {
    return this.#request(path, (files, own) => files.list(own).map(({ name }) => toText(name)));
  }

  /** Fetches a lazy file, or the names in a lazy folder. Until then, the other methods throw EAGAIN where they need it. */
  async load(path: string): Promise<void> {
    const own = `/${toWord(path, 'a path')}`;
    for (;;) {
      try {
        const kind = this.#files.status(own, true)?.kind;
        if (kind === 'directory') this.#files.list(own);
        if (kind === 'file') this.#use(own, 'read', () => {});
        return;
      } catch (error) {
        if (!(error instanceof NotLoaded)) throw explained(path, error);
        await error.load.fetch().catch((failure) => Promise.reject(explained(path, failure) as Error));
      }
    }
  }

  #lazyFile(path: string, load: FileLoader, description: FileDescription): MemoryInode {
    const { root, space } = this.volume as MemoryVolume;
    if (!(root instanceof MemoryInode) || this.volume.isOverlay)
      throw new TypeError(`${path}: only a MemoryFs or a LazyFs can hold a file that is loaded later`);
    const read = async (signal: AbortSignal): Promise<Bytes> =>
      toBytes(await load({ signal }), 'what the function gives');
    const entry = { name: '', kind: 'file', read, ...metadataOf(description, path) } as const;
    this.volume.isLazy = true;
    return lazyInode(space, entry, root.status().device, toWord(path, 'a path'));
  }

  #read(path: string): Bytes {
    let data = '';
    this.#request(path, (_, own) =>
      this.#use(own, 'read', (channel) => {
        for (let chunk; (chunk = channel.read(CHUNK) as Bytes);) data += chunk;
      }),
    );
    return data;
  }

  #use(path: Bytes, mode: OpenMode, use: (channel: Channel) => void): void {
    if (this.#files.status(path, true)?.kind === 'fifo') throw new SystemError('EINVAL');
    const channel = this.#files.openLoaded(path, mode, 0o022) as Channel;
    try {
      use(channel);
    } finally {
      channel.release();
    }
  }

  #request<T>(path: string, request: (files: VirtualFiles, path: Bytes) => T): T {
    try {
      return request(this.#files, `/${toWord(path, 'a path')}`);
    } catch (error) {
      throw explained(path, error);
    }
  }
}

/** A file system that exists only in memory. */
export class MemoryFs extends FileSystem {
  constructor(files: Readonly<Record<string, FileEntry>> = {}, options: MemoryOptions = {}) {
    checkOptions(options, memoryOptions('new MemoryFs'));
    super(memoryVolume(capacityOf(options), options.readOnly ?? false));
    for (const [path, entry] of Object.entries(files)) this.writeFile(path, entry);
  }
}
