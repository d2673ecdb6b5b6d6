import type { Bytes } from '../../../grammar/bytes.ts';
import { spend } from '../../../grammar/effort.ts';
import type { DirectoryEntry } from '../../runtime/host.ts';
import { SystemError } from '../../runtime/system-error.ts';
import { inByteOrder, type Inode, type User, type Volume } from './inode.ts';
import { memoryVolume } from './memory.ts';

const MOST_LINKS = 40;
const LONGEST_NAME = 255;
export const LONGEST_PATH = 4095;

/** A name in a folder, whether or not anything has it. */
export interface Place {
  /** Without symbolic links. It is '' for the root. */
  readonly path: Bytes;
  readonly name: Bytes;
  readonly parent: Found | undefined;
  readonly volume: Volume;
  readonly inode: Inode | undefined;
}

export interface Found extends Place {
  readonly inode: Inode;
}

export function exists(place: Place): place is Found {
  return place.inode !== undefined;
}

/**
 * Resolves paths across mounted volumes, one name at a time. `..` and symbolic links are followed here and nowhere
 * else, so they mean places in this tree and can never lead out of it.
 */
export class Mounts {
  private readonly volumes: Map<Bytes, Volume>;
  private readonly root: Found;
  private readonly longestPoint: number;

  /** The keys are absolute paths in their shortest form, and one of them is `/`. */
  constructor(
    volumes: ReadonlyMap<Bytes, Volume>,
    private readonly user: User,
  ) {
    const volume = volumes.get('/')!;
    this.root = { path: '', name: '', parent: undefined, volume, inode: volume.root };
    this.volumes = new Map(volumes);
    this.volumes.delete('/');
    this.longestPoint = Math.max(0, ...[...volumes.keys()].map(({ length }) => length));
  }

  /** Whether something is mounted at or under the path. */
  isBusy(path: Bytes): boolean {
    return path === '' || [...this.volumes.keys()].some((point) => `${point}/`.startsWith(`${path}/`));
  }

  list({ path, inode }: Found): DirectoryEntry[] {
    const points = [...this.volumes.keys()].filter((point) => point.startsWith(`${path}/`));
    if (points.length === 0) return inode.list();
    const names = new Set(points.map((point) => point.slice(path.length + 1).split('/')[0]));
    const mounted = [...names].map((name): DirectoryEntry => ({ name, kind: 'directory' }));
    return inByteOrder([...inode.list().filter(({ name }) => !names.has(name)), ...mounted]);
  }

  /** Only the last name may be missing. */
  resolve(path: Bytes, followsLast: boolean): Place {
    spend(100);
    if (path === '' || path.includes('\0')) throw new SystemError('ENOENT');
    if (path.length > LONGEST_PATH) throw new SystemError('ENAMETOOLONG');
    const pending = path.split('/').reverse();
    let place: Place = this.root;
    for (let links = 0; pending.length > 0;) {
      const name = pending.pop()!;
      spend(8);
      if (name === '') {
        if (place.inode && place.inode.kind !== 'directory') throw new SystemError('ENOTDIR');
        continue;
      }
      place = this.enter(place, name);
      if (place.inode?.kind !== 'symlink' || (pending.length === 0 && !followsLast)) continue;
      if (++links > MOST_LINKS) throw new SystemError('ELOOP');
      const target = place.inode.readLink();
      pending.push(...target.split('/').reverse());
      place = target.startsWith('/') ? this.root : place.parent!;
    }
    return place;
  }

  private enter(folder: Place, name: Bytes): Place {
    if (!exists(folder)) throw new SystemError('ENOENT');
    if (folder.inode.kind !== 'directory') throw new SystemError('ENOTDIR');
    if (!folder.inode.permits('execute', this.user)) throw new SystemError('EACCES');
    if (name === '.' || name === '..') return name === '.' ? folder : (folder.parent ?? folder);
    if (name.length > LONGEST_NAME) throw new SystemError('ENAMETOOLONG');
    const path = `${folder.path}/${name}`;
    if (path.length > this.longestPoint)
      return { path, name, parent: folder, volume: folder.volume, inode: folder.inode.child(name) };
    let volume = this.volumes.get(path);
    const inode = volume?.root ?? folder.inode.child(name);
    if (inode?.kind !== 'directory' && this.isBusy(path)) {
      // The way to a mount point exists even where its volume has no such folders.
      this.volumes.set(path, (volume = memoryVolume(0, true)));
      return { path, name, parent: folder, volume, inode: volume.root };
    }
    return { path, name, parent: folder, volume: volume ?? folder.volume, inode };
  }
}
