import type { Bytes } from '../../../grammar/bytes.ts';
import type { Channel } from '../../runtime/channels/channel.ts';
import type { DirectoryEntry, FileStatus, OpenMode, Permission } from '../../runtime/host.ts';
import type { Step } from '../../runtime/step.ts';
import { isSystemError } from '../../runtime/system-error.ts';
import { inByteOrder, type Metadata, modeAllows, SANDBOX_USER, type User } from './inode.ts';
import { MemoryInode, type MemoryVolume } from './memory.ts';
import type { RealInode } from './real.ts';
import { Contents, Space } from './storage.ts';
import { Version } from './version.ts';

/** The files that have several names on the disk, by their identity there. */
type LinkedFiles = Map<string, OverlayInode>;

/** An inode that stands for a real one, its origin. It follows that until it is changed. */
export class OverlayInode extends MemoryInode {
  /** What the disk had under each name that has been looked up. One that `entries` lacks has been removed. */
  override readonly originals = new Map<Bytes, OverlayInode>();
  /** The origin as it was when the overlay parted from it. */
  baseline: Version | undefined;

  constructor(
    space: Space,
    private readonly linked: LinkedFiles,
    public origin: RealInode,
  ) {
    super(space, origin.status(), origin.kind === 'symlink' ? origin.readLink() : undefined);
    this.links = this.kind === 'file' ? origin.status().links : 1;
  }

  /** Whether its contents are in memory, as opposed to those of its origin. */
  get isCopied(): boolean {
    return this.contents !== undefined;
  }

  override status(): FileStatus {
    if (this.contents) return super.status();
    if (!this.isChanged) this.known = this.origin.currentStatus() ?? this.known;
    return this.baseline && this.kind === 'file' ? { ...this.known, links: this.links } : this.known;
  }

  override permits(permission: Permission, user: User): boolean {
    const { origin, known } = this;
    // A sandbox's user counts as the owner, since no write reaches the disk. Otherwise the disk has its say.
    const isOwnAffair = known.mode !== origin.status().mode || (user === SANDBOX_USER && permission === 'write');
    if (!isOwnAffair && origin.permits(permission)) return true;
    if (!isOwnAffair && origin.currentStatus()) return false;
    return modeAllows(user === SANDBOX_USER ? { ...known, uid: user.uid } : known, permission, user);
  }

  override open(mode: OpenMode): Step<Channel> {
    return this.kind === 'file' && mode === 'read' && !this.contents ? this.origin.open(mode) : super.open(mode);
  }

  override child(name: Bytes): MemoryInode | undefined {
    const { entries, originals, origin } = this;
    const original = originals.get(name);
    if (entries.get(name) !== original) return entries.get(name);
    // What the overlay has not changed follows the disk.
    const real = origin.currentStatus() && origin.child(name);
    if (original && (original.follows(real) || original.holdsChanges())) return original;
    const inode = real && this.standInFor(real);
    for (const names of [entries, originals]) {
      if (inode) names.set(name, inode);
      else names.delete(name);
    }
    return inode;
  }

  override list(): DirectoryEntry[] {
    const { entries, originals, origin } = this;
    const isUnseen = ({ name }: DirectoryEntry): boolean => !entries.has(name) && !originals.has(name);
    const unseen = origin.currentStatus() ? origin.list().filter(isUnseen) : [];
    const seen = [...entries.keys()].flatMap((name) => {
      const kind = this.child(name)?.kind;
      return kind ? [{ name, kind }] : [];
    });
    return inByteOrder([...unseen, ...seen]);
  }

  /** Takes the origin as it now is for the one that the overlay has parted from. */
  renewBaseline(): void {
    if (this.origin.currentStatus() || !this.baseline) this.baseline = new Version(this.origin);
  }

  /** Copies a file's contents, so that they no longer depend on the disk. */
  detach(): void {
    this.ownContents();
  }

  /** Makes a folder show what the disk has. */
  reset(): void {
    this.discardEntries();
    this.originals.clear();
    this.isChanged = this.isTouched = false;
    this.baseline = undefined;
    this.status();
  }

  protected override costOf(name: Bytes, inode: MemoryInode): number {
    return this.originals.get(name) === inode ? 0 : super.costOf(name, inode);
  }

  protected override countLink(change: 1 | -1): void {
    this.part();
    super.countLink(change);
  }

  protected override change(metadata: Metadata): void {
    this.part();
    super.change(metadata);
  }

  /** Copies up to `limit` bytes of the origin on first use. */
  protected override ownContents(limit: number = Infinity): Contents {
    if (this.contents) return this.contents;
    const contents = new Contents(this.space);
    this.part();
    try {
      for (const data of limit > 0 ? this.origin.chunks() : []) {
        contents.write(contents.size, data.slice(0, limit - contents.size));
        if (contents.size === limit) break;
      }
    } catch (error) {
      contents.resize(0);
      throw error;
    }
    this.isChanged = true;
    return (this.contents = contents);
  }

  /** Comes before each change. Until the first, the inode has had whatever was done to its origin. */
  private part(): void {
    if (this.isChanged) return;
    const isFirst = !this.baseline;
    this.renewBaseline();
    this.known = this.baseline!.status;
    if (isFirst && this.kind === 'file') this.links = this.known.links;
  }

  private follows(real: RealInode | undefined): boolean {
    if (real?.identity !== this.origin.identity) return false;
    // Of a file's several names, the first that was seen may be gone.
    if (real.path !== this.origin.path && !this.origin.currentStatus()) this.origin = real;
    return true;
  }

  private standInFor(real: RealInode): OverlayInode {
    if (real.kind !== 'file' || real.status().links < 2) return new OverlayInode(this.space, this.linked, real);
    const shared = this.linked.get(real.identity);
    // The number of a file that is gone may have been given to another.
    if (shared?.origin.currentStatus()) return shared;
    const inode = new OverlayInode(this.space, this.linked, real);
    this.linked.set(real.identity, inode);
    return inode;
  }

  private holdsChanges(): boolean {
    return this.isChanged || [...this.originals.values()].some((inode) => inode.holdsChanges());
  }
}

export interface OverlayVolume extends MemoryVolume {
  readonly root: OverlayInode;
  readonly linked: ReadonlyMap<string, OverlayInode>;
  /** Makes a file independent of the disk, where there is room for that. */
  detach(inode: MemoryInode): void;
  reset(): void;
}

export function overlayVolume(capacity: number, readOnly: boolean, folder: RealInode): OverlayVolume {
  const space = new Space(capacity);
  const linked: LinkedFiles = new Map();
  const root = new OverlayInode(space, linked, folder);
  return {
    root,
    space,
    linked,
    readOnly,
    isOverlay: true,
    detach(inode) {
      try {
        if (inode instanceof OverlayInode && inode.kind === 'file') inode.detach();
      } catch (error) {
        if (!isSystemError(error)) throw error;
      }
    },
    reset() {
      root.reset();
      for (const inode of linked.values()) inode.discard();
      linked.clear();
    },
  };
}
