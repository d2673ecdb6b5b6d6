import type { Loaders } from '../shared/define.ts';
import { standIns } from '../stand-ins.ts';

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
  ...standIns({
    getconf: () => (require('./getconf.ts') as typeof import('./getconf.ts')).getconf,
    getopt: () => (require('./getopt.ts') as typeof import('./getopt.ts')).getopt,
    nice: () => (require('./nice.ts') as typeof import('./nice.ts')).nice,
    nohup: () => (require('./nohup.ts') as typeof import('./nohup.ts')).nohup,
    tput: () => (require('./tput/tput.ts') as typeof import('./tput/tput.ts')).tput,
    tty: () => (require('./tty.ts') as typeof import('./tty.ts')).tty,
    uuidgen: () => (require('./uuidgen.ts') as typeof import('./uuidgen.ts')).uuidgen,
  }),
};
