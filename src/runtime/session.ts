import type { Bytes } from '../../grammar/bytes.ts';
import { FULL_QUOTA, type LimitError, type Quota } from '../state/limits.ts';
import { type Account, UNLIMITED } from './budget/account.ts';
import type { Channel } from './channels/channel.ts';
import type { Builtin } from './command.ts';
import type { Engine } from './engine.ts';
import type { Host } from './host.ts';
import type { JobControl } from './jobs/job-control.ts';
import type { ProcessGroup } from './jobs/process-group.ts';
import { Scheduler } from './scheduler.ts';
import type { External } from './search/command-search.ts';
import type { ShellProcess } from './jobs/shell-process.ts';
import type { Shell } from './shell.ts';
import { isTask, type Step, type Task } from './step.ts';
import { isSystemError, SystemError } from './system-error.ts';
import type { UtilityMode, UtilityTable } from './utility.ts';

/** Subshells have ids from here up. No kernel hands out such ids, and they are never passed to one. */
const FIRST_VIRTUAL_PID = 2 ** 22 + 1;

export function isVirtualId(word: Bytes): boolean {
  return Math.abs(Number(word)) >= FIRST_VIRTUAL_PID;
}

/** In `maySpendOnProgram`: so many may start at once, and then one in so many milliseconds. */
const PROGRAM_BURST = 16;
const PROGRAM_INTERVAL = 20;

/** What `read -e` asks of the line editor. */
export interface TextRequest {
  readonly prompt: Bytes;
  readonly initial: Bytes;
  readonly isSecret: boolean;
  /** Besides Enter, this character or so many characters end the editing. */
  readonly delimiter: Bytes | undefined;
  readonly count: number | undefined;
  /** Gets the text, with a newline for Enter. That happens also where a timeout cuts the editing short. */
  receive(text: Bytes): void;
}

/** What needs the line editor. */
export interface Repl {
  /** Runs an interactive shell that reads standard input, from its start-up files to its end. */
  run(shell: Shell, readStartupFiles: () => Task<void>, edits: boolean): Task<number>;
  /** Lets the user edit one line, and says whether the input goes on. */
  readText(shell: Shell, terminal: Channel, request: TextRequest): Task<boolean>;
}

/** Stands before each utility and program. It gives a status of its own, or calls `run` with what is to run. */
export type Gate = (
  shell: Shell,
  external: External,
  argv: readonly Bytes[],
  run: (external: External) => Step<number>,
) => Step<number>;

export interface SessionOptions {
  readonly host: Host;
  readonly engine: Engine;
  readonly builtins: ReadonlyMap<Bytes, Builtin>;
  readonly utilities: UtilityTable;
  readonly utilityMode: UtilityMode;
  /** An app's own commands. They are found before utilities and programs, in every mode. */
  readonly commands?: UtilityTable;
  readonly quota?: Quota;
  /** Without it, an interactive shell reads commands with no prompt. */
  readonly repl?: Repl;
  /** Is told when a shell has reported that it ran into a limit. */
  limitExceeded?(this: void, error: LimitError): void;
  /** Receives an error that is a fault of the shell itself. */
  crash(this: void, error: unknown): void;
  /** Present where the shell has the real process to itself, and so may take its signals or replace it. */
  readonly owner?: ProcessOwner;
}

export interface ProcessOwner {
  /** Whether a background job may be given a limpet process of its own. */
  readonly startsJobs: boolean;
  /** The shell has sent this to the real process, and must feel it before its next command. */
  signalledItself(signal: number): void;
  /** Some shell's trap for this signal, or for EXIT, has changed. */
  trapChanged(signal: number): void;
  /** Whether the process could end now without cutting short a job or a write. */
  isAlone(): boolean;
  /** The shell runs the terminal's foreground, and must see the keyboard's signals and a hang-up. */
  controlJobs(): void;
  /** The process must not just die of a signal: a program stands in for the shell, or a filter holds its output. */
  forwardSignals(): void;
  /** A subshell has begun to run alongside the others. */
  subshellStarted(): void;
}

/** What a shell and all of its subshells share. */
export class Session {
  readonly host: Host;
  readonly engine: Engine;
  readonly builtins: ReadonlyMap<Bytes, Builtin>;
  readonly utilities: UtilityTable;
  readonly utilityMode: UtilityMode;
  readonly commands: UtilityTable | undefined;
  /** An app may change it from run to run. */
  quota: Quota;
  readonly repl: Repl | undefined;
  readonly limitExceeded: SessionOptions['limitExceeded'];
  readonly owner: ProcessOwner | undefined;
  readonly scheduler: Scheduler;
  /** The shells that are running, by process id. */
  readonly shells = new Map<number, ShellProcess>();
  /** Goes up whenever a program ends or a utility renames or removes something, since a working folder may have moved. */
  folderChanges = 0;
  /** That of the innermost interactive shell on the terminal. */
  jobControl: JobControl | undefined = undefined;
  /** Gives a utility its share of the run's budget, where there is one. */
  openAccount = (): Account => UNLIMITED;
  /** Set by an app that asks about commands, or supplies files on demand. */
  gate: Gate | undefined = undefined;
  /** Files may come from the app on demand, so a test of one must be able to wait: see `NotLoaded`. */
  waitsForFiles = false;
  private readonly groups = new Map<number, ProcessGroup>();
  private nextPid: number;
  /** The time up to which programs in place of utilities have been paid for. */
  private programsPaidUntil = -Infinity;

  constructor({ host, engine, builtins, utilities, utilityMode, owner, crash, ...optional }: SessionOptions) {
    this.host = host;
    this.engine = engine;
    this.builtins = builtins;
    this.utilities = utilities;
    this.utilityMode = utilityMode;
    this.commands = optional.commands;
    this.quota = optional.quota ?? FULL_QUOTA;
    this.repl = optional.repl;
    this.limitExceeded = optional.limitExceeded;
    this.owner = owner;
    this.scheduler = new Scheduler(host.clock, crash);
    // Scripts name files after BASHPID, so two shells that run at once should not count through the same ids.
    this.nextPid = FIRST_VIRTUAL_PID + (host.system.pid % 20_000) * 100_000;
  }

  allocatePid(): number {
    return this.nextPid++;
  }

  /**
   * Whether a utility that runs alongside others may be a real program instead, to get a core of its own. Slow ones always
   * may, while a flood of quick ones stays inside, where each costs far less.
   */
  maySpendOnProgram(): boolean {
    const now = this.host.clock.now();
    if (this.programsPaidUntil > now) return false;
    this.programsPaidUntil =
      Math.max(this.programsPaidUntil, now - PROGRAM_BURST * PROGRAM_INTERVAL) + PROGRAM_INTERVAL;
    return true;
  }

  addGroup(leader: number, group: ProcessGroup): void {
    for (const [pid, { isAlive }] of this.groups) if (!isAlive) this.groups.delete(pid);
    this.groups.set(leader, group);
  }

  /** The group of a job that was started under `set -m`, while anything in it runs. */
  groupLedBy(pid: number): ProcessGroup | undefined {
    const group = this.groups.get(pid);
    return group?.isAlive ? group : undefined;
  }

  /** Sends a signal to a shell of this session, or to a real process or process group. */
  kill(pid: number, signal: number): void {
    const { programs, system } = this.host;
    const target = this.shells.get(pid) ?? this.groupLedBy(-pid);
    if (target) return target.kill(signal);
    if (Math.abs(pid) >= FIRST_VIRTUAL_PID || pid === system.pid) throw new SystemError('ESRCH');
    const isOwnGroup = pid === 0 || pid === -system.pid;
    if (isOwnGroup) {
      // The real group has the top-level shell and the programs, but not the subshells.
      this.signalSubshells(signal);
    }
    programs.kill(pid, signal);
    if (isOwnGroup) this.owner?.signalledItself(signal);
  }

  /** Passes on a signal that the real process group has had, which leaves out the jobs that have a group of their own. */
  signalSubshells(signal: number): void {
    for (const [id, member] of [...this.shells])
      if (id !== this.host.system.pid && !member.successor && !member.backgroundGroup) member.kill(signal);
  }

  /** The keyboard sent this signal, as Ctrl-C and Ctrl-Z do. Programs in the process's own group have had it already. */
  keyboardSignal(signal: number): void {
    if (this.jobControl) return this.jobControl.receive(signal);
    for (const member of [...this.shells.values()]) if (!member.successor) member.kill(signal);
  }

  /** Writes without waiting and ignores failure, as is right for messages. */
  post(channel: Channel, data: Bytes): void {
    try {
      const step = channel.write(data);
      if (isTask(step)) this.scheduler.start(finishPost(channel.retain(), step));
    } catch (error) {
      if (!isSystemError(error)) throw error;
    }
  }
}

function* finishPost(channel: Channel, write: Task<void>): Task<void> {
  try {
    yield* write;
  } catch (error) {
    if (!isSystemError(error)) throw error;
  } finally {
    channel.release();
  }
}
