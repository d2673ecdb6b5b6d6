import type { System } from '../../runtime/host.ts';
import type { Flavour } from '../node/unix-host.ts';
import { Children } from './children.ts';
import { loadKoffi } from './koffi.ts';
import { cString, Libc, SIG_DFL } from './libc.ts';
import { currentPlatform } from './platform.ts';
import { Peephole, polledNamedPipes, PolledStream } from './polled-stream.ts';
import { Poller } from './poller.ts';
import { PosixPrograms } from './programs.ts';
import { PosixTerminal } from './terminal.ts';

function loadLibc(): Libc | undefined {
  const platform = currentPlatform();
  try {
    return platform && new Libc(loadKoffi(), platform);
  } catch {
    // koffi is optional, and an old C library lacks some of the functions.
    return undefined;
  }
}

function timespec(time: bigint): [seconds: bigint, nanoseconds: bigint] {
  const nanoseconds = ((time % 1_000_000_000n) + 1_000_000_000n) % 1_000_000_000n;
  return [(time - nanoseconds) / 1_000_000_000n, nanoseconds];
}

/** The host that calls the C library, or undefined where that cannot be done. */
export function posixFlavour(system: System): Flavour | undefined {
  const libc = loadLibc();
  if (!libc) return undefined;
  const tools = { libc, poller: new Poller(libc), peephole: new Peephole(libc), terminal: new PosixTerminal(libc) };
  const children = new Children(libc);
  return {
    stream: (descriptor) => new PolledStream(descriptor, tools),
    namedPipes: () => polledNamedPipes(tools),
    tell(descriptor) {
      const offset = libc.call.lseek(descriptor, 0, libc.constants.SEEK_CUR);
      return offset < 0 ? undefined : offset;
    },
    seekToEnd: (descriptor) => libc.call.lseek(descriptor, 0, libc.constants.SEEK_END) >= 0,
    flushAll: () => void libc.call.sync(),
    makeFifo: (path, permissions) => void libc.check(libc.call.mkfifo(cString(path), permissions)),
    setTimes(path, times, followLinks) {
      const { AT_FDCWD, AT_SYMLINK_NOFOLLOW } = libc.constants;
      const values = times === 'now' ? null : BigInt64Array.from([times.accessed, times.modified].flatMap(timespec));
      libc.check(libc.call.utimensat(AT_FDCWD, cString(path), values, followLinks ? 0 : AT_SYMLINK_NOFOLLOW));
    },
    seekData(descriptor, position) {
      const start = libc.call.lseek(descriptor, position, libc.constants.SEEK_DATA);
      return start >= 0 ? start : libc.error().code === 'ENXIO' ? Infinity : position;
    },
    extended: () => (require('./extended-files.ts') as typeof import('./extended-files.ts')).extendedFiles(libc),
    quickFiles() {
      const calls = libc.fileCalls();
      return calls && new (require('./quick-files.ts') as typeof import('./quick-files.ts')).LibcFiles(libc, calls);
    },
    programs: new PosixPrograms(tools, children),
    block: () => [children.collect(), tools.poller.pollHere(1)].includes(true),
    confineCompiler: () =>
      (require('./compiler-threads.ts') as typeof import('./compiler-threads.ts')).confineCompilerThreads(libc),
    raise(signal) {
      libc.call.signal(signal, SIG_DFL);
      libc.call.kill(system.pid, signal);
    },
  };
}
