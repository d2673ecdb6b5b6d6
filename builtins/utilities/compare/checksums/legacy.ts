import { md5, sha1 } from '@noble/hashes/legacy';
import { checksumUtility } from './checksum.ts';

export const md5sum = checksumUtility({ tag: 'MD5', hash: md5 });
export const sha1sum = checksumUtility({ tag: 'SHA1', hash: sha1 });
