import type { Bytes } from '../../../grammar/bytes.ts';
import type { Channel } from '../../runtime/channels/channel.ts';
import type { DirectoryEntry, FileStatus, OpenMode } from '../../runtime/host.ts';
import { NotLoaded } from '../../runtime/not-loaded.ts';
import type { Step } from '../../runtime/step.ts';
import { SANDBOX_USER } from './inode.ts';
import { Loader } from './loader.ts';
import { describeNew, MemoryInode, type MemoryVolume } from './memory.ts';
import { Space } from './storage.ts';

// Files and folders that an app supplies on first use. Once loaded, they are ordinary inodes in memory.

export type Supplier<T> = (signal: AbortSignal) => Promise<T>;

export type LazyEntry = { readonly name: Bytes; readonly mode?: number; readonly modified?: bigint } & (
  | { readonly kind: 'file'; readonly size?: number; readonly read: Supplier<Bytes> }
  | { readonly kind: 'directory'; readonly list: Supplier<LazyEntry[]> }
  | { readonly kind: 'symlink'; readonly target: Bytes }
);

const USUAL_MODES = { file: 0o644, directory: 0o755, symlink: 0o777 };

function statusOf({ kind, mode, modified }: LazyEntry, device: bigint | undefined): FileStatus {
  const status = describeNew({ kind, mode: mode ?? USUAL_MODES[kind], ...SANDBOX_USER }, device);
  return modified === undefined ? status : { ...status, modified, accessed: modified, changed: modified };
}

class LazyFile extends MemoryInode {
  /** Undefined once it has its contents, or they have been overwritten. */
  private loader: Loader<Bytes> | undefined;
  private readonly size: number | undefined;

  constructor(
    space: Space,
    entry: LazyEntry & { kind: 'file' },
    device: bigint,
    private readonly path: Bytes,
  ) {
    super(space, statusOf(entry, device));
    this.size = entry.size;
    this.loader = new Loader(entry.read, (data) => this.fill(data));
  }

  override status(): FileStatus {
    const status = super.status();
    if (!this.loader) return status;
    if (this.size !== undefined) return { ...status, size: this.size, blocks: 8 * Math.ceil(this.size / 4096) };
    // Most who ask for a status want only the kind, so only a look at the size needs the contents.
    const measured = (field: 'size' | 'blocks'): PropertyDescriptor => ({
      get: () => (this.requireContents(), super.status()[field]),
    });
    return Object.defineProperties(status, { size: measured('size'), blocks: measured('blocks') });
  }

  override open(mode: OpenMode): Step<Channel> {
    if (mode !== 'write') this.requireContents();
    return super.open(mode);
  }

  override truncate(size: number): void {
    if (size > 0) this.requireContents();
    this.loader = undefined;
    super.truncate(size);
  }

  private requireContents(): void {
    if (this.loader) throw new NotLoaded(this.path, this.loader);
  }

  private fill(data: Bytes): void {
    if (!this.loader || !this.isInUse) return void (this.loader = undefined);
    this.ownContents().write(0, data);
    this.loader = undefined;
  }
}

export class LazyFolder extends MemoryInode {
  /** What it held when it was loaded. */
  override readonly originals = new Map<Bytes, MemoryInode>();
  readonly suppliedMode = this.known.mode;
  private loader: Loader<LazyEntry[]> | undefined;

  constructor(
    space: Space,
    entry: LazyEntry & { kind: 'directory' },
    device: bigint | undefined,
    private readonly path: Bytes,
  ) {
    super(space, statusOf(entry, device));
    this.loader = new Loader(entry.list, (entries) => this.fill(entries));
  }

  override child(name: Bytes): MemoryInode | undefined {
    this.requireEntries();
    return super.child(name);
  }

  override list(): DirectoryEntry[] {
    this.requireEntries();
    return super.list();
  }

  /** One link is how a file system says that it does not count subfolders. */
  protected override folderLinks(): number {
    return 1;
  }

  private requireEntries(): void {
    if (this.loader) throw new NotLoaded(this.path || '/', this.loader);
  }

  private fill(entries: readonly LazyEntry[]): void {
    const { device } = this.status();
    const inodes = entries.map((entry) => lazyInode(this.space, entry, device, `${this.path}/${entry.name}`));
    this.adopt(entries.map(({ name }, index) => [name, inodes[index]]));
    for (const [name, inode] of this.entries) this.originals.set(name, inode);
    this.loader = undefined;
  }
}

/** `path` is the app's name for it, for messages. */
export function lazyInode(space: Space, entry: LazyEntry, device: bigint, path: Bytes): MemoryInode {
  if (entry.kind === 'file') return new LazyFile(space, entry, device, path);
  if (entry.kind === 'directory') return new LazyFolder(space, entry, device, path);
  return new MemoryInode(space, statusOf(entry, device), entry.target);
}

export function lazyVolume(capacity: number, readOnly: boolean, list: Supplier<LazyEntry[]>): MemoryVolume {
  const space = new Space(capacity);
  const root = new LazyFolder(space, { name: '', kind: 'directory', list }, undefined, '');
  return { root, space, readOnly, isLazy: true };
}
