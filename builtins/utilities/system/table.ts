import type { Loaders } from '../shared/define.ts';

export const SYSTEM: Loaders = {
  bash: () => (require('./shells.ts') as typeof import('./shells.ts')).shell,
  clear: () => (require('./clear.ts') as typeof import('./clear.ts')).clear,
  env: () => (require('./env.ts') as typeof import('./env.ts')).env,
  hostname: () => (require('./machine.ts') as typeof import('./machine.ts')).hostname,
  id: () => (require('./identity.ts') as typeof import('./identity.ts')).id,
  nproc: () => (require('./machine.ts') as typeof import('./machine.ts')).nproc,
  printenv: () => (require('./env.ts') as typeof import('./env.ts')).printenv,
  sh: () => (require('./shells.ts') as typeof import('./shells.ts')).shell,
  sleep: () => (require('./sleep.ts') as typeof import('./sleep.ts')).sleep,
  timeout: () => (require('./timeout.ts') as typeof import('./timeout.ts')).timeout,
  uname: () => (require('./machine.ts') as typeof import('./machine.ts')).uname,
  which: () => (require('./which.ts') as typeof import('./which.ts')).which,
  whoami: () => (require('./identity.ts') as typeof import('./identity.ts')).whoami,
  yes: () => (require('./yes.ts') as typeof import('./yes.ts')).yes,
};
