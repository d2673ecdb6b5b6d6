import type { Command } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { printExportedFunction } from '../../../grammar/load-printer.ts';
import { findExternal } from '../../runtime/search/command-search.ts';
import type { Placement, ReplaceOptions } from '../../runtime/engine.ts';
import { waitInForeground } from '../../runtime/jobs/foreground.ts';
import type { Launch } from '../../runtime/host.ts';
import { type Process, Program } from '../../runtime/jobs/process.ts';
import { argumentsFor } from '../../runtime/process-paths.ts';
import { isVirtualId } from '../../runtime/session.ts';
import type { Shell } from '../../runtime/shell.ts';
import { Signal } from '../../runtime/jobs/signals.ts';
import { settle, type Task } from '../../runtime/step.ts';
import { isSystemError, type SystemError } from '../../runtime/system-error.ts';
import { Replaced } from '../../runtime/unwinding.ts';
import { Attribute } from '../../state/variable.ts';
import { interpreterOf } from './interpreter-line.ts';
import { startSubshell } from './subshell.ts';
import { runExternal } from './utilities.ts';

const exportedTexts = new WeakMap<Command, Bytes>();

function exportedText(body: Command): Bytes {
  let text = exportedTexts.get(body);
  if (text === undefined) exportedTexts.set(body, (text = printExportedFunction(body)));
  return text;
}

/** The entries for the table of functions that was last looked at. */
let exportedFunctions: { version: number; entries: readonly Bytes[] } = { version: 0, entries: [] };

function functionEntries({ functions }: Shell): readonly Bytes[] {
  if (exportedFunctions.version !== functions.version) {
    const exported = functions.entries().filter(([, { attributes }]) => attributes & Attribute.Exported);
    const entries = exported.map(([name, { body }]) => `BASH_FUNC_${name}%%=${exportedText(body)}`);
    exportedFunctions = { version: functions.version, entries };
  }
  return exportedFunctions.entries;
}

export function environmentOf(shell: Shell, path: Bytes): Bytes[] {
  const variables = shell.variables.environment().filter((entry) => !entry.startsWith('_='));
  return variables.concat(shell.invocation.foreignEnvironment, functionEntries(shell), `_=${path}`);
}

export function describeLaunch(
  shell: Shell,
  path: Bytes,
  argv: readonly Bytes[],
  environment: readonly Bytes[],
): Launch {
  const { directory, umask, limits, ignoredSignals, group } = shell;
  return {
    path,
    argv,
    environment,
    directory,
    descriptors: shell.descriptors.inheritable(),
    umask,
    ignoredSignals,
    group: group?.placement,
    // What a subshell has put in the background ignores Ctrl-C, and must not keep that key from the rest.
    takesTerminal: group?.watcher !== undefined && !shell.process.ignored.includes(Signal.Interrupt),
    limits,
  };
}

export function* spawn(shell: Shell, launch: Launch): Task<Process> {
  const { session, group } = shell;
  const program = new Program(session.host.programs);
  try {
    const started = session.host.programs.start(launch, (event) => {
      session.folderChanges++;
      program.observe(event);
      group?.observe(program, session.host.system);
    });
    program.pid = yield* settle(started);
    if (shell.niceness !== undefined) session.host.system.setNiceness?.(program.pid, shell.niceness);
    if (launch.group !== undefined) program.groupId = session.host.programs.groupOf?.(program.pid) ?? program.pid;
    group?.addProgram(program, launch.takesTerminal);
    return program;
  } catch (error) {
    if (isSystemError(error, 'ENOEXEC')) return yield* session.engine.startScript(shell, launch);
    throw error;
  }
}

function* start(shell: Shell, launch: Launch, placement: Placement): Task<Process> {
  const placed = yield* shell.session.engine.placeLaunch(shell, launch, placement);
  return 'argv' in placed ? yield* spawn(shell, placed) : placed;
}

function* explainFailure(shell: Shell, path: Bytes, error: SystemError): Task<number> {
  const kind = shell.fileStatus(path)?.kind;
  let reason = kind === 'directory' ? 'Is a directory' : error.message;
  if (kind === 'file' && error.code === 'ENOENT') reason = 'cannot execute: required file not found';
  shell.complain(`${path}: ${reason}`);
  const interpreter =
    kind === 'file' &&
    error.code === 'ENOENT' &&
    shell.descriptors.get(2)?.isTerminal() &&
    (yield* interpreterOf(shell, path))?.[0];
  if (interpreter) shell.post(`hint: its first line asks for ${JSON.stringify(interpreter)}, which does not exist\n`);
  return error.code === 'ENOENT' ? 127 : 126;
}

/** The shell lets go of everything, and lives on only as a name for the program. */
export function* handOver(shell: Shell, program: Process): Task<never> {
  shell.process.successor = program;
  shell.owner?.forwardSignals();
  shell.closeFiles();
  if (shell.process.programDeadline !== undefined) shell.process.changed.notify();
  while (program.status === undefined) {
    if (shell.process.stoppedBy !== program.stoppedBy) shell.process.changed.notify();
    shell.process.stoppedBy = program.stoppedBy;
    yield program.changed.wait;
  }
  throw new Replaced(program.status, program.signal);
}

/** As `exec` does. */
function* becomeProgram(shell: Shell, wanted: Launch, placement: Placement): Task<never> {
  const { owner, session } = shell;
  const launch = yield* session.engine.placeLaunch(shell, wanted, placement);
  if (!('argv' in launch)) return yield* handOver(shell, launch);
  if (owner) for (const member of [...session.shells.values()]) yield* member.settled();
  // Jobs inside the shell would vanish with the process, so while there are any the program runs as a child.
  if (owner?.isAlone() && shell.niceness === undefined) {
    try {
      session.host.programs.replace?.(launch);
    } catch (error) {
      if (!isSystemError(error, 'ENOEXEC')) throw error;
    }
  }
  owner?.forwardSignals();
  return yield* handOver(shell, yield* spawn(shell, launch));
}

export function* runProgram(
  shell: Shell,
  path: Bytes,
  argv: readonly Bytes[],
  final: boolean,
  environment: readonly Bytes[] = environmentOf(shell, path),
): Task<number> {
  // Only the shell's own `kill` knows the ids of subshells, as in `jobs -p | xargs kill`.
  if (path.endsWith('bin/kill') && argv.some((word) => isVirtualId(word)) && shell.builtin('kill'))
    return yield* settle(shell.session.engine.run(shell, 'kill', argv.slice(1), { plain: true }));
  let program: Process;
  try {
    // The id of a background job leaves the shell, so it must be real.
    const placement = final && shell.isDetached ? 'process' : 'child';
    if (final && shell.owner)
      return yield* becomeProgram(shell, describeLaunch(shell, path, argv, environment), placement);
    program = yield* start(shell, describeLaunch(shell, path, argumentsFor(shell, argv), environment), placement);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return yield* explainFailure(shell, path, error);
  }
  if (final) return yield* handOver(shell, program);
  yield* waitInForeground(shell, [program], shell.command);
  shell.process.childEnded();
  if (program.signal !== undefined) shell.killed = program;
  return program.outcome;
}

/** A shell that `exec` replaces no longer counts in SHLVL. */
function withLowerLevel(entry: Bytes): Bytes {
  return entry.startsWith('SHLVL=') ? `SHLVL=${Math.max(0, Number(entry.slice(6)) - 1 || 0)}` : entry;
}

export function environmentOfSuccessor(shell: Shell, path: Bytes): Bytes[] {
  return environmentOf(shell, path).map((entry) => (shell.level === 0 ? withLowerLevel(entry) : entry));
}

export function* replaceShell(
  shell: Shell,
  name: Bytes,
  args: readonly Bytes[],
  options: ReplaceOptions,
): Task<number> {
  const external = findExternal(shell, name);
  if (!external) {
    shell.complain(`exec: ${name}: not found`);
    return 127;
  }
  const { path } = external;
  const inherited = environmentOfSuccessor(shell, path);
  const [argv, environment] = [[options.argv0 ?? name, ...args], options.emptyEnvironment ? [] : inherited];
  // A shell whose id is real, or may have left the shell, is followed by a real process.
  const placement = shell.owner || shell.isDetached ? 'process' : 'successor';
  const prefersUtility = placement === 'successor' || shell.session.utilityMode === 'builtin';
  if (!external.hasProgram || shell.session.gate || (external.utility && prefersUtility)) {
    const child = shell.fork();
    return yield* handOver(
      shell,
      startSubshell(child, () => runExternal(child, external, argv, true, environment)),
    );
  }
  try {
    return yield* becomeProgram(shell, describeLaunch(shell, path, argv, environment), placement);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return yield* explainFailure(shell, path, error);
  }
}
