import type Fs from 'node:fs';

// Deno's `node:fs` refuses every descriptor that it has not opened itself, such as an inherited one or a pipe from the C
// library. On Linux these requests go to the C library instead, through Deno's own interface to it.

type Symbols = Record<keyof typeof SIGNATURES, (...args: unknown[]) => number | bigint | object>;

interface Deno {
  dlopen(library: string, signatures: typeof SIGNATURES): { symbols: Symbols };
  UnsafePointerView: new (pointer: unknown) => { getInt32(): number };
}

const SIGNATURES = {
  __errno_location: { parameters: [], result: 'pointer' },
  close: { parameters: ['i32'], result: 'i32' },
  ftruncate: { parameters: ['i32', 'i64'], result: 'i32' },
  pread: { parameters: ['i32', 'buffer', 'usize', 'i64'], result: 'isize' },
  pwrite: { parameters: ['i32', 'buffer', 'usize', 'i64'], result: 'isize' },
  read: { parameters: ['i32', 'buffer', 'usize'], result: 'isize' },
  statx: { parameters: ['i32', 'buffer', 'i32', 'u32', 'buffer'], result: 'i32' },
  write: { parameters: ['i32', 'buffer', 'usize'], result: 'isize' },
};

const [AT_FDCWD, AT_SYMLINK_NOFOLLOW, AT_EMPTY_PATH, STATX_ALL] = [-100, 0x100, 0x1000, 0xfff];
/** Where the times are in a `struct statx`, which is the same on every processor. */
const TIMES = { atimeNs: 64, birthtimeNs: 80, ctimeNs: 96, mtimeNs: 112 };

/** `errors` are the system's error numbers, by name. Throws where Deno may not load the C library. */
export function descriptorCalls(fs: typeof Fs, errors: Readonly<Record<string, number>>): object {
  const deno = Reflect.get(globalThis, 'Deno') as Deno;
  const libc = deno.dlopen('libc.so.6', SIGNATURES).symbols;
  const errno = new deno.UnsafePointerView(libc.__errno_location());
  const checked = (result: unknown): number => {
    if (Number(result) >= 0) return Number(result);
    const number = errno.getInt32();
    const code = Object.keys(errors).find((name) => errors[name] === number) ?? 'EIO';
    throw Object.assign(new Error(code), { code });
  };
  const orElse = <T>(own: () => T, foreign: () => T): T => {
    try {
      return own();
    } catch (error) {
      if ((error as { code?: unknown }).code !== 'EBADF') throw error;
      return foreign();
    }
  };
  const transfer = (way: 'read' | 'write', descriptor: number, bytes: Buffer, position?: number | null): number =>
    checked(
      typeof position === 'number'
        ? libc[`p${way}`](descriptor, bytes, bytes.length, position)
        : libc[way](descriptor, bytes, bytes.length),
    );
  const readToEnd = (descriptor: number): Buffer => {
    for (const pieces: Buffer[] = []; ;) {
      const piece = Buffer.allocUnsafe(2 ** 16);
      const count = transfer('read', descriptor, piece);
      if (count === 0) return Buffer.concat(pieces);
      pieces.push(piece.subarray(0, count));
    }
  };
  const record = Buffer.alloc(256);
  /** Deno rounds times to milliseconds or seconds. */
  const withExactTimes = (stats: object | undefined, from: number, path: Fs.PathLike, flags: number): unknown => {
    if (!stats || !('mtimeNs' in stats)) return stats;
    const name = Buffer.concat([Buffer.from(path as string), Buffer.of(0)]);
    if (libc.statx(from, name, flags, STATX_ALL, record) !== 0) return stats;
    for (const [field, offset] of Object.entries(TIMES)) {
      const value = record.readBigInt64LE(offset) * 1_000_000_000n + BigInt(record.readUInt32LE(offset + 8));
      Object.defineProperty(stats, field, { value });
    }
    return stats;
  };
  return {
    statSync: (path: Fs.PathLike, options?: Fs.StatSyncOptions): unknown =>
      withExactTimes(fs.statSync(path, options), AT_FDCWD, path, 0),
    lstatSync: (path: Fs.PathLike, options?: Fs.StatSyncOptions): unknown =>
      withExactTimes(fs.lstatSync(path, options), AT_FDCWD, path, AT_SYMLINK_NOFOLLOW),
    readSync: (descriptor: number, buffer: Buffer, start: number, length: number, position: number | null): number =>
      transfer('read', descriptor, buffer.subarray(start, start + length), position),
    readFileSync(file: Fs.PathOrFileDescriptor, encoding?: BufferEncoding): string | Buffer {
      if (typeof file !== 'number') return fs.readFileSync(file, encoding);
      return encoding ? readToEnd(file).toString(encoding) : readToEnd(file);
    },
    writeSync: (descriptor: number, text: string, position?: number | null, encoding?: BufferEncoding): number =>
      transfer('write', descriptor, Buffer.from(text, encoding), position),
    closeSync: (descriptor: number): void =>
      orElse(
        () => fs.closeSync(descriptor),
        () => void checked(libc.close(descriptor)),
      ),
    ftruncateSync: (descriptor: number, size: number): void => void checked(libc.ftruncate(descriptor, size)),
    fstatSync(descriptor: number, options?: Fs.StatOptions): unknown {
      const stats = orElse(
        () => fs.fstatSync(descriptor, options),
        () => fs.statSync(`/proc/self/fd/${descriptor}`, options),
      );
      return withExactTimes(stats, descriptor, '', AT_EMPTY_PATH);
    },
  };
}
