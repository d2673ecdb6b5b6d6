import path from 'node:path';
import { SHELL_BUILTINS } from '../../builtins/shell/table.ts';
import type * as HostTable from '../../builtins/utilities/host-table.ts';
import { type Bytes, encode } from '../../grammar/bytes.ts';
import { chooseHost } from '../host/node/choice.ts';
import { allowHeldOutput } from '../host/node/held-output.ts';
import type { NodeHost } from '../host/node/host.ts';
import { inheritedArguments, inheritedDescriptors, inheritedEnvironment } from '../host/node/inheritance.ts';
import { attempt, translated } from '../host/node/native.ts';
import { writeBytes } from '../host/node/real-channel.ts';
import { missingRight } from '../host/node/rights.ts';
import { nodeSystem } from '../host/node/system.ts';
import { JOB_OPTION } from '../interpreter/compile/jobs/start.ts';
import type { Code } from '../interpreter/execute/code.ts';
import { engine } from '../interpreter/start/engine.ts';
import {
  applyOptions,
  ArgumentError,
  type Arguments,
  describeStart,
  informationFor,
  parseArguments,
  USAGE,
} from '../interpreter/start/invocation.ts';
import { runCommands } from '../interpreter/start/main-input.ts';
import { createShell } from '../interpreter/start/startup.ts';
import { startSubshell } from '../interpreter/execute/subshell.ts';
import { repl } from '../repl/load.ts';
import type { Host } from '../runtime/host.ts';
import { Session } from '../runtime/session.ts';
import type { Shell } from '../runtime/shell.ts';
import { SystemError } from '../runtime/system-error.ts';
import { isUtilityMode, type UtilityMode, type UtilityTable } from '../runtime/utility.ts';
import type { DryRun } from './dry-run.ts';
import { nameProcess } from './process-name.ts';
import { RealProcess } from './real-process.ts';

const executable = encode(process.argv[1] ?? 'limpet');
const shellName = path.basename(executable, '.cjs');

function quit(descriptor: number, text: Bytes, status: number): never {
  const isWritten = attempt(() => writeBytes(descriptor, text)) !== undefined;
  return process.exit(isWritten ? status : status || 1);
}

function crash(error: unknown): never {
  if (error instanceof ArgumentError) return quit(2, `${shellName}: ${error.message}\n${USAGE}`, 2);
  if (error instanceof SystemError) return quit(2, `${shellName}: ${error.message}\n`, 1);
  const right = missingRight(error);
  if (right !== undefined) return quit(2, `${shellName}: ${encode(right)}\n`, 126);
  const detail = error instanceof Error ? (process.env.LIMPET_DEBUG ? error.stack : error.message) : String(error);
  return quit(2, `${shellName}: internal error: ${detail}\n`, 70);
}

/** The command that wrote has succeeded by now, so the script as a whole must not. */
function outputLost(error: unknown): void {
  attempt(() => writeBytes(2, `${shellName}: write error: ${(translated(error) as Error).message}\n`));
  process.on('exit', (status) => (process.exitCode = status || 1));
}

function openHost(): NodeHost {
  try {
    return chooseHost(nodeSystem(executable));
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    return quit(2, `${shellName}: ${encode(error.message)}\n`, 2);
  }
}

function chooseUtilities({ utilityMode }: Arguments): UtilityMode {
  const mode: string = utilityMode ?? (process.env.LIMPET_UTILITIES || 'auto');
  if (isUtilityMode(mode)) return mode;
  return quit(2, `${shellName}: the utilities must be auto, builtin or host, not ${mode}\n`, 2);
}

function utilitiesOnDemand(host: Host): UtilityTable {
  let loaded: UtilityTable | undefined;
  const table = (): UtilityTable =>
    (loaded ??= (require('../../builtins/utilities/host-table.ts') as typeof HostTable).utilitiesFor(host));
  return { get: (name) => table().get(name), has: (name) => table().has(name), keys: () => table().keys() };
}

function startDryRun(host: NodeHost, { flags }: Arguments): DryRun {
  return new (require('./dry-run.ts') as typeof import('./dry-run.ts')).DryRun(host, flags.has('diff'));
}

function openShell(real: NodeHost, descriptors: readonly number[], parsed: Arguments): [Shell, RealProcess] {
  const dryRun = parsed.flags.has('dry-run') ? startDryRun(real, parsed) : undefined;
  const host = dryRun?.host ?? real;
  const channels = descriptors.map((number) => real.files.adopt(number));
  if ('permission' in process)
    (require('./refusals.ts') as typeof import('./refusals.ts')).reportRefusals(channels[2], shellName);
  const owner = new RealProcess(real, dryRun?.reporterTo(channels[1]));
  const commands = {
    builtins: SHELL_BUILTINS,
    utilities: utilitiesOnDemand(host),
    utilityMode: chooseUtilities(parsed),
  };
  const session = new Session({ host, engine, ...commands, crash, owner, repl });
  const shell = createShell(session, {
    ...describeStart(parsed, shellName, () => channels[0].isTerminal() && channels[2].isTerminal()),
    environment: real.adoptEnvironment?.(inheritedEnvironment()) ?? inheritedEnvironment(),
    directory: host.files.anchor(dryRun?.directory ?? '.'),
    umask: process.umask(),
    pid: host.system.pid,
    parentPid: host.system.parentPid,
  });
  descriptors.forEach((number, index) => shell.descriptors.set(number, channels[index]));
  applyOptions(shell, parsed, shellName);
  dryRun?.attach(shell);
  return [shell, owner];
}

function begin(shell: Shell, owner: RealProcess, body: Code): void {
  owner.attach(shell);
  // On Windows, each waiting read holds a thread of Node's pool.
  process.env.UV_THREADPOOL_SIZE = '16';
  if (process.platform === 'linux') nameProcess(executable, shellName, shell.invocation.script);
  startSubshell(shell, body);
}

function resumeJob(place: Bytes | undefined): void {
  const job = (require('./resumed-job.ts') as typeof import('./resumed-job.ts')).receiveJob(place);
  const { descriptors, utilityMode } = job.message;
  const [shell, owner] = openShell(openHost(), descriptors, parseArguments([`--utilities=${utilityMode}`, '-c', '']));
  begin(shell, owner, job.restore(shell));
  job.announce();
  owner.stay();
}

/** `own` are the descriptors that the launcher has opened. */
export function main(own: readonly number[]): void {
  process.on('uncaughtException', crash);
  // Errors are how a script's `exit` and failures travel, and a trace would take most of their time.
  if (!process.env.LIMPET_DEBUG) Error.stackTraceLimit = 0;
  allowHeldOutput(outputLost);
  const args = inheritedArguments();
  if (args[0] === JOB_OPTION) return resumeJob(args[1]);
  const descriptors = inheritedDescriptors(own);
  const parsed = parseArguments(args);
  const information = informationFor(parsed);
  if (information !== undefined) quit(1, information, 0);
  const [shell, owner] = openShell(openHost(), descriptors, parsed);
  const run = parsed.flags.has('check')
    ? (require('../check/check.ts') as typeof import('../check/check.ts')).checkFiles
    : runCommands;
  begin(shell, owner, () => run(shell, parsed, shellName));
  shell.session.scheduler.runSlice();
  owner.stay();
}
