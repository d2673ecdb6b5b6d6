import type { Loaders } from '../shared/define.ts';
import { standIns } from '../stand-ins.ts';

export const ARCHIVES: Loaders = {
  gunzip: () => (require('./gzip/gzip.ts') as typeof import('./gzip/gzip.ts')).gunzip,
  gzip: () => (require('./gzip/gzip.ts') as typeof import('./gzip/gzip.ts')).gzip,
  tar: () => (require('./tar/tar.ts') as typeof import('./tar/tar.ts')).tar,
  zcat: () => (require('./gzip/gzip.ts') as typeof import('./gzip/gzip.ts')).zcat,
  ...standIns({
    bunzip2: () => (require('./bzip2/bzip2.ts') as typeof import('./bzip2/bzip2.ts')).bunzip2,
    bzcat: () => (require('./bzip2/bzip2.ts') as typeof import('./bzip2/bzip2.ts')).bzcat,
    bzip2: () => (require('./bzip2/bzip2.ts') as typeof import('./bzip2/bzip2.ts')).bzip2,
    lzcat: () => (require('./xz/xz.ts') as typeof import('./xz/xz.ts')).xzcat,
    unlzma: () => (require('./xz/xz.ts') as typeof import('./xz/xz.ts')).unxz,
    unxz: () => (require('./xz/xz.ts') as typeof import('./xz/xz.ts')).unxz,
    unzip: () => (require('./zip/unzip.ts') as typeof import('./zip/unzip.ts')).unzip,
    unzstd: () => (require('./zstd/zstd.ts') as typeof import('./zstd/zstd.ts')).unzstd,
    xz: () => (require('./xz/xz.ts') as typeof import('./xz/xz.ts')).xz,
    xzcat: () => (require('./xz/xz.ts') as typeof import('./xz/xz.ts')).xzcat,
    zip: () => (require('./zip/zip.ts') as typeof import('./zip/zip.ts')).zip,
    zipinfo: () => (require('./zip/unzip.ts') as typeof import('./zip/unzip.ts')).zipinfo,
    zstd: () => (require('./zstd/zstd.ts') as typeof import('./zstd/zstd.ts')).zstd,
    zstdcat: () => (require('./zstd/zstd.ts') as typeof import('./zstd/zstd.ts')).zstdcat,
  }),
};
