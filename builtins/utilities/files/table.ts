import type { Loaders } from '../shared/define.ts';
import { standIns } from '../stand-ins.ts';

export const FILES: Loaders = {
  basename: () => (require('./names.ts') as typeof import('./names.ts')).basename,
  chmod: () => (require('./chmod.ts') as typeof import('./chmod.ts')).chmod,
  cp: () => (require('./cp.ts') as typeof import('./cp.ts')).cp,
  dirname: () => (require('./names.ts') as typeof import('./names.ts')).dirname,
  install: () => (require('./install.ts') as typeof import('./install.ts')).install,
  ln: () => (require('./ln.ts') as typeof import('./ln.ts')).ln,
  mkdir: () => (require('./create.ts') as typeof import('./create.ts')).mkdir,
  mkfifo: () => (require('./create.ts') as typeof import('./create.ts')).mkfifo,
  mktemp: () => (require('./mktemp.ts') as typeof import('./mktemp.ts')).mktemp,
  mv: () => (require('./mv.ts') as typeof import('./mv.ts')).mv,
  readlink: () => (require('./resolve.ts') as typeof import('./resolve.ts')).readlink,
  realpath: () => (require('./resolve.ts') as typeof import('./resolve.ts')).realpath,
  rm: () => (require('./remove.ts') as typeof import('./remove.ts')).rm,
  rmdir: () => (require('./remove.ts') as typeof import('./remove.ts')).rmdir,
  touch: () => (require('./touch.ts') as typeof import('./touch.ts')).touch,
  truncate: () => (require('./truncate.ts') as typeof import('./truncate.ts')).truncate,
  unlink: () => (require('./remove.ts') as typeof import('./remove.ts')).unlink,
  ...standIns({
    chgrp: () => (require('./chown.ts') as typeof import('./chown.ts')).chgrp,
    chown: () => (require('./chown.ts') as typeof import('./chown.ts')).chown,
    sync: () => (require('./sync.ts') as typeof import('./sync.ts')).sync,
  }),
};
