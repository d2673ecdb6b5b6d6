import type { Launch } from '../../runtime/host.ts';
import type { Move } from './descriptor-moves.ts';
import { cString, type Libc, SIG_DFL, SIG_IGN, type StagingCalls } from './libc.ts';
import type { Platform } from './platform.ts';
import { limitRecord } from './resource-limits.ts';
import { StringArray } from './string-array.ts';

// `posix_spawn` cannot make a program ignore a signal or give it limits. The shell would have to take those on itself for a
// moment, and would lose a signal that came just then. So the calls are made in the child, between `clone` and `execve`.
// No JavaScript can run there, but the C library can run a list of its own functions: `makecontext` makes one context for
// each call, and `uc_link` leads from each to the next. As with `vfork`, the shell waits and lends its memory meanwhile.

const FUNCTIONS = 'setcontext signal setpgid fchdir umask dup2 fcntl close setrlimit execve memset _exit'.split(' ');
/** Signals below this may have one of Node's handlers, which must not run in the child. */
const FIRST_REAL_TIME_SIGNAL = 32;
/** A copy onto a higher descriptor could fail, and the child cannot check. */
const HIGHEST_DESCRIPTOR = 255;
const STACK = 65536;
/** The calls share one stack. Each starts this much higher than the one before, which therefore cannot touch its start. */
const STACK_STEP = 64;

type Stage = readonly [name: string, first?: number, second?: number, third?: number];

export class StagedStart {
  private readonly addresses: ReadonlyMap<string, number>;
  /** The contexts that all are copied from. Signals stay blocked until the child calls `execve`. */
  private readonly blocking: Buffer;
  private readonly unblocking: Buffer;
  private readonly allSignals: Buffer;
  private readonly ownSignals: Buffer;
  private memory = Buffer.alloc(0);
  /** What the child reads, kept from the garbage collector. */
  private lent: ArrayBufferView[] = [];

  constructor(
    private readonly libc: Libc,
    private readonly call: StagingCalls,
    private readonly layout: NonNullable<Platform['context']>,
  ) {
    this.addresses = new Map(FUNCTIONS.map((name) => [name, call.dlsym(0, cString(name))]));
    const size = libc.layout['sizeof(sigset_t)'];
    [this.allSignals, this.ownSignals] = [Buffer.alloc(size, 0xff), Buffer.alloc(size)];
    [this.blocking, this.unblocking] = [this.allSignals, Buffer.alloc(size)].map((mask) => {
      const context = Buffer.alloc(layout['sizeof(ucontext_t)']);
      this.masking(mask, () => call.getcontext(context));
      return context;
    });
  }

  canStart({ takesTerminal, descriptors }: Launch): boolean {
    return !takesTerminal && Math.max(...descriptors.keys()) <= HIGHEST_DESCRIPTOR;
  }

  start(launch: Launch, moves: readonly Move[], ignored: readonly number[]): number {
    const { libc } = this;
    const { O_PATH, O_CLOEXEC, CLONE_VM, CLONE_VFORK, SIGCHLD } = libc.constants;
    // The dot makes this fail where the child could not enter the folder.
    const folder = libc.check(this.call.open(cString(`${launch.directory}/.`), O_PATH | O_CLOEXEC));
    try {
      const hasFailed = new Uint8Array(new ArrayBuffer(1));
      const [first, stack] = this.link([
        ...this.preparations(launch, folder, moves, ignored),
        [
          'execve',
          this.lend(cString(launch.path)),
          this.lend(new StringArray(libc).fill(launch.argv)),
          this.lend(new StringArray(libc).fill(launch.environment)),
        ],
        ['memset', this.lend(hasFailed), 1, 1],
        ['_exit', 127],
      ]);
      const [pid, errno] = this.masking(this.allSignals, () => [
        this.call.clone(this.addresses.get('setcontext')!, stack, CLONE_VM | CLONE_VFORK | SIGCHLD, first),
        // The child has shared it.
        libc.errno,
      ]);
      if (pid > 0 && hasFailed[0] === 0) return pid;
      if (pid > 0) libc.call.waitpid(pid, null, 0);
      throw libc.error(errno);
    } finally {
      libc.call.close(folder);
      this.lent = [];
    }
  }

  private preparations(launch: Launch, folder: number, moves: readonly Move[], ignored: readonly number[]): Stage[] {
    const { constants, platform } = this.libc;
    const stages: Stage[] = [];
    for (let signal = 1; signal < constants.NSIG; signal++) {
      if (ignored.includes(signal)) stages.push(['signal', signal, SIG_IGN]);
      else if (signal < FIRST_REAL_TIME_SIGNAL) stages.push(['signal', signal, SIG_DFL]);
    }
    if (launch.group !== undefined) stages.push(['setpgid', 0, launch.group]);
    stages.push(['fchdir', folder], ['umask', launch.umask]);
    for (const move of moves) {
      if (move.type === 'close') stages.push(['close', move.descriptor]);
      else stages.push(move.from === move.to ? ['fcntl', move.to, constants.F_SETFD, 0] : ['dup2', move.from, move.to]);
    }
    for (const [resource, limit] of launch.limits)
      stages.push(['setrlimit', platform.resources[resource][1], this.lend(limitRecord(limit))]);
    return stages;
  }

  /** Gives the addresses of the first context, and of a stack to get there on. */
  private link(stages: readonly Stage[]): [first: number, stack: number] {
    const { layout } = this;
    const size = layout['sizeof(ucontext_t)'];
    const needed = stages.length * (size + STACK_STEP) + STACK + STACK_STEP;
    if (this.memory.length < needed) this.memory = Buffer.alloc(2 * needed);
    const { memory } = this;
    const base = this.libc.addressOf(memory);
    const stack = base + stages.length * size;
    const store = (value: number, offset: number): number => memory.writeUIntLE(value, offset, 6);
    stages.forEach(([name, first = 0, second = 0, third = 0], index) => {
      const start = index * size;
      (name === 'execve' ? this.unblocking : this.blocking).copy(memory, start);
      store(base + start + size, start + layout['offsetof(ucontext_t, uc_link)']);
      store(stack, start + layout['offsetof(ucontext_t, uc_stack.ss_sp)']);
      store(STACK + (index + 1) * STACK_STEP, start + layout['offsetof(ucontext_t, uc_stack.ss_size)']);
      this.call.makecontext(base + start, this.addresses.get(name)!, 3, first, second, third);
    });
    return [base, stack + STACK];
  }

  private lend(memory: ArrayBufferView): number {
    this.lent.push(memory);
    return this.libc.addressOf(memory);
  }

  private masking<T>(mask: Buffer, run: () => T): T {
    const { SIG_SETMASK } = this.libc.constants;
    this.call.setMask(SIG_SETMASK, mask, this.ownSignals);
    try {
      return run();
    } finally {
      this.call.setMask(SIG_SETMASK, this.ownSignals, null);
    }
  }
}
