import type { Command, Redirection } from '../../../../grammar/ast.ts';
import { type Bytes, isAscii } from '../../../../grammar/bytes.ts';
import { CHUNK } from '../../../runtime/channels/channel.ts';
import { Pipe } from '../../../runtime/channels/pipe.ts';
import type { Launch } from '../../../runtime/host.ts';
import type { Process } from '../../../runtime/jobs/process.ts';
import { scriptTextsOf } from '../../../runtime/jobs/script-texts.ts';
import type { Shell } from '../../../runtime/shell.ts';
import { captureJob, type JobMessage } from '../../../runtime/snapshot/job.ts';
import { either, settle, type Step, type Task } from '../../../runtime/step.ts';
import { isSystemError } from '../../../runtime/system-error.ts';
import { describeLaunch, environmentOf, handOver, spawn } from '../../execute/programs.ts';
import { withRedirections } from '../../execute/redirected.ts';
import { compileRedirections } from '../../execute/redirections.ts';
import { codeOf } from '../compile.ts';
import { noteWait } from './allowance.ts';
import { JOB_OPTION } from './start.ts';

// Starts a subshell that has not yet run as a new limpet process. `src/cli/resumed-job.ts` is the other side.

/** The script may have set these for its own programs. The job's variables come from the snapshot in any case. */
const FOR_THE_RUNTIME = ['NODE_OPTIONS', 'LD_PRELOAD', 'LD_LIBRARY_PATH', 'LIMPET_HOST'];
const LONGEST_ENTRY = 4096;
/** How often the shell looks whether the job has taken its file, in milliseconds. */
const PAUSE = 10;

function runtimeEnvironment(shell: Shell): Bytes[] {
  const { conventions, system } = shell.host;
  const isHarmless = (entry: Bytes): boolean =>
    !FOR_THE_RUNTIME.includes(entry.slice(0, entry.indexOf('='))) &&
    (conventions !== undefined || (entry.length <= LONGEST_ENTRY && isAscii(entry)));
  const original = FOR_THE_RUNTIME.flatMap((name) => {
    const value = system.runtime!.variable(name);
    return value !== undefined && isAscii(value) ? `${name}=${value}` : [];
  });
  return [...environmentOf(shell, system.executable).filter(isHarmless), ...original];
}

/** The script's name is there for `ps`. The limits are in the snapshot, since Node might not start under them. */
function launchOf(shell: Shell, messagePath: Bytes): Launch {
  const { runtime, executable } = shell.host.system;
  const name = isAscii(shell.name) ? [shell.name] : [];
  const argv = [...runtime!.command, executable, JOB_OPTION, messagePath, ...name];
  return { ...describeLaunch(shell, argv[0], argv, runtimeEnvironment(shell)), limits: new Map() };
}

function messageFor(shell: Shell, command: Command, own: readonly number[]): Bytes {
  const message: JobMessage = {
    job: captureJob(shell, command),
    descriptors: [...shell.descriptors.inheritable().keys()],
    own,
    utilityMode: shell.session.utilityMode,
    files: [...scriptTextsOf(shell.invocation).files],
  };
  return JSON.stringify(message);
}

/** Until the job has closed its end of `ready`, it has the signal settings of Node and not those of the script. */
function* startThroughPipes(shell: Shell, command: Command): Task<Process> {
  const first = Math.max(9, ...[...shell.descriptors.inheritable().keys()].filter((number) => number < 50)) + 1;
  const own = Array.from({ length: 64 }, (_, index) => first + index)
    .filter((number) => !shell.descriptors.get(number))
    .slice(0, 2);
  const message = Pipe.holding(shell.session, messageFor(shell, command, own));
  const ready = new Pipe(shell.session);
  try {
    const launch = launchOf(shell, String(own[0]));
    const descriptors = new Map(launch.descriptors).set(own[0], message).set(own[1], ready.writer);
    let program: Process;
    try {
      program = yield* spawn(shell, { ...launch, descriptors });
    } finally {
      for (const channel of [message, ready.writer]) channel.release();
    }
    yield* settle(ready.reader.read(CHUNK));
    return program;
  } finally {
    ready.reader.release();
  }
}

/** On Windows a process that has one of the shell's pipes cannot outlive it. The job removes the file. */
function* startThroughFile(shell: Shell, command: Command): Task<Process> {
  const { files, clock } = shell.host;
  const path = `/tmp/limpet-job-${shell.pid}-${Math.random().toString(36).slice(2)}`;
  const file = yield* settle(files.open(path, 'exclusive', 0o077));
  try {
    try {
      yield* settle(file.write(messageFor(shell, command, [])));
    } finally {
      file.release();
    }
    const launch = launchOf(shell, shell.host.conventions!.systemPath(path));
    const program = yield* spawn(shell, launch);
    while (program.status === undefined && files.status(path, true))
      yield either(program.changed.wait, clock.until(clock.now() + PAUSE));
    return program;
  } finally {
    if (files.status(path, true)) files.removeFile(path);
  }
}

/** Where no process can be started, the job runs inside after all. */
function* runApart(shell: Shell, command: Command): Task<number> {
  let program: Process | undefined;
  const start = shell.host.clock.now();
  try {
    if (shell.fileStatus(shell.host.system.executable))
      program = yield* (shell.host.conventions ? startThroughFile : startThroughPipes)(shell, command);
  } catch (error) {
    if (!isSystemError(error)) throw error;
  }
  noteWait(shell.host.clock.now() - start);
  if (program) return yield* handOver(shell, program);
  shell.process.expectNoProgram();
  return yield* settle(codeOf(command)(shell));
}

function needsNoPipe({ operator, target }: Redirection): boolean {
  return !operator.startsWith('<<') && !/[<>]\(|BASHPID/.test(target.text);
}

/** The body of the job's subshell. */
export function runAsProcess(shell: Shell, command: Command): Step<number> {
  const isRedirected = command.type === 'Redirected' || command.type === 'SimpleCommand';
  if (!shell.host.conventions || !isRedirected || !command.redirections.every(needsNoPipe))
    return runApart(shell, command);
  // On Windows, only a process whose streams are files from its start can outlive the script.
  const bare = command.type === 'Redirected' ? command.command : { ...command, redirections: [] };
  return withRedirections(shell, compileRedirections(command.redirections), { lasting: true, failed: () => 1 }, () =>
    runApart(shell, bare),
  );
}
