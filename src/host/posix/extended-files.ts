import type { Bytes } from '../../../grammar/bytes.ts';
import type { ExtendedOperations, FileStatus } from '../../runtime/host.ts';
import { KIND_BITS } from '../../runtime/kind-bits.ts';
import { SystemError } from '../../runtime/system-error.ts';
import { cString, type Libc } from './libc.ts';

const ATTRIBUTE_PROTOTYPES = {
  list: 'intptr_t listxattr(void *, void *, size_t)',
  get: 'intptr_t getxattr(void *, void *, void *, size_t)',
  set: 'int lsetxattr(void *, void *, void *, size_t, int)',
};
/** It became a function of glibc in 2.33. */
const NODE_PROTOTYPES = { make: 'int mknod(void *, unsigned int, uint64)' };
/** Linux's limit on a value, and on the list of a file's names. */
const LARGEST_VALUE = 65536;

export function extendedFiles(libc: Libc): ExtendedOperations | undefined {
  const calls = libc.bindIfPresent(ATTRIBUTE_PROTOTYPES);
  if (!calls) return undefined;
  const room = Buffer.allocUnsafeSlow(LARGEST_VALUE);
  return {
    extendedAttributes(path: Bytes): Map<Bytes, Bytes> {
      const attributes = new Map<Bytes, Bytes>();
      const file = cString(path);
      const size = calls.list(file, room, room.length);
      for (const name of size > 0 ? room.toString('latin1', 0, size - 1).split('\0') : []) {
        const length = calls.get(file, cString(name), room, room.length);
        if (length >= 0) attributes.set(name, room.toString('latin1', 0, length));
      }
      return attributes;
    },
    setExtendedAttribute(path: Bytes, name: Bytes, value: Bytes): void {
      libc.check(calls.set(cString(path), cString(name), cString(value), value.length, 0));
    },
    makeNode(path: Bytes, { kind, mode, specialDevice }: Pick<FileStatus, 'kind' | 'mode' | 'specialDevice'>): void {
      const make = libc.bindIfPresent(NODE_PROTOTYPES)?.make;
      if (!make) throw new SystemError('ENOTSUP');
      libc.check(make(cString(path), KIND_BITS[kind] | mode, Number(specialDevice)));
    },
  };
}
