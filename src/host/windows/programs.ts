import type { ChildProcess } from 'node:child_process';
import type { Bytes } from '../../../grammar/bytes.ts';
import type { Channel } from '../../runtime/channels/channel.ts';
import { descriptorNamed } from '../../runtime/channels/descriptors.ts';
import type { FileSystem, Launch, ProgramEvent } from '../../runtime/host.ts';
import { defaultAction, Signal } from '../../runtime/jobs/signals.ts';
import type { Step } from '../../runtime/step.ts';
import { SystemError } from '../../runtime/system-error.ts';
import { call } from '../node/native.ts';
import { RealChannel } from '../node/real-channel.ts';
import { failure, PortablePrograms } from '../portable/programs.ts';
import { SANDBOX_SYSTEM } from '../virtual/system.ts';
import { convertArgument, pathConverter } from './arguments.ts';
import { locate, OWN_NODE, starterFor } from './commands.ts';
import { DescriptorPath } from './descriptor-paths.ts';
import type { Environment } from './environment.ts';
import { fromNative, toNative } from './paths.ts';
import { RelayedPipe } from './pipe.ts';
import { endTree, isRunning } from './process-tree.ts';
import { comesWithWindows } from './program-search.ts';

/** Windows has no signals. The shell and its jobs pass those of Linux among themselves. */
export const SIGNALS: ReadonlyMap<number, Bytes> = SANDBOX_SYSTEM.signals;

/** The exit codes for Ctrl-C, a bad address, a stack overflow and a bad instruction, with the signals that they are. */
const CRASHES: ReadonlyMap<number, number> = new Map([
  [0xc000013a, Signal.Interrupt],
  [0xc0000005, 11],
  [0xc00000fd, 11],
  [0xc000001d, 4],
]);

/** How long a program has to end by itself after Ctrl-C, in milliseconds. */
const GRACE = 1000;

/** Each process hears of Ctrl-C in its own time. This is how long the shell waits for it once a program has died of it. */
const LAG = 500;

interface Running {
  /** It was started in the background. */
  readonly ignoresInterrupt: boolean;
  /** It would not survive the shell's process. */
  readonly needsShell: boolean;
  /** The signal that it has been ended for. */
  signal?: number;
  /** Ctrl-C has just been pressed. */
  isInterrupted?: boolean;
}

function ending(code: number, sent: number | undefined): ProgramEvent {
  const signal = sent ?? CRASHES.get(code >>> 0);
  if (signal !== undefined) return { type: 'killed', signal, dumpedCore: false };
  // A status has 8 bits, and a failure must not become 0.
  return { type: 'exited', status: code === 0 ? 0 : code & 0xff || 0xff };
}

export class WindowsPrograms extends PortablePrograms {
  private readonly running = new Map<number, Running>();

  constructor(
    private readonly files: FileSystem,
    private readonly environment: Environment,
  ) {
    super();
  }

  override readonly pipe = (): { reader: Channel; writer: Channel } => new RelayedPipe();

  /** Lets `#!/usr/bin/env node` work where PATH has no Node. */
  find(name: Bytes): Bytes | undefined {
    return name === 'node' && OWN_NODE ? fromNative(OWN_NODE) : undefined;
  }

  override start(launch: Launch, report: (event: ProgramEvent) => void): Step<number> {
    const { start, canDetach } = starterFor(this.files, launch);
    const paths = new Map<number, DescriptorPath>();
    const closePaths = (): Promise<unknown> => Promise.all([...paths.values()].map((path) => path.close()));
    const ignoresInterrupt = launch.ignoredSignals.includes(Signal.Interrupt);
    let child: ChildProcess | undefined;
    let detached: boolean;
    try {
      const args = this.argumentsFor(launch, paths);
      const shared = new Map([...launch.descriptors].filter(([number]) => number <= 2 || !paths.has(number)));
      const stdio = Array.from(
        { length: Math.max(2, ...shared.keys()) + 1 },
        (_, n) => shared.get(n)?.expose() ?? 'ignore',
      );
      // Only a program without a console outlives Node, and the shell's pipes do not.
      const standsAlone = [...shared.values()].every(
        (channel) => channel instanceof RealChannel && !channel.isTerminal(),
      );
      detached = ignoresInterrupt && canDetach && standsAlone && paths.size === 0;
      const env = this.environment.forProgram(launch.environment, pathConverter(launch));
      child = call(() => start(args, { cwd: toNative(launch.directory), env, stdio, detached, windowsHide: detached }));
    } finally {
      if (child?.pid === undefined) void closePaths();
    }
    const { pid } = child;
    if (pid === undefined) return failure(child);
    const program: Running = { ignoresInterrupt, needsShell: !detached };
    this.running.set(pid, program);
    child.once('exit', (code) => {
      this.running.delete(pid);
      const sent = program.signal ?? (program.isInterrupted ? Signal.Interrupt : undefined);
      const event = ending(code ?? 1, sent);
      const wasFirst = sent === undefined && event.type === 'killed' && event.signal === Signal.Interrupt;
      void closePaths().then(() => (wasFirst ? setTimeout(report, LAG, event) : report(event)));
    });
    // Whoever runs the shell decides how long the process stays.
    child.unref();
    return pid;
  }

  /** Any signal that would end a program ends it at once, with all that it has started. */
  override kill(target: number, signal: number): void {
    if (target === 0 || target === -process.pid) return this.killAll(signal);
    const pid = Math.abs(target);
    const program = this.running.get(pid);
    if (!program && (target < 0 || !isRunning(pid))) throw new SystemError('ESRCH');
    const action = signal === 0 ? 'ignore' : defaultAction(SIGNALS.get(signal));
    if (action === 'stop') throw new SystemError('ENOTSUP');
    // A program whose end has yet to be reported takes signals as a zombie does.
    if (action !== 'terminate' || !isRunning(pid)) return;
    if (program) program.signal ??= signal;
    endTree(pid);
  }

  /** Whether any program would be cut short if the shell's process ended. */
  get needShell(): boolean {
    return [...this.running.values()].some(({ needsShell }) => needsShell);
  }

  /**
   * Programs exit with all sorts of codes after Ctrl-C, so one that ends soon after it counts as ended by it. One that
   * goes on is left alone at a terminal, where it may be an editor, and is ended elsewhere.
   */
  interrupt(isAtTerminal: boolean): void {
    for (const [pid, program] of this.running) {
      if (program.ignoresInterrupt) continue;
      program.isInterrupted = true;
      setTimeout(() => {
        program.isInterrupted = false;
        if (!isAtTerminal && this.running.get(pid) === program) this.kill(pid, Signal.Interrupt);
      }, GRACE);
    }
  }

  killAll(signal: number): void {
    for (const pid of this.running.keys()) this.kill(pid, signal);
  }

  /** Adds to `paths` the pipes that stand for arguments such as /dev/fd/63. */
  private argumentsFor(launch: Launch, paths: Map<number, DescriptorPath>): string[] {
    const convertPath = pathConverter(launch);
    // Scripts for Git Bash write `cmd //c`, to keep a switch from being taken for a path.
    const takesSwitches = comesWithWindows(locate(launch, launch.path));
    const convert = (word: Bytes): string => {
      if (takesSwitches && /^\/\/\w+$/.test(word)) return word.slice(1);
      const number = descriptorNamed(word);
      const channel = launch.descriptors.get(number ?? -1);
      if (number === undefined || !channel) return convertPath(word);
      if (!paths.has(number)) paths.set(number, new DescriptorPath(channel, number === 1 || number === 2));
      return paths.get(number)!.name;
    };
    return launch.argv.slice(1).map((argument) => convertArgument(argument, convert));
  }
}
