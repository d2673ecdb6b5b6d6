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
import type { RealInode } from './real.ts';
import { Contents, Space } from './storage.ts';

const BLOCK = 4096;
/** What a name costs of the volume's space, so that empty files cannot fill the memory either. */
const ENTRY_SIZE = 512;
/** Above the numbers that real disks use, since an overlay shows both. */
const FIRST_NUMBER = 2n ** 48n;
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

/** An inode in memory. In an overlay it may stand for a real one, its origin, until it is changed. */
export class MemoryInode implements Inode, OpenInode {
  readonly kind: FileKind;
  /** Of a folder. In an overlay these are the names seen so far, and undefined hides a real one. */
  readonly entries = new Map<Bytes, MemoryInode | undefined>();
  /** It no longer follows its origin. */
  isChanged = false;
  /** Its times were set, which counts as a change even where the contents are the same. */
  isTouched = false;
  private contents: Contents | undefined;
  private fifo: Fifo | undefined;
  /** The names and channels that keep it. */
  private links = 0;
  private channels = 0;

  constructor(
    protected readonly space: Space,
    private known: FileStatus,
    readonly origin?: RealInode,
    private readonly target?: Bytes,
  ) {
    this.kind = known.kind;
    if (!origin && this.kind === 'file') this.contents = new Contents(space);
  }

  status(): FileStatus {
    if (this.origin && !this.isChanged) this.known = this.origin.currentStatus() ?? this.known;
    const { known, kind } = this;
    if (this.origin && !this.contents) return known;
    const size = this.contents?.size ?? this.target?.length ?? (kind === 'directory' ? BLOCK : 0);
    const links = kind === 'directory' ? this.folderLinks() : this.links;
    return { ...known, size, links, blocks: kind === 'symlink' ? 0 : 8 * Math.ceil(size / BLOCK) };
  }

  permits(permission: Permission, user: User): boolean {
    const { origin, known } = this;
    if (!origin) return modeAllows(known, permission, user);
    // A sandbox's user counts as the owner, since no write reaches the disk. Otherwise the disk has its say.
    const owned = user === SANDBOX_USER ? { ...known, uid: user.uid } : known;
    const isOwnAffair = known.mode !== origin.status().mode || (user === SANDBOX_USER && permission === 'write');
    return isOwnAffair ? modeAllows(owned, permission, user) : origin.permits(permission);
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
    if (mode === 'read' && !this.contents) return this.origin!.open(mode);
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
    const { entries, origin } = this;
    const known = entries.get(name);
    if (!origin || (entries.has(name) && known?.origin?.path !== origin.pathOf(name))) return known;
    // What the overlay has not changed follows the disk.
    const real = origin.currentStatus() && origin.child(name);
    if (known && (known.origin!.identity === real?.identity || known.holdsChanges())) return known;
    if (!real) return void entries.delete(name);
    const inode = new MemoryInode(
      this.space,
      real.status(),
      real,
      real.kind === 'symlink' ? real.readLink() : undefined,
    );
    inode.links = 1;
    entries.set(name, inode);
    return inode;
  }

  list(): DirectoryEntry[] {
    const real = this.origin?.currentStatus() ? this.origin.list().filter(({ name }) => !this.entries.has(name)) : [];
    const own = [...this.entries.keys()].flatMap((name) => {
      const kind = this.child(name)?.kind;
      return kind ? [{ name, kind }] : [];
    });
    return inByteOrder([...real, ...own]);
  }

  create(name: Bytes, description: NewInode): MemoryInode {
    const inode = new MemoryInode(
      this.space,
      describeNew(description, this.known.device),
      undefined,
      description.target,
    );
    this.link(name, inode);
    return inode;
  }

  link(name: Bytes, inode: MemoryInode): void {
    this.space.take(ENTRY_SIZE + (inode.target?.length ?? 0));
    inode.links++;
    this.entries.set(name, inode);
    this.written();
  }

  remove(name: Bytes): void {
    const inode = this.child(name)!;
    if (this.origin) this.entries.set(name, undefined);
    else this.entries.delete(name);
    if (!inode.origin || inode.origin.path !== this.origin?.pathOf(name))
      this.space.take(-ENTRY_SIZE - (inode.target?.length ?? 0));
    inode.links--;
    inode.freeIfUnused();
    this.written();
  }

  rename(name: Bytes, folder: MemoryInode, newName: Bytes): void {
    const inode = this.child(name)!;
    // Held meanwhile, so that its contents stay. The old name goes first, and so leaves room for the new one.
    inode.hold(1);
    if (folder.child(newName)) folder.remove(newName);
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

  /** Whether its contents are in memory, as opposed to those of its origin. */
  get isCopied(): boolean {
    return this.contents !== undefined;
  }

  protected get isInUse(): boolean {
    return this.links + this.channels > 0;
  }

  protected folderLinks(): number {
    return 2 + this.list().filter((entry) => entry.kind === 'directory').length;
  }

  /** Gives a folder the entries that it has had all along, which is no change to it. It takes all or none. */
  protected adopt(entries: readonly (readonly [Bytes, MemoryInode])[]): void {
    this.space.take(entries.reduce((sum, [, inode]) => sum + ENTRY_SIZE + (inode.target?.length ?? 0), 0));
    for (const [name, inode] of entries) {
      inode.links++;
      this.entries.set(name, inode);
    }
  }

  private holdsChanges(): boolean {
    return this.isChanged || [...this.entries.values()].some((inode) => inode?.holdsChanges());
  }

  private change(metadata: Metadata): void {
    this.known = { ...this.known, ...metadata, changed: presentTime() };
    this.isChanged = true;
  }

  /** Copies up to `limit` bytes of the origin on first use. */
  protected ownContents(limit: number = Infinity): Contents {
    if (this.contents) return this.contents;
    const contents = new Contents(this.space);
    try {
      for (const data of limit > 0 ? this.origin!.chunks() : []) {
        contents.write(contents.size, data.slice(0, limit - contents.size));
        if (contents.size === limit) break;
      }
    } catch (error) {
      contents.resize(0);
      throw error;
    }
    this.change({});
    return (this.contents = contents);
  }

  private freeIfUnused(): void {
    if (!this.isInUse) this.contents?.resize(0);
  }
}

export interface MemoryVolume extends Volume {
  readonly root: MemoryInode;
  readonly space: Space;
}

/** With `origin`, it is an overlay of that real folder. */
export function memoryVolume(capacity: number, readOnly: boolean, origin?: RealInode): MemoryVolume {
  const space = new Space(capacity);
  const status = origin?.status() ?? describeNew({ kind: 'directory', mode: 0o755, ...SANDBOX_USER });
  return { root: new MemoryInode(space, status, origin), space, readOnly };
}
