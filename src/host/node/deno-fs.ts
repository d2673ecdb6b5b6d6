import type Fs from 'node:fs';
import { descriptorCalls } from './deno-descriptors.ts';

// Deno's `node:fs` differs from Node's in ways that would give a shell wrong results. On Deno the bundles get this
// corrected copy in its place. The module itself, which an app shares, is left alone.

type Path = string | Buffer;

/** A write of up to this many bytes to a pipe is whole or nothing. */
const PIPE_BUF = process.platform === 'linux' ? 4096 : 512;

function failure(code: string): Error {
  return Object.assign(new Error(code), { code });
}

/** Deno replaces bytes that are not UTF-8, and would then work on the wrong name. */
function refuseStrayBytes(path: unknown): void {
  if (Buffer.isBuffer(path) && !Buffer.from(path.toString()).equals(path)) throw failure('EILSEQ');
}

/** As the kernel decides from the mode. Deno looks at a symbolic link's own mode, and knows nothing of root or groups. */
function permits(stats: Fs.Stats, wanted: number): boolean {
  const user = process.geteuid!();
  if (user === 0) return (wanted & 1) === 0 || stats.isDirectory() || (stats.mode & 0o111) !== 0;
  const isInGroup = (): boolean => stats.gid === process.getegid!() || !!process.getgroups?.().includes(stats.gid);
  return ((stats.mode >> (stats.uid === user ? 6 : isInGroup() ? 3 : 0)) & wanted) === wanted;
}

function corrections(fs: typeof Fs): object {
  return {
    accessSync(path: Path, wanted: number = 0): void {
      if (process.platform === 'win32') fs.accessSync(path, wanted);
      else if (!permits(fs.statSync(path), wanted)) throw failure('EACCES');
    },

    /** Deno drops the sticky bit. */
    mkdirSync(path: Path, mode?: number): void {
      fs.mkdirSync(path, mode);
      if (typeof mode === 'number' && mode & 0o1000) fs.chmodSync(path, (fs.statSync(path).mode & 0o7777) | 0o1000);
    },

    /** Deno's entries tell only files, folders and links. */
    readdirSync(path: Path, options?: { encoding: BufferEncoding; withFileTypes: true }): unknown[] {
      if (!options?.withFileTypes) return fs.readdirSync(path, options?.encoding);
      return fs.readdirSync(path, options).map((entry) => {
        if (entry.isFile() || entry.isDirectory() || entry.isSymbolicLink()) return entry;
        const whole = `${String(path)}/${Buffer.from(entry.name, options.encoding).toString()}`;
        return Object.assign(fs.lstatSync(whole, { throwIfNoEntry: false }) ?? entry, { name: entry.name });
      });
    },

    /** Deno ignores the encoding. */
    readlinkSync: (path: Path, encoding?: BufferEncoding): string =>
      Buffer.from(fs.readlinkSync(path)).toString(encoding),

    /** Deno would remove an empty folder. */
    unlinkSync(path: Path): void {
      if (fs.lstatSync(path).isDirectory()) throw failure('EISDIR');
      fs.unlinkSync(path);
    },

    /** Deno writes on until all is written, and when a non-blocking descriptor fills up it does not say how far it got. */
    writeSync(descriptor: number, data: string | Buffer, ...rest: [null?, BufferEncoding?]): number {
      if (typeof data !== 'string') return fs.writeSync(descriptor, data, ...(rest as []));
      const bytes = Buffer.from(data, rest[1]);
      if (rest[0] !== null && rest[0] !== undefined) return fs.writeSync(descriptor, bytes, 0, bytes.length, rest[0]);
      const piece = bytes.length > PIPE_BUF && fs.fstatSync(descriptor).isFIFO() ? PIPE_BUF : bytes.length;
      let count = 0;
      try {
        do count += fs.writeSync(descriptor, bytes, count, Math.min(piece, bytes.length - count));
        while (count < bytes.length);
      } catch (error) {
        if (count === 0) throw error;
      }
      return count;
    },
  };
}

/** `errors` are the system's error numbers, by name. */
export function correctedFs(fs: typeof Fs, errors: Readonly<Record<string, number>>): typeof Fs {
  const corrected: Record<string, unknown> = { ...fs, ...corrections(fs) };
  try {
    if (process.platform === 'linux') Object.assign(corrected, descriptorCalls(fs, errors));
  } catch {
    // Without that right koffi does not load either, and the portable host opens its descriptors through Deno.
  }
  for (const [name, request] of Object.entries(corrected)) {
    if (!name.endsWith('Sync') || typeof request !== 'function') continue;
    const paths = /^(?:rename|link|symlink)Sync$/.test(name) ? 2 : 1;
    const checked = (...args: unknown[]): unknown => {
      args.slice(0, paths).forEach(refuseStrayBytes);
      return Reflect.apply(request, fs, args);
    };
    corrected[name] = Object.assign(checked, request);
  }
  return corrected as unknown as typeof Fs;
}
