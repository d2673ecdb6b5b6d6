import fs from 'node:fs';
import os from 'node:os';
import { type Bytes, encode } from '../../../grammar/bytes.ts';
import type { Clock, System } from '../../runtime/host.ts';
import { attempt } from './native.ts';
import { RUNTIME_COMMAND } from './runtime.ts';

const LONGEST_TIMER = 2 ** 31 - 1;
const OS_TYPES: Readonly<Record<string, Bytes>> = { linux: 'linux-gnu', win32: 'msys' };
const MACHINES: Readonly<Record<string, Bytes>> = { x64: 'x86_64', arm64: 'aarch64', ia32: 'i686' };
/** Other names for signals that bash knows by one. */
const SYNONYMS = ['SIGIOT', 'SIGPOLL', 'SIGUNUSED'];

export const nodeClock: Clock = {
  now: () => process.uptime() * 1000,
  defer: (callback) => void setImmediate(callback),
  until: (time) => (wake) => {
    const timer = setTimeout(wake, Math.min(LONGEST_TIMER, Math.ceil(time - nodeClock.now())));
    return () => clearTimeout(timer);
  },
};

function signalNames(): Map<number, Bytes> {
  const named = Object.entries(os.constants.signals).filter(([name]) => !SYNONYMS.includes(name));
  const names = new Map(named.sort((a, b) => a[1] - b[1]).map(([name, number]) => [number, name.slice(3)]));
  for (let step = 0; process.platform === 'linux' && step <= 30; step++) {
    names.set(34 + step, step <= 15 ? `RTMIN${step ? `+${step}` : ''}` : `RTMAX${step - 30 || ''}`);
  }
  return names;
}

function nameService(): typeof import('./name-service.ts') {
  return require('./name-service.ts') as typeof import('./name-service.ts');
}

function addresses(): Bytes[] {
  const all = Object.values(attempt(() => os.networkInterfaces()) ?? {}).flatMap((list) => list ?? []);
  const outer = all.filter(({ internal, address }) => !internal && !address.startsWith('fe80:'));
  return outer.sort((a, b) => Number(a.family === 'IPv6') - Number(b.family === 'IPv6')).map(({ address }) => address);
}

function currentUser(): ReturnType<System['user']> {
  try {
    const { username, homedir, shell } = os.userInfo();
    return { name: encode(username), home: encode(homedir), shell: encode(shell ?? '') };
  } catch {
    // The user id has no entry, as is common in containers.
    return undefined;
  }
}

/** Node's own source takes longer to load than most scripts take to run. */
function fillRandomly(numbers: Uint16Array): boolean {
  if (process.platform === 'win32' || 'permission' in process) return false;
  const descriptor = attempt(() => fs.openSync('/dev/urandom', 'r'));
  if (descriptor === undefined) return false;
  const count = attempt(() => fs.readSync(descriptor, new Uint8Array(numbers.buffer)));
  fs.closeSync(descriptor);
  return count === numbers.byteLength;
}

export function nodeSystem(executable: Bytes): System {
  const effectiveGid = process.getegid?.() ?? 0;
  return {
    pid: process.pid,
    parentPid: process.ppid,
    uid: process.getuid?.() ?? 0,
    effectiveUid: process.geteuid?.() ?? 0,
    gid: process.getgid?.() ?? 0,
    effectiveGid,
    executable,
    runtime: { command: RUNTIME_COMMAND.map(encode), variable: (name) => process.env[name] },
    osType: OS_TYPES[process.platform] ?? process.platform,
    machine:
      process.platform === 'darwin' && process.arch === 'arm64' ? 'arm64' : (MACHINES[process.arch] ?? process.arch),
    signals: signalNames(),
    groups: () => [...new Set([effectiveGid, ...(process.getgroups?.() ?? [])])],
    fillRandomly,
    hasher: (name) => (require('./hasher.ts') as typeof import('./hasher.ts')).nativeHasher(name),
    hostName: () => encode(os.hostname()),
    user(name) {
      const row = name === undefined ? undefined : nameService().directory('passwd').find(name);
      if (row) return { name: row[0], home: row[5], shell: row[6] };
      const user = currentUser();
      return name === undefined || name === user?.name ? user : undefined;
    },
    accounts: (kind) => nameService().directory(kind === 'users' ? 'passwd' : 'group'),
    groupsOf: (user) => nameService().groupsOf(user),
    addresses,
    resolve: (host) => nameService().resolve(host),
    kernel: () => ({
      name: os.type(),
      release: encode(os.release()),
      version: encode(os.version()),
      processors: os.availableParallelism(),
      get installedProcessors(): number {
        return os.cpus().length || os.availableParallelism();
      },
    }),
    catalogue(kind) {
      const { table } = nameService();
      if (kind === 'hosts') return table('/etc/hosts', /\s+/).flatMap((row) => row.slice(1));
      return table({ users: '/etc/passwd', groups: '/etc/group', services: '/etc/services' }[kind], /[:\s]/).map(
        (row) => row[0],
      );
    },
    niceness: () => os.getPriority(),
    setNiceness: (pid, niceness) => attempt(() => os.setPriority(pid, niceness)),
    ownTime() {
      const { user, system } = process.cpuUsage();
      return { user: user / 1e6, system: system / 1e6 };
    },
  };
}
