import type { Bytes } from '../../../grammar/bytes.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Files } from '../../../src/runtime/utility.ts';

export type ExtendedAttributes = readonly (readonly [name: Bytes, value: Bytes])[];

/** The system gives these to each new file by its own rules. */
const NOT_COPIED = /^(?:security\.(?:selinux|evm)$|system\.(?!posix_acl_))/;

/** A file's access control lists, which belong to its mode, and its other attributes. */
export function extendedAttributesOf(
  files: Files,
  path: Bytes,
): { access: ExtendedAttributes; others: ExtendedAttributes } {
  const all = [...(files.extended()?.extendedAttributes(path) ?? [])];
  const copied = all.filter(([name]) => !NOT_COPIED.test(name));
  return {
    access: copied.filter(([name]) => name.startsWith('system.')),
    others: copied.filter(([name]) => !name.startsWith('system.')),
  };
}

/** As with GNU, it is no error where the file system or the user's rights do not allow one. */
export function setExtendedAttributes(files: Files, path: Bytes, attributes: ExtendedAttributes): void {
  for (const [name, value] of attributes) {
    try {
      files.extended()?.setExtendedAttribute(path, name, value);
    } catch (error) {
      if (!['ENOTSUP', 'EOPNOTSUPP', 'EPERM'].some((code) => isSystemError(error, code))) throw error;
    }
  }
}
