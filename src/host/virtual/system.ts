import type { Bytes } from '../../../grammar/bytes.ts';
import { fixedAccounts } from '../../runtime/accounts.ts';
import type { System } from '../../runtime/host.ts';
import { SANDBOX_USER } from './inode.ts';

const SIGNALS =
  'HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS';
const NAME = 'user';
const ACCOUNTS: ReadonlyMap<number, Bytes> = new Map([
  [0, 'root'],
  [SANDBOX_USER.uid, NAME],
]);

/** A made-up Linux machine, which tells a script nothing of the real one. */
export const SANDBOX_SYSTEM: System = {
  pid: 1,
  parentPid: 0,
  uid: SANDBOX_USER.uid,
  effectiveUid: SANDBOX_USER.uid,
  gid: SANDBOX_USER.gid,
  effectiveGid: SANDBOX_USER.gid,
  executable: '/usr/bin/bash',
  osType: 'linux-gnu',
  machine: 'x86_64',
  signals: new Map(SIGNALS.split(' ').map((name, index) => [index + 1, name])),
  groups: () => [SANDBOX_USER.gid],
  hostName: () => 'sandbox',
  user: (name = NAME) => (name === NAME ? { name, home: '/', shell: '/usr/bin/bash' } : undefined),
  accounts: () => fixedAccounts(ACCOUNTS),
  groupsOf: (user) => (user === NAME ? [SANDBOX_USER.gid] : user === 'root' ? [0] : []),
  addresses: () => [],
  resolve: (name) => ({ name, addresses: ['127.0.0.1'] }),
  kernel: () => ({ name: 'Linux', release: '0.0.0', version: 'limpet', processors: 1, installedProcessors: 1 }),
  catalogue: (kind) => (kind === 'users' || kind === 'groups' ? [...ACCOUNTS.values()] : []),
  ownTime: () => ({ user: 0, system: 0 }),
};
