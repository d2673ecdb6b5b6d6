import type { Resource } from '../../runtime/host.ts';

/** Everything that the POSIX host takes from C headers. A test compares it with the headers of the machine. */
export interface Platform {
  readonly constants: typeof LINUX_CONSTANTS;
  /** Sizes and offsets of structures, in bytes. */
  readonly layout: typeof LINUX_LAYOUT;
  /** The offsets of the fields of `struct statx`. */
  readonly statx: typeof LINUX_STATX;
  /** For `ucontext_t`, which differs between processors. */
  readonly context?: typeof LINUX_X64_CONTEXT;
  readonly resources: Readonly<Record<Resource, readonly [name: string, value: number]>>;
}

const LINUX_CONSTANTS = {
  O_CLOEXEC: 0o2000000,
  O_NOCTTY: 0o400,
  O_NONBLOCK: 0o4000,
  O_PATH: 0o10000000,
  O_ACCMODE: 3,
  O_RDONLY: 0,
  O_WRONLY: 1,
  F_GETFL: 3,
  F_SETFL: 4,
  F_SETFD: 2,
  SEEK_CUR: 1,
  SEEK_END: 2,
  SEEK_DATA: 3,
  AT_FDCWD: -100,
  AT_EMPTY_PATH: 0x1000,
  AT_SYMLINK_NOFOLLOW: 0x100,
  STATX_ALL: 0xfff,
  PATH_MAX: 4096,
  POLLIN: 1,
  POLLOUT: 4,
  EPOLLONESHOT: 0x40000000,
  EPOLL_CTL_ADD: 1,
  EPOLL_CTL_MOD: 3,
  PIPE_BUF: 4096,
  SPLICE_F_NONBLOCK: 2,
  POSIX_SPAWN_SETPGROUP: 2,
  POSIX_SPAWN_SETSIGDEF: 4,
  POSIX_SPAWN_SETSIGMASK: 8,
  CLONE_VM: 0x100,
  CLONE_VFORK: 0x4000,
  SIG_SETMASK: 2,
  WNOHANG: 1,
  WUNTRACED: 2,
  WCONTINUED: 8,
  SIGCHLD: 17,
  SIGTTIN: 21,
  SIGTTOU: 22,
  NSIG: 65,
  RUSAGE_CHILDREN: -1,
  TCSANOW: 0,
  ECHO: 8,
  ICANON: 2,
  ISIG: 1,
  ICRNL: 0o400,
  IXON: 0o2000,
  IEXTEN: 0o100000,
  TIOCGWINSZ: 0x5413,
  VTIME: 5,
  VMIN: 6,
};

const LINUX_LAYOUT = {
  'sizeof(void *)': 8,
  'sizeof(posix_spawn_file_actions_t)': 80,
  'sizeof(posix_spawnattr_t)': 336,
  'sizeof(sigset_t)': 128,
  'sizeof(struct sigaction)': 152,
  'sizeof(struct pollfd)': 8,
  'sizeof(struct rlimit)': 16,
  'sizeof(struct rusage)': 144,
  'sizeof(struct statx)': 256,
  'sizeof(struct timespec)': 16,
  'sizeof(struct termios)': 60,
  'sizeof(struct winsize)': 8,
  'offsetof(struct termios, c_iflag)': 0,
  'offsetof(struct termios, c_lflag)': 12,
  'offsetof(struct termios, c_cc)': 17,
};

const LINUX_STATX = {
  stx_blksize: 4,
  stx_nlink: 16,
  stx_uid: 20,
  stx_gid: 24,
  stx_mode: 28,
  stx_ino: 32,
  stx_size: 40,
  stx_blocks: 48,
  stx_atime: 64,
  stx_btime: 80,
  stx_ctime: 96,
  stx_mtime: 112,
  stx_rdev_major: 128,
  stx_rdev_minor: 132,
  stx_dev_major: 136,
  stx_dev_minor: 140,
};

const LINUX_X64_CONTEXT = {
  'sizeof(ucontext_t)': 968,
  'offsetof(ucontext_t, uc_link)': 8,
  'offsetof(ucontext_t, uc_stack.ss_sp)': 16,
  'offsetof(ucontext_t, uc_stack.ss_size)': 32,
};

const LINUX: Platform = {
  constants: LINUX_CONSTANTS,
  layout: LINUX_LAYOUT,
  statx: LINUX_STATX,
  resources: {
    cpu: ['RLIMIT_CPU', 0],
    fileSize: ['RLIMIT_FSIZE', 1],
    data: ['RLIMIT_DATA', 2],
    stack: ['RLIMIT_STACK', 3],
    core: ['RLIMIT_CORE', 4],
    residentMemory: ['RLIMIT_RSS', 5],
    processes: ['RLIMIT_NPROC', 6],
    openFiles: ['RLIMIT_NOFILE', 7],
    lockedMemory: ['RLIMIT_MEMLOCK', 8],
    virtualMemory: ['RLIMIT_AS', 9],
    fileLocks: ['RLIMIT_LOCKS', 10],
    pendingSignals: ['RLIMIT_SIGPENDING', 11],
    messageQueues: ['RLIMIT_MSGQUEUE', 12],
    nice: ['RLIMIT_NICE', 13],
    realTimePriority: ['RLIMIT_RTPRIO', 14],
    realTimeTimeout: ['RLIMIT_RTTIME', 15],
  },
};

const PLATFORMS: Readonly<Record<string, Platform>> = {
  'linux-x64': { ...LINUX, context: LINUX_X64_CONTEXT },
  'linux-arm64': LINUX,
};

/** Undefined where the table has no row, and the portable host is used. */
export function currentPlatform(): Platform | undefined {
  return PLATFORMS[`${process.platform}-${process.arch}`];
}
