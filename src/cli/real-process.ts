import type { NodeHost } from '../host/node/host.ts';
import type { ProcessOwner } from '../runtime/session.ts';
import type { ShellProcess } from '../runtime/jobs/shell-process.ts';
import type { Shell } from '../runtime/shell.ts';
import { parseSignal, Signal } from '../runtime/jobs/signals.ts';
import { settle, type Step, type Task } from '../runtime/step.ts';
import { EXIT } from '../state/traps.ts';

/** The shell must see these to run its EXIT trap. */
const FATAL = ['HUP', 'INT', 'TERM', 'ALRM', 'USR1', 'USR2', 'VTALRM', 'XCPU'];
/** Node cannot catch these, or cannot go on after them. The shell raises SIGPIPE and SIGCHLD itself. */
const UNHEARD = /^(?:KILL|STOP|SEGV|BUS|FPE|ILL|PIPE|CHLD|RT.*)$/;

const FROM_KEYBOARD = ['INT', 'QUIT', 'TSTP'];

/** How often the process looks whether its last jobs are done, in milliseconds. */
const LINGER = 5;

/**
 * Ties the top-level shell to the real process: the shell gets the signals, and the process ends as the shell did.
 * Signals that nobody needs keep the system's default.
 */
export class RealProcess implements ProcessOwner {
  private readonly heard = new Set<number>();
  /** Signals that have been delivered already, and that Node has yet to report. */
  private readonly echoes: number[] = [];
  private shell: Shell | undefined;
  /** It stays the same when another shell takes the first one's place, after Ctrl-Z in a loop. */
  private main: ShellProcess | undefined;

  constructor(
    private readonly host: NodeHost,
    /** Runs last, however the shell has ended. */
    private readonly farewell?: () => Step<void>,
  ) {}

  attach(shell: Shell): void {
    this.shell = shell;
    this.main = shell.process;
    shell.session.scheduler.start(this.exitAfter(shell));
    // A shell that waits only for a signal has nothing else that keeps Node running.
    setInterval(() => {}, 2 ** 30);
    // Without a listener, SIGUSR1 would open Node's debugger.
    for (const name of ['USR1', 'INT', 'QUIT', 'CONT']) this.listen(name);
  }

  trapChanged(signal: number): void {
    for (const name of signal === EXIT ? FATAL : [String(signal)]) this.listen(name);
  }

  controlJobs(): void {
    for (const name of [...FATAL, 'TSTP']) this.listen(name);
  }

  forwardSignals(): void {
    for (const name of FATAL) this.listen(name);
  }

  signalledItself(signal: number): void {
    if (!this.heard.has(signal)) return;
    this.echoes.push(signal);
    this.deliver(signal);
  }

  isAlone(): boolean {
    const { session } = this.shell!;
    // Not counted: the fiber that waits to exit, the main shell's, and those that only stand for a running program.
    const standIns = [...session.shells.values()].filter((member) => member === this.main || member.successor);
    return session.scheduler.fibers <= 1 + standIns.length;
  }

  /** Jobs that run inside the shell cannot outlive its process, so the process stays until they are done. */
  private *exitAfter({ process: main }: Shell): Task<never> {
    const { clock } = this.host;
    const status = yield* main.ended();
    while (main.signal === undefined && (!this.isAlone() || this.host.mustStay?.()))
      yield clock.until(clock.now() + LINGER);
    yield* settle(this.farewell?.());
    if (main.signal !== undefined) this.host.raise(main.signal);
    return process.exit(status);
  }

  private listen(specification: string): void {
    const { system } = this.host;
    const signal = parseSignal(system, specification) ?? 0;
    const name = system.signals.get(signal);
    if (name === undefined || UNHEARD.test(name) || this.heard.has(signal)) return;
    this.heard.add(signal);
    process.on(`SIG${name}` as NodeJS.Signals, () => {
      const echo = this.echoes.indexOf(signal);
      if (echo < 0) this.deliver(signal);
      else this.echoes.splice(echo, 1);
    });
  }

  private deliver(signal: number): void {
    const { session, descriptors, traps } = this.shell!;
    const main = this.main!;
    if (main.status !== undefined && this.host.mustStay?.()) {
      this.host.raise(signal);
      process.exit(128 + signal);
    }
    // Jobs that outlive the script die as the processes that they stand for would.
    if (main.status !== undefined) return [...session.shells.values()].forEach((member) => member.kill(signal));
    // Ctrl-C reaches the whole process group, and subshells would be in it.
    const isKeyboard = session.jobControl
      ? FROM_KEYBOARD.includes(this.host.system.signals.get(signal)!)
      : signal === Signal.Interrupt && [0, 1, 2].some((number) => descriptors.get(number)?.isTerminal());
    if (signal === Signal.Interrupt && traps.get(signal) !== '') this.host.interrupt?.(isKeyboard);
    if (isKeyboard) session.keyboardSignal(signal);
    else main.kill(signal);
  }
}
