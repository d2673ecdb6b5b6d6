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

/** The rows of a file such as /etc/passwd. */
function table(path: string, separator: string | RegExp): Bytes[][] {
  const lines = attempt(() => fs.readFileSync(path, 'latin1').split('\n')) ?? [];
  return lines
    .map((line) => line.replace(/#.*/, '').trim())
    .filter(Boolean)
    .map((line) => line.split(separator));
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

export function nodeSystem(executable: Bytes): System {
  const accounts: Partial<Record<'users' | 'groups', Map<number, Bytes>>> = {};
  const effectiveGid = process.getegid?.() ?? 0;
  return {
    pid: process.pid,
    parentPid: process.ppid,
    uid: process.getuid?.() ?? 0,
    effectiveUid: process.geteuid?.() ?? 0,
    effectiveGid,
    executable,
    runtime: { command: RUNTIME_COMMAND.map(encode), variable: (name) => process.env[name] },
    osType: OS_TYPES[process.platform] ?? process.platform,
    machine:
      process.platform === 'darwin' && process.arch === 'arm64' ? 'arm64' : (MACHINES[process.arch] ?? process.arch),
    signals: signalNames(),
    groups: () => [...new Set([effectiveGid, ...(process.getgroups?.() ?? [])])],
    hostName: () => encode(os.hostname()),
    user(name) {
      const row = name === undefined ? undefined : table('/etc/passwd', ':').find(([login]) => login === name);
      if (row) return { name: row[0], home: row[5], shell: row[6] };
      const user = currentUser();
      return name === undefined || name === user?.name ? user : undefined;
    },
    accounts: (kind) =>
      (accounts[kind] ??= new Map(
        table(kind === 'users' ? '/etc/passwd' : '/etc/group', ':')
          .reverse()
          .map((row) => [Number(row[2]), row[0]]),
      )),
    kernel: () => ({
      name: os.type(),
      release: encode(os.release()),
      version: encode(os.version()),
      processors: os.availableParallelism(),
    }),
    catalogue(kind) {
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
