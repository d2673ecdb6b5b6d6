import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';

// V8's code cache for a runtime that did not build the package. It is code that will run, so only what this user alone
// could have written is loaded. Whatever goes wrong here costs only time.

/** Each runtime, build and set of V8 flags has a folder. The oldest ones beyond this number are removed. */
const KEPT_FOLDERS = 12;
const FOLDER_NAME = /^v[\w.+-]+-[0-9a-f]{8}$/;

/** Windows has no such ids. There the folder is inside the user's profile, which is closed to others. */
let user: number | undefined;

function quietly<T>(request: () => T): T | undefined {
  try {
    return request();
  } catch {
    return undefined;
  }
}

function isPrivate({ uid, mode }: Stats): boolean {
  return user === undefined || (uid === user && (mode & 0o022) === 0);
}

function isPrivateFolder(path: string): boolean {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return stats !== undefined && stats.isDirectory() && isPrivate(stats);
}

/** Root must leave nothing in the home of whoever ran `sudo`. */
function mayAddTo(folder: string): boolean {
  accessSync(folder, constants.W_OK);
  return user === undefined || [user, 0].includes(statSync(folder).uid);
}

/** Where the system's programs keep their caches. */
function cachesFolder(): string | undefined {
  const { XDG_CACHE_HOME, HOME, LOCALAPPDATA, USERPROFILE } = process.env;
  if (process.platform === 'win32')
    return USERPROFILE && LOCALAPPDATA?.startsWith(`${USERPROFILE}\\`) ? LOCALAPPDATA : undefined;
  if (XDG_CACHE_HOME?.startsWith('/')) return XDG_CACHE_HOME.replace(/\/+$/, '');
  return HOME?.startsWith('/') ? `${HOME}/${process.platform === 'darwin' ? 'Library/Caches' : '.cache'}` : undefined;
}

/** FNV-1a. Node's own hashes take longer to load than the cache saves. */
function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/**
 * A file holds its cache twice. V8 does not check what it is given and would crash on a damaged cache, and comparing two
 * copies takes a twentieth of the time of any checksum that is at hand.
 */
export class UserCache {
  private readonly root: string;
  private readonly folder: string;
  private isTrusted = false;
  private writing: 'now' | 'at exit' | 'never' | undefined = undefined;
  private readonly postponed = new Map<string, Buffer>();

  /** `identity` tells this runtime and build from all others. */
  static open(identity: string): UserCache | undefined {
    return quietly(() => {
      user = process.geteuid?.();
      const base = cachesFolder();
      const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
      const name = `${process.version}-${process.platform}-${process.arch}-${digest(`${identity} ${flags}`)}`;
      return base ? new UserCache(base, name) : undefined;
    });
  }

  private constructor(
    private readonly base: string,
    name: string,
  ) {
    this.root = `${base}/limpet`;
    this.folder = `${this.root}/${name}`;
  }

  /** `readAll` reads the first bytes of an open file. */
  read(part: string, readAll: (descriptor: number, size: number) => Buffer): Buffer | undefined {
    return quietly(() => {
      if (!(this.isTrusted ||= isPrivateFolder(this.root) && isPrivateFolder(this.folder))) return undefined;
      const { O_RDONLY, O_NOFOLLOW, O_NONBLOCK } = constants;
      const descriptor = openSync(`${this.folder}/${part}`, O_RDONLY | O_NOFOLLOW | O_NONBLOCK);
      try {
        const stats = fstatSync(descriptor);
        if (!stats.isFile() || !isPrivate(stats) || stats.size === 0) return undefined;
        const both = readAll(descriptor, stats.size);
        const cache = both.subarray(0, stats.size >> 1);
        return cache.equals(both.subarray(cache.length)) ? cache : undefined;
      } finally {
        closeSync(descriptor);
      }
    });
  }

  /** Making a cache takes longer than doing without one, so it is worth asking first. */
  get isWritable(): boolean {
    return (this.writing ??= quietly(() => this.prepare()) ?? 'never') !== 'never';
  }

  write(part: string, cache: Buffer): void {
    if (this.writing === 'at exit') return void this.postponed.set(part, cache);
    // Racing starts each rename a whole file into place.
    const draft = `${this.folder}/${part}.${process.pid}`;
    quietly(() => {
      try {
        writeFileSync(draft, Buffer.concat([cache, cache]), { flag: 'wx', mode: 0o600 });
        renameSync(draft, `${this.folder}/${part}`);
      } finally {
        rmSync(draft, { force: true });
      }
    });
  }

  private prepare(): 'now' | 'at exit' | 'never' {
    if (existsSync(this.base)) return this.makeFolders() ? 'now' : 'never';
    if (!mayAddTo(`${this.base.slice(0, this.base.lastIndexOf('/'))}/`)) return 'never';
    // A script that lists or archives a new home must not see a folder appear in it.
    process.once('exit', () => {
      quietly(() => mkdirSync(this.base, 0o700));
      if (!quietly(() => this.makeFolders())) return;
      this.writing = 'now';
      for (const [part, cache] of this.postponed) this.write(part, cache);
    });
    return 'at exit';
  }

  private makeFolders(): boolean {
    if (mayAddTo(this.base)) quietly(() => mkdirSync(this.root, 0o700));
    if (!isPrivateFolder(this.root)) return false;
    quietly(() => {
      mkdirSync(this.folder, 0o700);
      this.removeOldFolders();
    });
    return isPrivateFolder(this.folder) && mayAddTo(this.folder);
  }

  private removeOldFolders(): void {
    const folders = readdirSync(this.root)
      .filter((name) => FOLDER_NAME.test(name))
      .map((name) => ({ path: `${this.root}/${name}`, time: lstatSync(`${this.root}/${name}`).mtimeMs }));
    for (const { path } of folders.sort((a, b) => b.time - a.time).slice(KEPT_FOLDERS))
      rmSync(path, { recursive: true, force: true });
  }
}
