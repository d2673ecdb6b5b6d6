import type { Bytes } from '../../grammar/bytes.ts';
import { LazyFolder } from '../host/virtual/lazy.ts';
import type { MemoryInode } from '../host/virtual/memory.ts';
import type { FileKind } from '../runtime/host.ts';
import { type Difference, differencesOf, type Stored } from './differences.ts';

/** A file as the app supplied it. Its first contents are not kept, so any write counts as a change. */
class SuppliedFile implements Stored<SuppliedFile> {
  readonly kind: FileKind;

  constructor(
    readonly path: Bytes,
    private readonly inode: MemoryInode,
  ) {
    this.kind = inode.kind;
  }

  child(name: Bytes): SuppliedFile | undefined {
    const inode = this.inode.originals?.get(name);
    return inode && new SuppliedFile(`${this.path}/${name}`, inode);
  }

  names(): Bytes[] {
    return [...(this.inode.originals?.keys() ?? [])];
  }

  isOriginOf(inode: MemoryInode): boolean {
    return inode === this.inode;
  }

  differsFrom(inode: MemoryInode): boolean {
    if (this.inode instanceof LazyFolder) return inode.status().mode !== this.inode.suppliedMode;
    return inode !== this.inode || inode.isChanged;
  }
}

/** It loads nothing. */
export function lazyDifferences(root: MemoryInode): Difference[] {
  return differencesOf(root, new SuppliedFile('', root));
}
