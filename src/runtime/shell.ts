import type { Command } from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import type { Dialect } from '../../grammar/dialect.ts';
import { History } from '../state/history.ts';
import type { Keymaps } from '../state/line-editor/keymaps.ts';
import { LimitError } from '../state/limits.ts';
import { type Invocation, State } from '../state/state.ts';
import { type Channel, readWhole } from './channels/channel.ts';
import type { Builtin } from './command.ts';
import { Descriptors } from './channels/descriptors.ts';
import type { Anchor, FileStatus, Host, OpenMode, Permission, Resource, ResourceLimit } from './host.ts';
import type { JobControl } from './jobs/job-control.ts';
import type * as Jobs from './jobs/jobs.ts';
import type { ProcessGroup } from './jobs/process-group.ts';
import type { Process } from './jobs/process.ts';
import { channelAt, likeLink, mayNameProcess, systemPath } from './process-paths.ts';
import type { ProcessOwner, Session } from './session.ts';
import { ShellProcess } from './jobs/shell-process.ts';
import { Signal } from './jobs/signals.ts';
import { isTask, settle, type Step, supervise, type Task } from './step.ts';
import { isSystemError, SystemError } from './system-error.ts';

/** A `break`, `continue` or `return` on its way out. Lists and loops check for one after each command. */
export const enum Jump {
  None,
  Break,
  Continue,
  Return,
}

/** The action of a trap while it runs. */
export interface RunningTrap {
  readonly condition: number | string;
  /** `$?` from before the trap, which is what a bare `exit` gives. */
  readonly status: number;
  readonly outer: RunningTrap | undefined;
}

const NO_LIMITS: ReadonlyMap<Resource, ResourceLimit> = new Map();

/** A shell or subshell: its state, and what a process would have. */
export class Shell extends State {
  readonly host: Host;
  process: ShellProcess;
  readonly descriptors = new Descriptors();
  limits: ReadonlyMap<Resource, ResourceLimit>;
  /** What `nice` has asked for the programs that this shell starts. */
  niceness: number | undefined;

  /** What its subshells and programs join: its own job under `set -m`, or an interactive shell's foreground. */
  group: ProcessGroup | undefined;
  /** Set for an interactive shell on a terminal, and not for its subshells. */
  control: JobControl | undefined = undefined;
  /** The `-o` settings of the completion that is running, which `compopt` changes. */
  completing: Set<Bytes> | undefined;
  /** Counts the commands of the shell's own input. */
  commandNumber: number;

  jump: Jump = Jump.None;
  /** How many loops a `break` or `continue` has yet to leave. */
  jumpLevels = 0;
  /** The loops around the running command, within its function. */
  loops = 0;
  /** The same, with those of the functions that called it. */
  openLoops = 0;
  /** Above 0 where a failure is being tested, so that it does not trigger errexit or the ERR trap. */
  testing: number;
  /** Functions, `eval`s, sourced files and subshells around the running command. */
  recursion: number;
  /** Variables that are being read as expressions, one inside another. */
  arithmeticDepth = 0;
  /** The character offsets of the text that was last measured or sliced. */
  measured: { text: Bytes; offsets: ArrayLike<number> | undefined } | undefined = undefined;
  /** How often a trace repeats the first character of PS4. */
  traceDepth: number;
  runningTrap: RunningTrap | undefined;
  /** The status of the last command substitution in the running command. */
  substitutionStatus: number | undefined = undefined;
  /** The descriptors of process substitutions, which close when their command ends. */
  readonly substitutedDescriptors: number[] = [];
  /** The command after which this subshell ends. If that runs a program, the program takes the subshell's place. */
  finalCommand: Command | undefined = undefined;
  /** The simple command that this subshell is a stage or job for. Its DEBUG and ERR traps are the parent's to run. */
  stage: Command | undefined = undefined;
  /** A program that a signal ended, to be reported once its command's redirections are undone. */
  killed: Process | undefined = undefined;
  /** Nobody waits for this subshell, so it may outlive the script. */
  isDetached = false;
  /** A background job is being run ahead of its turn, only to learn whether it is a program with a real id. */
  startsEarly = false;
  /** What `local -` saved in the running function. */
  savedOptions: State['options'] | undefined = undefined;
  /** Standard input has been redirected for the commands that now run, so background jobs keep it. */
  inputRedirected: boolean;
  /** See `restrictions.ts`. Nothing turns it off again. */
  restricted: boolean;

  private anchor: Anchor | undefined;
  private directoryPath: Bytes;
  private directoryChecked: number;
  private jobTable: Jobs.JobTable | undefined = undefined;
  private ownHistory: History | undefined = undefined;
  private ownKeymaps: Keymaps | undefined = undefined;

  constructor(
    readonly session: Session,
    invocation: Invocation,
    pid: number,
    readonly parent?: Shell,
  ) {
    super(invocation, pid, parent);
    this.host = session.host;
    this.process = new ShellProcess(this, parent?.process);
    if (parent) this.descriptors.inherit(parent.descriptors);
    this.limits = parent?.limits ?? NO_LIMITS;
    this.niceness = parent?.niceness;
    this.group = parent?.group;
    this.group?.add(this.process);
    this.completing = parent?.completing;
    this.commandNumber = parent?.commandNumber ?? 1;
    this.testing = parent?.testing ?? 0;
    this.recursion = parent?.recursion ?? 0;
    this.traceDepth = parent?.traceDepth ?? 1;
    this.runningTrap = parent?.runningTrap;
    this.inputRedirected = parent?.inputRedirected ?? false;
    this.restricted = parent?.restricted ?? false;
    this.anchor = parent?.anchor?.retain();
    this.directoryPath = parent?.directoryPath ?? '/';
    this.directoryChecked = parent?.directoryChecked ?? 0;
    session.shells.set(pid, this.process);
  }

  fork(): Shell {
    const { shells, quota } = this.session;
    if (shells.size > quota.subshells) throw new LimitError('subshell', `${quota.subshells} at once`);
    return new Shell(this.session, this.invocation, this.session.allocatePid(), this);
  }

  closeFiles(): void {
    this.descriptors.closeAll();
    this.anchor?.release();
    this.anchor = undefined;
  }

  /** Gives up everything that the shell holds, and lets those who wait for it go on. */
  end(status: number, signal?: number): void {
    this.closeFiles();
    this.variables.release();
    this.session.shells.delete(this.pid);
    this.process.finish(status, signal);
    this.parent?.process.childEnded();
  }

  /** Lets a top-level shell that has ended run again, as a new process with the same variables and functions. */
  revive(): void {
    this.process = new ShellProcess(this);
    this.session.shells.set(this.pid, this.process);
    this.jump = Jump.None;
    this.testing = 0;
    this.killed = undefined;
  }

  /**
   * Turns this shell into a subshell in the middle of a command, and returns a copy that takes its place: its id, its
   * traps and its jobs. It is what `fork` would do if the child were the one to go on with the command.
   */
  stepAside(): Shell {
    const heir = this.fork();
    this.process.passShellTo(heir.process);
    for (const key of [
      'pid',
      'process',
      'traps',
      'level',
      'control',
      'jobTable',
      'ownHistory',
      'ownKeymaps',
    ] as const) {
      const own = this[key];
      Object.assign(this, { [key]: heir[key] });
      Object.assign(heir, { [key]: own });
    }
    return heir;
  }

  override get flags(): Bytes {
    return this.restricted ? super.flags.replace(/^[a-q]*/, '$&r') : super.flags;
  }

  get history(): History {
    return (this.ownHistory ??= this.parent?.history.copy() ?? new History());
  }

  get keymaps(): Keymaps {
    if (this.ownKeymaps) return this.ownKeymaps;
    const loaded = require('../state/line-editor/keymaps.ts') as typeof import('../state/line-editor/keymaps.ts');
    return (this.ownKeymaps = new loaded.Keymaps(this.parent?.keymaps));
  }

  get jobs(): Jobs.JobTable {
    return (this.jobTable ??= new (require('./jobs/jobs.ts') as typeof Jobs).JobTable(this.parent?.jobs));
  }

  /** Whether errors leave the shell running. A subshell of an interactive shell is not interactive. */
  get isInteractive(): boolean {
    return this.invocation.interactive && this.level === 0;
  }

  /** Present for the one shell that is the real process. */
  get owner(): ProcessOwner | undefined {
    return this.pid === this.host.system.pid ? this.session.owner : undefined;
  }

  /** The builtin of that name, unless `enable -n` has turned it off. */
  builtin(name: Bytes): Builtin | undefined {
    return this.disabledBuiltins.size > 0 && this.disabledBuiltins.has(name)
      ? undefined
      : this.session.builtins.get(name);
  }

  get dialect(): Dialect {
    return {
      extglob: this.shopt.extglob,
      posix: this.options.posix,
      utf8: this.utf8,
      alias: this.shopt.expand_aliases && this.aliases.size > 0 ? (name) => this.aliases.get(name) : undefined,
      warn: (message, line) => this.complain(`warning: ${message}`, line),
    };
  }

  /** What relative paths start from. */
  get directory(): Bytes {
    if (this.anchor && this.directoryChecked !== this.session.folderChanges) {
      this.directoryChecked = this.session.folderChanges;
      this.directoryPath = this.anchor.path();
    }
    return this.directoryPath;
  }

  /** What `pwd -P` prints. Undefined where the folder has been removed. */
  get physicalDirectory(): Bytes | undefined {
    return this.anchor?.name();
  }

  /** Another hold on the working folder, which the caller releases. */
  holdDirectory(): Anchor {
    return this.anchor!.retain();
  }

  /** Takes over the anchor of the new working folder. */
  moveTo(anchor: Anchor): void {
    this.anchor?.release();
    this.anchor = anchor;
    this.directoryPath = anchor.path();
  }

  /** Makes a path absolute. The empty path stays empty, and names nothing. */
  resolve(spelled: Bytes): Bytes {
    const path = this.host.conventions?.shellPath(spelled) ?? spelled;
    if (path === '' || path[0] === '/') return mayNameProcess(path) ? systemPath(this, path) : path;
    if (this.anchor?.climb && path.startsWith('..')) return this.anchor.climb(path);
    const { directory } = this;
    return directory === '/' ? `/${path}` : `${directory}/${path}`;
  }

  /** The last two are as in `FileSystem`. Without them, a new file gets what the shell's umask leaves. */
  open(path: Bytes, mode: OpenMode, umask?: number, unmasked?: number): Step<Channel> {
    const channel = channelAt(this, path);
    if (channel === undefined) {
      const step = this.host.files.open(
        this.resolve(path),
        mode,
        umask ?? this.umask,
        umask === undefined ? 0o666 : unmasked,
      );
      return isTask(step) ? this.finishOpening(step) : step;
    }
    if (!channel) throw new SystemError('ENOENT');
    return mode === 'update' ? channel.openBothWays(this.host.files) : channel.retain();
  }

  *readFile(path: Bytes): Task<Bytes> {
    const file = yield* settle(this.open(path, 'read'));
    try {
      return yield* settle(readWhole(file, this.session.quota));
    } finally {
      file.release();
    }
  }

  fileStatus(path: Bytes, followLinks: boolean = true): FileStatus | undefined {
    const named = followLinks ? channelAt(this, path) : likeLink(this, path);
    if (typeof named === 'object') return named?.status();
    return this.host.files.status(named ?? this.resolve(path), followLinks);
  }

  permits(path: Bytes, permission: Permission): boolean {
    if (channelAt(this, path) === undefined) return this.host.files.permits(this.resolve(path), permission);
    return ((this.fileStatus(path)?.mode ?? 0) & { read: 0o444, write: 0o222, execute: 0o111 }[permission]) !== 0;
  }

  /** The signals that a program started now would ignore. */
  get ignoredSignals(): number[] {
    return this.traps.ignoredSignals().concat(this.process.ignored.filter((signal) => !this.traps.get(signal)));
  }

  /** Writes to standard output. A closed pipe raises SIGPIPE. */
  print(text: Bytes): Step<void> {
    if (text === '') return undefined;
    try {
      const channel = this.descriptors.get(1);
      if (!channel) throw new SystemError('EBADF');
      const step = channel.write(text);
      return isTask(step) ? this.finishPrinting(step) : undefined;
    } catch (error) {
      throw this.writeFailure(error);
    }
  }

  /** Writes to standard error, or another descriptor, without waiting. */
  post(text: Bytes, descriptor: number = 2): void {
    const channel = this.descriptors.get(descriptor);
    if (channel) this.session.post(channel, text);
  }

  /** Prints a message in bash's form. `origin` says what was being read, such as `eval`. */
  override complain(message: Bytes, line: number = this.line, origin?: Bytes): void {
    const [hasLine, isTerse] = [line > 0 && !this.isInteractive, this.shopt.gnu_errfmt];
    const file = (this.source || this.name) + (hasLine && isTerse ? `:${line}` : '');
    const place = [file, origin, hasLine && !isTerse && `line ${line}`];
    this.post(`${place.filter(Boolean).join(': ')}: ${message}\n`);
  }

  /** A named pipe may wait for its other end for ever, so traps run meanwhile and no script waits for this job. */
  private finishOpening(open: Task<Channel>): Task<Channel> {
    if (this.process.programDeadline !== undefined) this.process.expectNoProgram();
    return supervise(open, this.process.alert.wait, () => this.session.engine.handleSignals(this));
  }

  private *finishPrinting(write: Task<void>): Task<void> {
    try {
      yield* write;
    } catch (error) {
      throw this.writeFailure(error);
    }
  }

  private writeFailure(error: unknown): unknown {
    if (!isSystemError(error)) return error;
    if (error.code === 'EPIPE') this.process.kill(Signal.Pipe);
    return this.process.takeTermination() ?? new SystemError(error.code, `write error: ${error.message}`);
  }
}
