import os from 'node:os';
import type { NodeHost } from '../host/node/host.ts';
import { flushHeldOutput } from '../host/node/held-output.ts';
import { ignoredAtStart } from '../host/node/ignored-signals.ts';
import { RUNTIME } from '../host/node/runtime.ts';
import { claimUmask } from '../host/node/umask.ts';
import type { ProcessOwner } from '../runtime/session.ts';
import type { ShellProcess } from '../runtime/jobs/shell-process.ts';
import type { Shell } from '../runtime/shell.ts';
import { IGNORED_SIGNALS_VARIABLE, parseSignal, Signal } from '../runtime/jobs/signals.ts';
import { settle, type Step, type Task } from '../runtime/step.ts';
import { EXIT } from '../state/traps.ts';
import type * as Witness from './group-witness.ts';
import type * as Leftovers from './leftovers.ts';

/** The shell must see these to run its EXIT trap. */
const FATAL = ['HUP', 'INT', 'TERM', 'ALRM', 'USR1', 'USR2', 'VTALRM', 'XCPU'];
/** Node cannot catch these, or cannot go on after them. The shell raises SIGPIPE and SIGCHLD itself. */
const UNHEARD = /^(?:KILL|STOP|SEGV|BUS|FPE|ILL|PIPE|CHLD|RT.*)$/;

const FROM_KEYBOARD = ['INT', 'QUIT', 'TSTP'];

/** A script that ends within this many milliseconds gains nothing from V8's optimizer. */
const SHORT_SCRIPT = 10;
/** How often the process looks whether its last jobs are done, in milliseconds. */
const LINGER = 5;
/** How far apart the reports of one signal to the group may be, in milliseconds. */
const REPORT_DELAY = 1000;
/** How long subshells get to begin their traps, and filters to finish, after a signal has ended the script. */
const GRACE = 2000;
/** The same for a subshell that traps or ignores the signal, and so means to go on. */
const LONG_GRACE = 10_000;

function graceFor(member: ShellProcess, signal: number): number {
  if (member.isFilter) return GRACE;
  // Background jobs ignore the keyboard without having asked to, and the user is waiting.
  if (member.ignoresSignal(signal)) return signal === Signal.Interrupt || signal === Signal.Quit ? 0 : LONG_GRACE;
  return member.shell.traps.get(signal) === undefined ? GRACE : LONG_GRACE;
}

function isIdle(member: ShellProcess): boolean {
  if (member.successor || member.onlyWaits) return true;
  return member.feed !== undefined && (require('./leftovers.ts') as typeof Leftovers).writesInVain(member);
}

/**
 * Ties the top-level shell to the real process: the shell gets the signals, and the process ends as the shell did.
 * Signals that nobody needs keep the system's default.
 */
export class RealProcess implements ProcessOwner {
  private readonly heard = new Set<number>();
  /** When Node last reported each signal. */
  private readonly heardAt = new Map<number, number>();
  /** Signals that have been delivered already, and that Node has yet to report. */
  private readonly echoes: number[] = [];
  private shell: Shell | undefined;
  /** It stays the same when another shell takes the first one's place, after Ctrl-Z in a loop. */
  private main: ShellProcess | undefined;
  /** Present once a script has a trap for a signal. */
  private witness: Witness.GroupWitness | undefined;
  /** The last signal that the subshells have had as members of the process group. */
  private shared: number | undefined;

  constructor(
    private readonly host: NodeHost,
    /** Runs last, however the shell has ended. */
    private readonly farewell?: () => Step<void>,
  ) {}

  /** Another process would be outside a dry run, or outside Node's permission model. */
  get startsJobs(): boolean {
    return this.farewell === undefined && !('permission' in process);
  }

  attach(shell: Shell): void {
    this.shell = shell;
    this.main = shell.process;
    // A job's process starts under the umask of its snapshot.
    claimUmask(shell.umask);
    shell.session.scheduler.start(this.exitAfter(shell));
    // Without a listener, SIGUSR1 would open Node's debugger.
    for (const name of ['USR1', 'INT', 'QUIT', 'CONT']) this.listen(name);
    if (process.pid === 1) this.host.programs.adoptOrphans?.();
    // A job's snapshot has its signals.
    const inherited = shell.level > 0 ? [] : ignoredAtStart(shell.variables.text(IGNORED_SIGNALS_VARIABLE));
    shell.variables.unset(IGNORED_SIGNALS_VARIABLE);
    if (inherited.length > 0 && !shell.invocation.interactive) shell.traps.ignoreForGood(inherited);
    for (const signal of shell.ignoredSignals) this.listen(String(signal));
  }

  /** Is called once the shell has had its first time slice, which a short script does not outlast. */
  stay(): void {
    // A shell that waits only for a signal has nothing else that keeps Node running.
    setInterval(() => {}, 2 ** 30);
    setTimeout(() => this.makeRoomForScript(), SHORT_SCRIPT);
  }

  trapChanged(signal: number): void {
    for (const name of signal === EXIT ? FATAL : [String(signal)]) this.listen(name);
    // A job's snapshot brings its ignored signals before the shell is attached.
    if (!this.shell || this.witness || this.shell.session.jobControl || !this.heard.has(signal)) return;
    const { GroupWitness } = require('./group-witness.ts') as typeof Witness;
    const isNeeded = (): boolean => this.main!.status === undefined && this.subshells.length > 0;
    this.witness = new GroupWitness(this.host, isNeeded, (fatal) => this.shareOnceHeard(fatal));
    this.witness.consider();
  }

  subshellStarted(): void {
    this.witness?.consider();
  }

  controlJobs(): void {
    for (const name of [...FATAL, 'TSTP']) this.listen(name);
  }

  forwardSignals(): void {
    for (const name of FATAL) this.listen(name);
  }

  signalledItself(signal: number): void {
    // The subshells have had it already.
    this.shared = signal;
    this.renewWitness();
    if (!this.heard.has(signal)) return;
    this.echoes.push(signal);
    this.deliver(signal, true);
  }

  isAlone(): boolean {
    const { session } = this.shell!;
    // Not counted: the fiber that waits to exit, the main shell's, and those whose work nobody would miss.
    const idle = [...session.shells.values()].filter((member) => member === this.main || isIdle(member));
    return session.scheduler.fibers <= 1 + idle.length;
  }

  /** For a script that has run long enough to be optimized. */
  private makeRoomForScript(): void {
    const isCrowded = process.platform === 'linux' && os.availableParallelism() > 1 && os.availableParallelism() <= 4;
    if (isCrowded && RUNTIME === 'node') this.host.confineCompiler?.();
  }

  /** The shells inside the process, apart from the main one and those that only stand for a program. */
  private get subshells(): ShellProcess[] {
    return [...this.shell!.session.shells.values()].filter((member) => member !== this.main && !member.successor);
  }

  /** Jobs that run inside the shell cannot outlive its process, so the process stays until they are done. */
  private *exitAfter({ process: main }: Shell): Task<never> {
    const { clock } = this.host;
    const status = yield* main.ended();
    this.witness?.dismiss();
    if (main.signal !== undefined) yield* this.windDown(main.signal);
    // When process 1 ends, so does everything in its container.
    else if (process.pid !== 1)
      while (!this.isAlone() || this.host.mustStay?.()) yield clock.until(clock.now() + LINGER);
    yield* settle(this.farewell?.());
    flushHeldOutput();
    if (main.signal !== undefined) this.host.raise(main.signal);
    return process.exit(status);
  }

  /** The subshells must end with the process, so they get the signal too, and the time for their traps. */
  private *windDown(signal: number): Task<void> {
    const { clock } = this.host;
    if (signal === Signal.Kill || this.shell!.session.jobControl) return;
    for (const member of this.subshells)
      if (!member.isFilter && (signal !== this.shared || member.backgroundGroup)) member.kill(signal);
    const start = clock.now();
    const mayFinish = (member: ShellProcess): boolean =>
      member.isInTrap || clock.now() < start + graceFor(member, signal);
    while (this.subshells.some(mayFinish)) yield clock.until(clock.now() + LINGER);
  }

  /** The witness's death can be known before Node reports the signal itself, and the script must not go on without its trap. */
  private shareOnceHeard(signal: number, since: number = this.host.clock.now()): void {
    const isPending = this.heard.has(signal) && !((this.heardAt.get(signal) ?? -Infinity) > since - REPORT_DELAY);
    if (isPending && this.host.clock.now() < since + REPORT_DELAY)
      setTimeout(() => this.shareOnceHeard(signal, since), 1);
    else this.share(signal);
  }

  private share(signal: number): void {
    this.shared = signal;
    this.shell!.session.signalSubshells(signal);
  }

  /** The present one may die of a signal that has been seen to. */
  private renewWitness(): void {
    this.witness?.dismiss();
    this.witness?.consider();
  }

  private listen(specification: string): void {
    const { system } = this.host;
    const signal = parseSignal(system, specification) ?? 0;
    const name = system.signals.get(signal);
    if (name === undefined || UNHEARD.test(name) || this.heard.has(signal)) return;
    this.heard.add(signal);
    process.on(`SIG${name}` as NodeJS.Signals, () => {
      this.heardAt.set(signal, this.host.clock.now());
      const echo = this.echoes.indexOf(signal);
      if (echo < 0) this.deliver(signal);
      else this.echoes.splice(echo, 1);
    });
  }

  private deliver(signal: number, isShared: boolean = false): void {
    const { session, descriptors, traps } = this.shell!;
    const main = this.main!;
    if (main.status !== undefined && this.host.mustStay?.()) {
      this.host.raise(signal);
      process.exit(128 + signal);
    }
    // `timeout` sends its signal twice, and the second must not cut the traps short.
    if (main.signal === signal) return;
    // Jobs that outlive the script die as the processes that they stand for would.
    if (main.status !== undefined) return [...session.shells.values()].forEach((member) => member.kill(signal));
    const isInterrupt = signal === Signal.Interrupt;
    const isKeyboard = session.jobControl
      ? FROM_KEYBOARD.includes(this.host.system.signals.get(signal)!)
      : isInterrupt && [0, 1, 2].some((number) => descriptors.get(number)?.isTerminal());
    if (isInterrupt && traps.get(signal) !== '') this.host.interrupt?.(isKeyboard);
    if (isKeyboard && session.jobControl) return session.keyboardSignal(signal);
    // The main shell comes first, while it still waits for the subshell that the signal may end.
    main.kill(signal);
    // SIGINT nearly always goes to the whole process group, and subshells would be in that.
    if (isInterrupt && !isShared && !this.witness?.isPresent) this.share(signal);
  }
}
