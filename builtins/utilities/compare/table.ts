import type { Loaders } from '../shared/define.ts';
import { standIns } from '../stand-ins.ts';

const legacy = (): typeof import('./checksums/legacy.ts') =>
  require('./checksums/legacy.ts') as typeof import('./checksums/legacy.ts');
const sha2 = (): typeof import('./checksums/sha2.ts') =>
  require('./checksums/sha2.ts') as typeof import('./checksums/sha2.ts');

export const COMPARE: Loaders = {
  cmp: () => (require('./cmp.ts') as typeof import('./cmp.ts')).cmp,
  diff: () => (require('./diff/diff.ts') as typeof import('./diff/diff.ts')).diff,
  md5sum: () => legacy().md5sum,
  sha1sum: () => legacy().sha1sum,
  sha224sum: () => sha2().sha224sum,
  sha256sum: () => sha2().sha256sum,
  sha384sum: () => sha2().sha384sum,
  sha512sum: () => sha2().sha512sum,
  ...standIns({
    cksum: () => (require('./checksums/cksum.ts') as typeof import('./checksums/cksum.ts')).cksum,
    patch: () => (require('./patch/patch.ts') as typeof import('./patch/patch.ts')).patch,
    shasum: () => (require('./checksums/shasum.ts') as typeof import('./checksums/shasum.ts')).shasum,
  }),
};
