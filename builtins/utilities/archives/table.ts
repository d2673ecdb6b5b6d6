import type { Loaders } from '../shared/define.ts';

export const ARCHIVES: Loaders = {
  gunzip: () => (require('./gzip/gzip.ts') as typeof import('./gzip/gzip.ts')).gunzip,
  gzip: () => (require('./gzip/gzip.ts') as typeof import('./gzip/gzip.ts')).gzip,
  tar: () => (require('./tar/tar.ts') as typeof import('./tar/tar.ts')).tar,
  zcat: () => (require('./gzip/gzip.ts') as typeof import('./gzip/gzip.ts')).zcat,
};
