import type { Bytes } from '../../../grammar/bytes.ts';
import type { Channel } from '../../runtime/channels/channel.ts';
import type { DirectoryEntry, FileKind, FileStatus, OpenMode, Permission } from '../../runtime/host.ts';
import type { Step } from '../../runtime/step.ts';
import { SystemError } from '../../runtime/system-error.ts';
import { Fifo, OpenFifo, OpenFile, OpenFolder, type OpenInode } from './channels.ts';
import {
  inByteOrder,
  type Inode,
  type Metadata,
  modeAllows,
  type NewInode,
  presentTime,
  SANDBOX_USER,
  type User,
  type Volume,
} from './inode.ts';
import { Contents, Space } from './storage.ts';

const BLOCK = 4096;
/** What a name costs of the volume's space, so that empty files cannot fill the memory either. */
const ENTRY_SIZE = 512;
/** Above the numbers that real disks use, since an overlay shows both. */
const FIRST_NUMBER = 2n ** 48n;
/** An empty map for each file would be a fifth of its size. */
const NO_ENTRIES = new Map<Bytes, MemoryInode>();
let lastNumber = FIRST_NUMBER;

export function describeNew(
  { kind, mode, uid, gid }: Omit<NewInode, 'kind'> & { kind: FileKind },
  device?: bigint,
): FileStatus {
  const [inode, now] = [++lastNumber, presentTime()];
  const place = { device: device ?? inode, inode, identity: `memory:${inode}`, specialDevice: 0n };
  const times = { modified: now, accessed: now, changed: now, born: now };
  return { kind, mode, uid, gid, size: 0, blocks: 0, blockSize: BLOCK, links: 1, ...place, ...times };
}

/** An inode in memory. Those of overlays and lazy volumes extend it. */
export class MemoryInode implements Inode, OpenInode {
  readonly kind: FileKind;
  /** Of a folder. In an overlay these are the names seen so far. */
  readonly entries: Map<Bytes, MemoryInode>;
  /** Of a folder that came from a disk or from the app: the entries that it came with. */
  declare readonly originals?: ReadonlyMap<Bytes, MemoryInode>;
  /** It has been written to, or its status has been set. */
  isChanged = false;
  /** Its times were set, which counts as a change even where the contents are the same. */
  isTouched = false;
  /** The file whose place it has taken, as the new one does in `sed -i`. */
  predecessor: MemoryInode | undefined;
  protected contents: Contents | undefined;
  private fifo: Fifo | undefined;
  /** The names and channels that keep it. */
  protected links = 0;
  private channels = 0;

  constructor(
    protected readonly space: Space,
    protected known: FileStatus,
    private readonly target?: Bytes,
  ) {
    this.kind = known.kind;
    this.entries = known.kind === 'directory' ? new Map<Bytes, MemoryInode>() : NO_ENTRIES;
  }

  status(): FileStatus {
    const { known, kind } = this;
    const size = this.contents?.size ?? this.target?.length ?? (kind === 'directory' ? BLOCK : 0);
    const links = kind === 'directory' ? this.folderLinks() : this.links;
    return { ...known, size, links, blocks: kind === 'symlink' ? 0 : 8 * Math.ceil(size / BLOCK) };
  }

  permits(permission: Permission, user: User): boolean {
    return modeAllows(this.known, permission, user);
  }

  update(metadata: Metadata): void {
    this.change(metadata);
    this.isTouched ||= metadata.modified !== undefined;
  }

  written(): void {
    this.change({ modified: presentTime() });
  }

  hold(change: 1 | -1): void {
    this.channels += change;
    this.freeIfUnused();
  }

  open(mode: OpenMode): Step<Channel> {
    if (this.kind === 'directory') return new OpenFolder(this, mode);
    if (this.kind === 'fifo') return OpenFifo.open(this, mode, (this.fifo ??= new Fifo()));
    if (this.kind !== 'file') throw new SystemError('EACCES');
    if (mode === 'write') this.truncate(0);
    return new OpenFile(this, mode, this.ownContents());
  }

  truncate(size: number): void {
    this.ownContents(size).resize(size);
    this.written();
  }

  readLink(): Bytes {
    return this.target!;
  }

  child(name: Bytes): MemoryInode | undefined {
    return this.entries.get(name);
  }

  list(): DirectoryEntry[] {
    return inByteOrder([...this.entries].map(([name, { kind }]) => ({ name, kind })));
  }

  create(name: Bytes, description: NewInode): MemoryInode {
    const inode = new MemoryInode(this.space, describeNew(description, this.known.device), description.target);
    this.link(name, inode);
    return inode;
  }

  link(name: Bytes, inode: MemoryInode): void {
    this.space.take(this.costOf(name, inode));
    inode.countLink(1);
    this.entries.set(name, inode);
    this.written();
  }

  remove(name: Bytes): void {
    const inode = this.child(name)!;
    this.entries.delete(name);
    this.space.take(-this.costOf(name, inode));
    inode.countLink(-1);
    this.written();
  }

  rename(name: Bytes, folder: MemoryInode, newName: Bytes): void {
    const inode = this.child(name)!;
    // Held meanwhile, so that its contents stay. The old name goes first, and so leaves room for the new one.
    inode.hold(1);
    const replaced = folder.child(newName);
    if (replaced) folder.remove(newName);
    if (replaced?.kind === 'file') inode.predecessor ??= replaced.predecessor ?? replaced;
    this.remove(name);
    try {
      folder.link(newName, inode);
    } catch (error) {
      inode.links++;
      this.entries.set(name, inode);
      throw error;
    } finally {
      inode.hold(-1);
    }
  }

  get isOpen(): boolean {
    return this.channels > 0;
  }

  /** Takes all its names away, with everything below it, and so gives their space back. */
  discard(): void {
    this.discardEntries();
    this.links = 0;
    this.freeIfUnused();
  }

  protected get isInUse(): boolean {
    return this.links + this.channels > 0;
  }

  protected folderLinks(): number {
    return 2 + this.list().filter((entry) => entry.kind === 'directory').length;
  }

  /** Gives a folder the entries that it has had all along, which is no change to it. It takes all or none. */
  protected adopt(entries: readonly (readonly [Bytes, MemoryInode])[]): void {
    this.space.take(entries.reduce((sum, [name, inode]) => sum + this.costOf(name, inode), 0));
    for (const [name, inode] of entries) {
      inode.links++;
      this.entries.set(name, inode);
    }
  }

  protected discardEntries(): void {
    for (const [name, inode] of this.entries) {
      this.space.take(-this.costOf(name, inode));
      inode.discard();
    }
    this.entries.clear();
  }

  /** What an entry of this folder takes of the volume's space. */
  protected costOf(_name: Bytes, inode: MemoryInode): number {
    return ENTRY_SIZE + (inode.target?.length ?? 0);
  }

  protected countLink(change: 1 | -1): void {
    this.links += change;
    this.freeIfUnused();
  }

  protected change(metadata: Metadata): void {
    this.known = { ...this.known, ...metadata, changed: presentTime() };
    this.isChanged = true;
  }

  /** No more than `limit` of its bytes are needed. */
  protected ownContents(_limit: number = Infinity): Contents {
    return (this.contents ??= new Contents(this.space));
  }

  private freeIfUnused(): void {
    if (!this.isInUse) this.contents?.resize(0);
  }
}

export interface MemoryVolume extends Volume {
  readonly root: MemoryInode;
  readonly space: Space;
}

export function memoryVolume(capacity: number, readOnly: boolean): MemoryVolume {
  const space = new Space(capacity);
  const status = describeNew({ kind: 'directory', mode: 0o755, ...SANDBOX_USER });
  return { root: new MemoryInode(space, status), space, readOnly };
}
