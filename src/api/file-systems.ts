import { toArray } from '../../grammar/byte-arrays.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { VirtualFiles } from '../host/virtual/files.ts';
import type { Volume } from '../host/virtual/inode.ts';
import { memoryVolume } from '../host/virtual/memory.ts';
import { type Channel, CHUNK } from '../runtime/channels/channel.ts';
import type { OpenMode } from '../runtime/host.ts';
import { isSystemError, SystemError } from '../runtime/system-error.ts';
import { checkAmount } from './limits.ts';
import { toBytes, toText, toWord } from './text.ts';

export interface FileInfo {
  readonly kind: 'file' | 'directory' | 'symlink' | 'fifo' | 'socket' | 'character' | 'block';
  readonly size: number;
  readonly mode: number;
  readonly modified: Date;
}

/** A file's contents, or its description. A path that ends in `/` is a folder, and takes no contents. */
export type FileEntry =
  | string
  | Uint8Array
  | { readonly content?: string | Uint8Array; readonly mode?: number; readonly modified?: Date }
  | { readonly symlink: string };

export interface MemoryOptions {
  /** In bytes, where each name counts 512. Past it, writes fail with "No space left on device". 256 MiB by default. */
  maxSize?: number;
  /** Scripts cannot change it. The app still can. */
  readOnly?: boolean;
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
    const parts =
      typeof entry === 'object' && entry !== null && !ArrayBuffer.isView(entry) ? entry : { content: entry };
    this.#request(path, (files, own) => {
      makeFolders(files, own.slice(0, own.lastIndexOf('/') + 1));
      if ('symlink' in parts) return files.makeSymlink(toWord(parts.symlink, 'a link'), own);
      const { content = '', mode, modified } = parts as Exclude<typeof parts, { symlink: string }> & Partial<FileInfo>;
      const data = toBytes(content, `the content of ${path}`);
      if (data !== '' || !own.endsWith('/')) this.#use(own, 'write', (channel) => void channel.write(data));
      if (mode !== undefined) files.setMode(own, mode & 0o7777);
      const time = modified && BigInt(modified.getTime()) * 1_000_000n;
      if (time !== undefined) files.setTimes(own, { accessed: time, modified: time }, true);
    });
  }

  exists(path: string): boolean {
    return this.stat(path) !== undefined;
  }

  /** Describes a symbolic link itself. */
  stat(path: string): FileInfo | undefined {
    const status = this.#request(path, (files, own) => files.status(own, false));
    if (!status) return undefined;
    const { kind, size, mode } = status;
    return { kind, size, mode, modified: new Date(Number(status.modified / 1_000_000n)) };
  }

  /** The names in a folder, sorted. */
  list(path: string = '/'): string[] {
    return this.#request(path, (files, own) => files.list(own).map(({ name }) => toText(name)));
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
    const channel = this.#files.open(path, mode, 0o022) as Channel;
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
      throw isSystemError(error) ? new SystemError(error.code, `${path}: ${error.message}`) : error;
    }
  }
}

/** A file system that exists only in memory. */
export class MemoryFs extends FileSystem {
  constructor(files: Readonly<Record<string, FileEntry>> = {}, options: MemoryOptions = {}) {
    super(memoryVolume(capacityOf(options), options.readOnly ?? false));
    for (const [path, entry] of Object.entries(files)) this.writeFile(path, entry);
  }
}
