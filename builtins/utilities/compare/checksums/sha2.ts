import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2';
import { checksumUtility } from './checksum.ts';

export const sha224sum = checksumUtility({ tag: 'SHA224', hash: sha224 });
export const sha256sum = checksumUtility({ tag: 'SHA256', hash: sha256 });
export const sha384sum = checksumUtility({ tag: 'SHA384', hash: sha384 });
export const sha512sum = checksumUtility({ tag: 'SHA512', hash: sha512 });
