import type { Bytes } from '../../grammar/bytes.ts';
import type { MemoryInode } from '../host/virtual/memory.ts';
import type { FileKind } from '../runtime/host.ts';
import { byPath, namesIn } from './paths.ts';

/** A file of the tree that the changes were made to. */
export interface Stored<Self> {
  readonly path: Bytes;
  readonly kind: FileKind;
  child(name: Bytes): Self | undefined;
  names(): Bytes[];
  /** Whether the inode came from this very file. */
  isOriginOf(inode: MemoryInode): boolean;
  /** The inode is of the same kind. What a folder holds does not count. */
  differsFrom(inode: MemoryInode): boolean;
}

/** One way in which a volume differs from the stored tree. */
export interface Difference<File = unknown> {
  readonly type: 'created' | 'changed' | 'deleted' | 'renamed';
  /** The old path of what was deleted, and the new one of all else. */
  readonly path: Bytes;
  /** The old path of what was renamed. */
  readonly from?: Bytes;
  /** Where in the stored tree it takes effect. Inside a new folder, that is the place of the folder. */
  readonly place: Bytes;
  readonly isFolder: boolean;
  /** The file as it was, unless it is new, and as it is, unless it was deleted. */
  readonly stored?: File;
  readonly inode?: MemoryInode;
}

/** Where an entry of the volume stands. */
interface Position<File> {
  readonly path: Bytes;
  readonly place: Bytes;
  /** What the stored tree has there. */
  readonly occupant: File | undefined;
  /** The entry has been there all along. */
  readonly isOriginal: boolean;
}

/** The old paths at which each inode no longer is. */
function vacatedPaths(
  folder: MemoryInode,
  path: Bytes = '',
  found: Map<MemoryInode, Bytes[]> = new Map(),
): Map<MemoryInode, Bytes[]> {
  for (const [name, inode] of folder.originals ?? []) {
    if (folder.entries.get(name) !== inode) found.set(inode, [...(found.get(inode) ?? []), `${path}/${name}`]);
    vacatedPaths(inode, `${path}/${name}`, found);
  }
  return found;
}

class Comparison<File extends Stored<File>> {
  readonly found: Difference<File>[] = [];
  /** What was renamed, by its new path, and the old paths of all that. */
  private readonly sources = new Map<Bytes, File>();
  private readonly moved = new Set<Bytes>();

  constructor(
    root: MemoryInode,
    private readonly top: File,
  ) {
    this.findSources(root, '', vacatedPaths(root));
    if (top.differsFrom(root))
      this.found.push({ type: 'changed', path: '/', place: '', isFolder: true, stored: top, inode: root });
    this.compareFolder(root, top, '', '');
  }

  /** A name that an inode has gained, together with one that it has lost, is a rename. Any further name is a new file. */
  private findSources(folder: MemoryInode, path: Bytes, vacated: Map<MemoryInode, Bytes[]>): void {
    for (const [name, inode] of folder.entries) {
      const oldPaths = vacated.get(inode) ?? vacated.get(inode.predecessor ?? inode);
      const from = folder.originals?.get(name) === inode ? undefined : oldPaths?.shift();
      const source = from && namesIn(from).reduce<File | undefined>((file, next) => file?.child(next), this.top);
      if (source && source.kind === inode.kind) {
        this.sources.set(`${path}/${name}`, source);
        this.moved.add(source.path);
      }
      this.findSources(inode, `${path}/${name}`, vacated);
    }
  }

  /** `stored` is the folder that this one stands for or has replaced. */
  private compareFolder(folder: MemoryInode, stored: File | undefined, path: Bytes, place: Bytes): void {
    const { entries, originals } = folder;
    const former = !stored ? [] : stored.isOriginOf(folder) ? originals!.keys() : stored.names();
    for (const name of new Set([...entries.keys(), ...former])) {
      const inode = folder.child(name);
      this.compare(inode, {
        path: `${path}/${name}`,
        place: stored ? `${stored.path}/${name}` : place,
        occupant: stored?.child(name),
        isOriginal: inode === originals?.get(name),
      });
    }
  }

  private compare(inode: MemoryInode | undefined, { path, place, occupant, isOriginal }: Position<File>): void {
    const source = this.sources.get(path);
    const mayStay = occupant && occupant.kind === inode?.kind && (isOriginal || !this.moved.has(occupant.path));
    const isInPlace = source ? source.path === occupant?.path : mayStay;
    if (occupant && !isInPlace) this.addDeleted(occupant);
    if (!inode) return;
    const stored = isInPlace ? occupant : source;
    const common = { path, isFolder: inode.kind === 'directory', stored, inode };
    if (!stored) this.found.push({ type: 'created', place, ...common });
    else if (!isInPlace) this.found.push({ type: 'renamed', from: stored.path, place, ...common });
    if (stored?.differsFrom(inode)) this.found.push({ type: 'changed', place: stored.path, ...common });
    if (common.isFolder) this.compareFolder(inode, stored, path, place);
  }

  private addDeleted(stored: File): void {
    const { path } = stored;
    if (this.moved.has(path)) return;
    const isFolder = stored.kind === 'directory';
    this.found.push({ type: 'deleted', path, place: path, isFolder, stored });
    for (const name of isFolder ? stored.names() : []) {
      const child = stored.child(name);
      if (child) this.addDeleted(child);
    }
  }
}

/** The net effect of what was done to a volume, in the order of the paths. */
export function differencesOf<File extends Stored<File>>(root: MemoryInode, top: File): Difference<File>[] {
  return new Comparison(root, top).found.sort(byPath);
}
