import os from 'node:os';
import type * as Koffi from 'koffi';
import type { Bytes } from '../../../grammar/bytes.ts';
import { SystemError } from '../../runtime/system-error.ts';
import type { Platform } from './platform.ts';

const PROTOTYPES = {
  close: 'int close(int)',
  dup2: 'int dup2(int, int)',
  chdir: 'int chdir(void *)',
  epollCreate: 'int epoll_create1(int)',
  epollControl: 'int epoll_ctl(int, int, int, void *)',
  epollWait: 'int epoll_wait(int, void *, int, int)',
  execve: 'int execve(void *, void *, void *)',
  exit: 'void _exit(int)',
  fcntl: 'int fcntl(int, int, int)',
  getpgid: 'int getpgid(int)',
  getrusage: 'int getrusage(int, void *)',
  ioctl: 'int ioctl(int, unsigned long, void *)',
  isatty: 'int isatty(int)',
  kill: 'int kill(int, int)',
  lseek: 'int64 lseek(int, int64, int)',
  mkfifo: 'int mkfifo(void *, unsigned int)',
  pipe2: 'int pipe2(void *, int)',
  poll: 'int poll(void *, size_t, int)',
  prlimit: 'int prlimit(int, int, void *, void *)',
  setpgid: 'int setpgid(int, int)',
  sigaction: 'int sigaction(int, void *, void *)',
  sigaddset: 'int sigaddset(void *, int)',
  signal: 'intptr_t signal(int, intptr_t)',
  sync: 'void sync()',
  tcgetattr: 'int tcgetattr(int, void *)',
  tcgetpgrp: 'int tcgetpgrp(int)',
  tcsetpgrp: 'int tcsetpgrp(int, int)',
  tcsetattr: 'int tcsetattr(int, int, void *)',
  tee: 'intptr_t tee(int, int, size_t, unsigned int)',
  utimensat: 'int utimensat(int, void *, void *, int)',
  waitpid: 'int waitpid(int, void *, int)',
  spawn: 'int posix_spawn(void *, void *, void *, void *, void *, void *)',
  actionsInit: 'int posix_spawn_file_actions_init(void *)',
  actionsDestroy: 'int posix_spawn_file_actions_destroy(void *)',
  addChdir: 'int posix_spawn_file_actions_addchdir_np(void *, void *)',
  addClose: 'int posix_spawn_file_actions_addclose(void *, int)',
  addDup2: 'int posix_spawn_file_actions_adddup2(void *, int, int)',
  attributesInit: 'int posix_spawnattr_init(void *)',
  setFlags: 'int posix_spawnattr_setflags(void *, short)',
  setGroup: 'int posix_spawnattr_setpgroup(void *, int)',
  setSignalDefaults: 'int posix_spawnattr_setsigdefault(void *, void *)',
  setSignalMask: 'int posix_spawnattr_setsigmask(void *, void *)',
};

/** Only work on many files needs these, and can do without them. */
const FILE_PROTOTYPES = {
  access: 'int access(uintptr_t, int)',
  close: PROTOTYPES.close,
  open: 'int open(uintptr_t, int)',
  read: 'intptr_t read(int, uintptr_t, size_t)',
  statx: 'int statx(int, uintptr_t, int, unsigned int, uintptr_t)',
};

/** For `StagedStart`. musl has no contexts. */
const STAGING_PROTOTYPES = {
  clone: 'int clone(uintptr_t, uintptr_t, int, uintptr_t)',
  dlsym: 'uintptr_t dlsym(uintptr_t, void *)',
  getcontext: 'int getcontext(void *)',
  makecontext: 'void makecontext(uintptr_t, uintptr_t, int, intptr_t, intptr_t, intptr_t)',
  open: 'int open(void *, int)',
  setMask: 'int pthread_sigmask(int, void *, void *)',
};

/** It came with glibc 2.35. */
const ADD_FOREGROUND = 'int posix_spawn_file_actions_addtcsetpgrp_np(void *, int)';

type Argument = number | ArrayBufferView | null;

interface CFunction {
  (...args: Argument[]): number;
  /** Makes the call on a thread of Node's pool. The last argument is the callback. */
  async(...args: (Argument | (() => void))[]): void;
}

export type FileCalls = Readonly<Record<keyof typeof FILE_PROTOTYPES, CFunction>>;

export type StagingCalls = Readonly<Record<keyof typeof STAGING_PROTOTYPES, CFunction>>;

export const SIG_DFL = 0;
export const SIG_IGN = 1;

export function cString(text: Bytes): Buffer {
  return Buffer.from(`${text}\0`, 'latin1');
}

/** The C library of this process. Making one throws where koffi is missing, or the library is too old. */
export class Libc {
  readonly call: Readonly<Record<keyof typeof PROTOTYPES, CFunction>>;
  readonly constants: Platform['constants'];
  readonly layout: Platform['layout'];
  private readonly library: ReturnType<typeof Koffi.load>;

  constructor(
    private readonly koffi: typeof Koffi,
    readonly platform: Platform,
  ) {
    this.library = koffi.load(null);
    this.call = this.bindOnDemand(PROTOTYPES);
    // A C library that has this one has all the others.
    void this.call.addChdir;
    this.constants = platform.constants;
    this.layout = platform.layout;
  }

  /** Looks up the spawn action that gives a program the terminal. Only an interactive shell needs it. */
  foregroundAction(): CFunction | undefined {
    return this.bindIfPresent({ add: ADD_FOREGROUND })?.add;
  }

  fileCalls(): FileCalls | undefined {
    return this.bindIfPresent(FILE_PROTOTYPES);
  }

  stagingCalls(): StagingCalls | undefined {
    return this.bindIfPresent(STAGING_PROTOTYPES);
  }

  /** Has Node's event loop call back while the descriptor is readable. Undefined where koffi cannot arrange that. */
  watchInLoop(descriptor: number, callback: () => void): Koffi.node.PollHandle | undefined {
    try {
      return this.koffi.node.poll(descriptor, { readable: true }, callback);
    } catch {
      return undefined;
    }
  }

  /** It holds while the memory is kept. A typed array of up to 64 bytes may be moved. */
  addressOf(memory: ArrayBufferView): number {
    // On Deno koffi takes no DataView.
    return Number(this.koffi.address(memory.buffer)) + memory.byteOffset;
  }

  get errno(): number {
    return this.koffi.errno();
  }

  error(number: number = this.errno): SystemError {
    return new SystemError(Object.entries(os.constants.errno).find(([, value]) => value === number)?.[0] ?? 'EIO');
  }

  /** Throws where a call has returned -1. */
  check(result: number): number {
    if (result < 0) throw this.error();
    return result;
  }

  /** For the spawn functions, which return their error number. */
  require(result: number): void {
    if (result !== 0) throw this.error(result);
  }

  pipe(): [read: number, write: number] {
    const ends = new Int32Array(2);
    this.check(this.call.pipe2(ends, this.constants.O_CLOEXEC));
    return [ends[0], ends[1]];
  }

  private bind<Name extends string>(prototypes: Record<Name, string>): Record<Name, CFunction> {
    const functions = Object.entries<string>(prototypes).map(([name, prototype]) => [
      name,
      this.library.func(prototype),
    ]);
    return Object.fromEntries(functions) as Record<Name, CFunction>;
  }

  /** Most scripts call a handful, and binding all would take a millisecond. */
  private bindOnDemand<Name extends string>(prototypes: Record<Name, string>): Record<Name, CFunction> {
    const bindOne = (_: object, name: Name, functions: object): CFunction => {
      const value = this.library.func(prototypes[name]) as CFunction;
      Object.defineProperty(functions, name, { value });
      return value;
    };
    return Object.create(new Proxy({}, { get: bindOne })) as Record<Name, CFunction>;
  }

  bindIfPresent<Name extends string>(prototypes: Record<Name, string>): Record<Name, CFunction> | undefined {
    try {
      return this.bind(prototypes);
    } catch {
      return undefined;
    }
  }
}
