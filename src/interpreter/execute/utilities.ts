import type { Bytes } from '../../../grammar/bytes.ts';
import { tires } from '../../../grammar/effort.ts';
import type { Account } from '../../runtime/budget/account.ts';
import type { Channel } from '../../runtime/channels/channel.ts';
import { hasBsdTools } from '../../runtime/search/bsd-tools.ts';
import { BUILTIN_PROGRAMS, chooseExternal, type External, pathsOf } from '../../runtime/search/command-search.ts';
import type { Clock, System } from '../../runtime/host.ts';
import { isExecutableFile, programAt, searchPath, STANDARD_PATH } from '../../runtime/search/path-search.ts';
import { Pipe } from '../../runtime/channels/pipe.ts';
import { ProcessGroup } from '../../runtime/jobs/process-group.ts';
import type { Process } from '../../runtime/jobs/process.ts';
import { ShellFiles } from '../../runtime/shell-files.ts';
import type { Shell } from '../../runtime/shell.ts';
import { Signal } from '../../runtime/jobs/signals.ts';
import { after, isTask, type Step, type Task } from '../../runtime/step.ts';
import { SystemError } from '../../runtime/system-error.ts';
import { type Files, type StartOptions, Unsupported, type UtilityHost } from '../../runtime/utility.ts';
import { FULL_QUOTA } from '../../state/limits.ts';
import { giveWay } from './code.ts';
import { dispatch } from './dispatch.ts';
import { environmentOf, handOver, runProgram } from './programs.ts';
import { runSubshell, startSubshell } from './subshell.ts';

/** `xargs echo` need not leave the process. These differ from their programs, so the host's are preferred. */
const UNLIKE_THEIR_PROGRAMS = ['kill'];

/** The utilities that can keep a core busy. */
const HARD_WORKERS =
  /^(?:awk|base64|cmp|comm|cut|diff|du|[ef]?grep|find|g(?:un)?zip|zcat|join|od|sed|seq|shuf|sort|tar|tr|uniq|wc|\w+sum)$/;

/** Lasting commands that mean the same to BSD's tools. */
const ALIKE_EVERYWHERE = /^(?:sleep [\d.]+|(?:cat|tee(?: -a)?|tail -[fF]|yes)(?: [^-]\S*)*)$/;

const LONGEST_LINUX_ARGUMENT = 131_071;

/** What a utility sees. The shell is a subshell of its own, or one that ends with the utility. */
function changeIgnored(shell: Shell, changes: ReadonlyMap<number, boolean>): void {
  const signals = new Set([...shell.ignoredSignals, ...changes.keys()]);
  shell.process.ignored = [...signals].filter((signal) => changes.get(signal) ?? true);
  shell.traps.forgetSignals();
}

class ShellUtilityHost implements UtilityHost {
  readonly files: Files;
  readonly clock: Clock;
  readonly system: System;

  constructor(
    private readonly shell: Shell,
    private readonly external: External,
    /** Set where `env` or the like has replaced the shell's environment. */
    private readonly given: readonly Bytes[] | undefined,
    readonly budget: Account,
  ) {
    this.files = new ShellFiles(shell);
    this.clock = shell.host.clock;
    this.system = shell.host.system;
  }

  get canHandOver(): boolean {
    return this.external.hasProgram;
  }

  get niceness(): number {
    return this.shell.niceness ?? this.system.niceness?.() ?? 0;
  }

  descriptor(number: number): Channel | undefined {
    return this.shell.descriptors.get(number);
  }

  environment(): readonly Bytes[] {
    return this.given ?? environmentOf(this.shell, this.external.path);
  }

  variable(name: Bytes): Bytes | undefined {
    return this.given ? valueIn(this.given, name) : this.shell.variables.exported(name);
  }

  post(text: Bytes): void {
    this.shell.post(text);
  }

  brokenPipe(): void {
    this.shell.process.kill(Signal.Pipe);
    const termination = this.shell.process.takeTermination();
    if (termination) throw termination;
  }

  ignoreInterrupts(): void {
    const { process } = this.shell;
    process.ignored = [...process.ignored, Signal.Interrupt];
  }

  breathe(): Step<void> {
    return this.shell.session.scheduler.isDue(8) || tires(0) ? giveWay(this.shell) : undefined;
  }

  pipe(): { reader: Channel; writer: Channel } {
    return new Pipe(this.shell.session);
  }

  locate(name: Bytes, all: boolean): Bytes[] {
    return pathsOf(this.shell, name, { all, path: this.variable('PATH') ?? '' });
  }

  start(
    argv: readonly Bytes[],
    {
      descriptors = {},
      directory,
      environment = this.given,
      asGroup,
      isParallel,
      utility,
      ignoring,
      niceness,
    }: StartOptions = {},
  ): Process {
    const child = this.shell.fork();
    try {
      if (directory !== undefined) child.moveTo(child.host.files.anchor(child.resolve(directory)));
      const body = utility
        ? () => runUtility(child, { path: argv[0], utility: () => utility, hasProgram: false }, argv, environment)
        : this.prepare(child, argv, environment);
      for (const [number, channel] of Object.entries(descriptors))
        child.descriptors.set(Number(number), channel.retain());
      if (ignoring) changeIgnored(child, ignoring);
      if (isParallel) child.process.isParallel = true;
      child.niceness = niceness ?? child.niceness;
      if (asGroup) (child.group = new ProcessGroup(this.shell.group)).add(child.process);
      startSubshell(child, body);
      return asGroup ? child.group!.ledBy(child.process) : child.process;
    } catch (error) {
      child.end(0);
      throw error;
    }
  }

  become(process: Process): Task<never> {
    return handOver(this.shell, process);
  }

  runShell(name: Bytes, args: readonly Bytes[]): Task<number> {
    return this.shell.session.engine.becomeShell(this.shell, name, args, this.environment());
  }

  private isBuiltin(name: Bytes, found: Bytes | undefined): boolean {
    const { utilityMode } = this.shell.session;
    if (utilityMode === 'host' || !BUILTIN_PROGRAMS.includes(name)) return false;
    return (
      utilityMode === 'builtin' ||
      found === undefined ||
      (!UNLIKE_THEIR_PROGRAMS.includes(name) && /^(\/usr)?\/bin\//.test(found))
    );
  }

  private prepare(child: Shell, argv: readonly Bytes[], environment: readonly Bytes[] | undefined): () => Step<number> {
    const [name] = argv;
    const folders = (environment ? valueIn(environment, 'PATH') : this.variable('PATH')) ?? STANDARD_PATH;
    const found = name === '' ? undefined : (programAt(child, name) ?? searchPath(child, name, folders));
    if (this.isBuiltin(name, found)) {
      child.disabledBuiltins.clear();
      child.setShopt('xpg_echo', false);
      child.setOption('physical', true);
      const run = (): Step<number> => dispatch(child, name, argv.slice(1), { plain: true });
      const { gate } = child.session;
      return gate ? () => gate(child, { path: found ?? `/usr/bin/${name}`, hasProgram: false }, argv, run) : run;
    }
    const external = chooseExternal(child, name, found);
    const isFile = !external?.utility && found !== undefined;
    if (!external || (isFile && !child.fileStatus(found))) throw new SystemError('ENOENT');
    if (isFile && !isExecutableFile(child, found)) throw new SystemError('EACCES');
    return () => runExternal(child, external, argv, true, environment);
  }
}

function valueIn(environment: readonly Bytes[], name: Bytes): Bytes | undefined {
  return environment.find((entry) => entry.startsWith(`${name}=`))?.slice(name.length + 1);
}

/** Utilities take their arguments apart in one go, so under a limit on values those are bounded, as a kernel's are. */
function hasHugeArgument({ session: { quota } }: Shell, argv: readonly Bytes[]): boolean {
  if (quota.valueSize === FULL_QUOTA.valueSize) return false;
  const longest = Math.max(LONGEST_LINUX_ARGUMENT, quota.valueSize / 16);
  return argv.some(({ length }) => length > longest);
}

function* runUtility(
  shell: Shell,
  external: External,
  argv: readonly Bytes[],
  environment?: readonly Bytes[],
): Task<number> {
  const name = external.name ?? external.path.slice(external.path.lastIndexOf('/') + 1);
  if (hasHugeArgument(shell, argv) && !shell.session.commands?.has(name)) {
    shell.complain(`${name}: ${new SystemError('E2BIG').message}`);
    return 126;
  }
  const host = new ShellUtilityHost(shell, external, environment, shell.session.openAccount());
  try {
    return yield* external.utility!().run(host, name, host.budget.keep(argv.slice(1)));
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    if (external.hasProgram) return yield* runProgram(shell, external.path, argv, true, environment);
    shell.post(`${name}: ${error.message}\n`);
    return error.status;
  } finally {
    host.budget.close();
  }
}

function prefersProgram(
  shell: Shell,
  { hasProgram, name = '' }: External,
  argv: readonly Bytes[],
  final: boolean,
): boolean {
  if (!hasProgram || !(shell.isDetached || shell.process.isParallel) || shell.host.programs.areForeign) return false;
  if (shell.session.utilityMode === 'builtin') return false;
  // A GNU form must not fail merely because it runs in the background.
  if (hasBsdTools(shell.host.system) && !ALIKE_EVERYWHERE.test(argv.join(' '))) return false;
  // Only a real program has a real id and can outlive the shell, so a background job ends in one where it can.
  if (final && shell.isDetached) return true;
  return shell.process.isParallel && HARD_WORKERS.test(name) && shell.session.maySpendOnProgram();
}

/** A `sleep` whose shell has been killed would do nothing but keep the process from ending. */
function* leavingNoOrphan(wait: Task<number>, sleeper: Process): Task<number> {
  try {
    return yield* wait;
  } catch (error) {
    sleeper.kill(Signal.Kill);
    throw error;
  }
}

function runAdmitted(
  shell: Shell,
  external: External,
  argv: readonly Bytes[],
  final: boolean,
  environment?: readonly Bytes[],
): Step<number> {
  if (!external.utility || prefersProgram(shell, external, argv, final))
    return runProgram(shell, external.path, argv, final, environment);
  const permitted = external.onlyStandsIn ? shell.host.programs.admit?.(external.name!, argv) : undefined;
  if (permitted !== undefined) return runProgram(shell, permitted, argv, final, environment);
  if (final) {
    shell.process.finalUtility = argv;
    return runUtility(shell, external, argv, environment);
  }
  const child = shell.fork();
  const step = runSubshell(shell, child, () => runUtility(child, external, argv, environment), shell.command);
  return after(external.name === 'sleep' && isTask(step) ? leavingNoOrphan(step, child.process) : step, (status) => {
    if (child.process.signal !== undefined) shell.killed = child.process;
    return status;
  });
}

/** Runs a program or a utility. With `final`, the shell ends when it does. */
export function runExternal(
  shell: Shell,
  external: External,
  argv: readonly Bytes[],
  final: boolean,
  environment?: readonly Bytes[],
): Step<number> {
  const { gate } = shell.session;
  if (!gate) return runAdmitted(shell, external, argv, final, environment);
  return gate(shell, external, argv, (admitted) => runAdmitted(shell, admitted, argv, final, environment));
}
