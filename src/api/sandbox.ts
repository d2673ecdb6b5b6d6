import type { Bytes } from '../../grammar/bytes.ts';
import { DEVICES } from '../host/virtual/devices.ts';
import { VirtualFiles } from '../host/virtual/files.ts';
import type { Volume } from '../host/virtual/inode.ts';
import { type MemoryVolume, memoryVolume } from '../host/virtual/memory.ts';
import { NoPrograms } from '../host/virtual/programs.ts';
import { SANDBOX_SYSTEM } from '../host/virtual/system.ts';
import type { Clock, Programs } from '../runtime/host.ts';
import { isSystemError } from '../runtime/system-error.ts';
import { FileSystem, makeFolders, MemoryFs } from './file-systems.ts';
import { LazyFs } from './lazy-fs.ts';
import type { ShellOptions } from './options.ts';
import { environmentOf, type Setting } from './setting.ts';
import { toText, toWord } from './text.ts';

const ENVIRONMENT = { PATH: '/usr/bin:/bin', LANG: 'C.UTF-8', TZ: 'UTC', USER: 'user' };

function mountPoint(path: string): Bytes {
  if (!/^(?:\/|(?:\/(?!\.\.?(?:\/|$))[^/]+)+\/?)$/.test(path)) {
    throw new TypeError(`a mount point must be a plain absolute path, not ${JSON.stringify(path)}`);
  }
  return toWord(path.replace(/(?<=.)\/$/, ''), 'a mount point');
}

/** `implicit` collects the volumes that the app did not give. They have no size of their own, and count as memory. */
function mountsOf(fs: ShellOptions['fs'], implicit: MemoryVolume[]): Map<Bytes, FileSystem> {
  const given = Object.entries(fs instanceof FileSystem ? { '/': fs } : (fs ?? {}));
  if (!given.every(([, value]) => value instanceof FileSystem)) {
    throw new TypeError(
      'fs must be a MemoryFs, LazyFs, OverlayFs or RealFs, or an object with one for each mount point',
    );
  }
  const mounts = new Map(given.map(([path, value]) => [mountPoint(path), value]));
  if (mounts.has('/')) return mounts;
  const root = new MemoryFs({}, { maxSize: Infinity });
  implicit.push(root.volume as MemoryVolume);
  return mounts.set('/', root);
}

/** Scripts count on /dev, /tmp and their working folder. None of them is ever made on a real disk or in an overlay. */
function mountAll(mounts: ReadonlyMap<Bytes, FileSystem>, directory: Bytes, implicit: MemoryVolume[]): VirtualFiles {
  const volumes = new Map<Bytes, Volume>([['/dev', DEVICES]]);
  for (const [path, { volume }] of mounts) volumes.set(path, volume);
  const root = mounts.get('/')!;
  const isScratch = root instanceof MemoryFs && !root.volume.readOnly;
  if (!isScratch && !volumes.has('/tmp') && (root.volume.readOnly || root instanceof LazyFs || !root.exists('/tmp'))) {
    implicit.push(memoryVolume(Infinity, false));
    volumes.set('/tmp', implicit.at(-1)!);
  }
  const files = new VirtualFiles(volumes);
  const isMounted = [...volumes.keys()].some((point) => directory.startsWith(`${point}/`));
  try {
    if (isScratch) makeFolders(files, '/tmp', 0o1777);
    if (isScratch && !isMounted) makeFolders(files, directory);
  } catch (error) {
    // A working folder that is still missing is reported when it is entered.
    if (!isSystemError(error)) throw error;
  }
  return files;
}

export function sandbox(
  { fs, cwd = '/', env }: ShellOptions,
  clock: Clock,
  programsFor: (files: VirtualFiles) => Programs = (files) => new NoPrograms(files),
): Setting {
  const directory = toWord(cwd, 'cwd').replace(/^\/?/, '/');
  const implicit: MemoryVolume[] = [];
  const mounts = mountsOf(fs, implicit);
  const files = mountAll(mounts, directory, implicit);
  return {
    host: { files, clock, programs: programsFor(files), system: SANDBOX_SYSTEM },
    isSandbox: true,
    isLazy: () => [...mounts.values()].some(({ volume }) => volume.isLazy),
    stored: () => implicit.reduce((sum, { space }) => sum + space.used, 0),
    directory,
    environment: environmentOf({ ...ENVIRONMENT, HOME: toText(directory), PWD: toText(directory) }, env),
    umask: 0o022,
    utilityMode: 'builtin',
  };
}
