import type { Bytes } from '../../../grammar/bytes.ts';
import type { Placement } from '../../runtime/engine.ts';
import type { Launch } from '../../runtime/host.ts';
import type { Process } from '../../runtime/jobs/process.ts';
import { IGNORED_SIGNALS_VARIABLE } from '../../runtime/jobs/signals.ts';
import type { Shell } from '../../runtime/shell.ts';
import { settle, type Task } from '../../runtime/step.ts';
import {
  applyOptions,
  ArgumentError,
  type Arguments,
  describeStart,
  informationFor,
  parseArguments,
  type Role,
} from './invocation.ts';
import { runCommands } from './main-input.ts';
import { asOwnLaunch, lastName, type OwnLaunch } from './own-launch.ts';
import { needsProcess } from './placement.ts';
import { handOver } from '../execute/programs.ts';
import { createShell } from './startup.ts';
import { startSubshell } from '../execute/subshell.ts';

/**
 * A new top-level shell inside this process, with what a child process would inherit and no more. One that `replaces`
 * its parent takes over the parent's id.
 */
export function createChildShell(
  parent: Shell,
  role: Role,
  environment: readonly Bytes[],
  replaces: boolean = false,
): Shell {
  const keepsId = replaces && parent.level === 0 && parent.pid !== parent.host.system.pid;
  const child = createShell(parent.session, {
    ...role,
    environment,
    directory: parent.holdDirectory(),
    umask: parent.umask,
    pid: keepsId ? parent.pid : parent.session.allocatePid(),
    parentPid: keepsId ? Number(parent.variables.text('PPID')) : parent.invocation.pid,
  });
  child.descriptors.inherit(parent.descriptors);
  child.limits = parent.limits;
  child.recursion = parent.recursion;
  if (role.interactive) child.process.ignored = parent.ignoredSignals;
  else child.traps.ignoreForGood(parent.ignoredSignals);
  child.process.isFilter = parent.process.isFilter;
  child.process.isParallel = parent.process.isParallel;
  child.group = parent.group;
  child.group?.add(child.process);
  return child;
}

function roleOf(parent: Shell, parsed: Arguments, name: Bytes): Role {
  return describeStart(parsed, name, () => [0, 2].every((number) => parent.descriptors.get(number)?.isTerminal()));
}

function startShell(child: Shell, parsed: Arguments, name: Bytes): Process {
  // As `login` does it, a dash before the name asks for a login shell.
  if (name.startsWith('-')) parsed.flags.add('login');
  applyOptions(child, parsed, lastName(name).replace(/^-/, ''));
  return startSubshell(child, () => runCommands(child, parsed, name));
}

function tryParsing(args: readonly Bytes[]): Arguments | ArgumentError {
  try {
    return parseArguments(args);
  } catch (error) {
    if (error instanceof ArgumentError) return error;
    throw error;
  }
}

/** Runs the runtime itself, since PATH may have no `node`, or one that is a script for this very shell. */
function asRealProcess(shell: Shell, launch: Launch, { name, path, args }: OwnLaunch): Launch | undefined {
  const { conventions, system } = shell.host;
  if (conventions) return launch;
  const script = path === undefined ? system.executable : shell.resolve(path);
  if (!system.runtime || !shell.fileStatus(script)) return undefined;
  const [runtime, ...options] = system.runtime.command;
  const isRenamed = path !== undefined && lastName(name) !== lastName(path);
  const mode = path === undefined && lastName(name) === 'sh' ? ['--posix'] : name.startsWith('-') ? ['--login'] : [];
  const argv = [isRenamed ? name : runtime, ...options, script, ...mode, ...args];
  const environment = [...launch.environment, `${IGNORED_SIGNALS_VARIABLE}=${launch.ignoredSignals.join()}`];
  return { ...launch, path: runtime, argv, environment };
}

/** Starts a program that would be limpet as a shell inside this process, or else gives the launch for the host. */
export function* placeLaunch(shell: Shell, launch: Launch, placement: Placement): Task<Process | Launch> {
  const { programs, system } = shell.host;
  const own = system.runtime && !programs.areForeign ? yield* asOwnLaunch(shell, launch) : undefined;
  if (!own) return launch;
  const parsed = tryParsing(own.args);
  if (parsed instanceof ArgumentError || informationFor(parsed) !== undefined)
    return asRealProcess(shell, launch, own) ?? launch;
  const role = roleOf(shell, parsed, own.name);
  const apart = placement === 'process' || (yield* needsProcess(shell, parsed, role, launch.environment));
  // A runtime does not pass its own name on, but `-c` takes one.
  const args = role.input === 'string' && parsed.operands.length === 1 ? [...own.args, own.name] : own.args;
  const forHost = apart ? asRealProcess(shell, launch, { ...own, args }) : undefined;
  if (forHost) return forHost;
  const child = createChildShell(shell, role, launch.environment, placement === 'successor');
  if (own.path !== undefined) child.variables.set('BASH', shell.resolve(own.path.replace(/^\.\//, '')));
  return startShell(child, parsed, own.name);
}

/** The built-in `sh` and `bash`. */
export function* becomeShell(
  shell: Shell,
  name: Bytes,
  args: readonly Bytes[],
  environment: readonly Bytes[],
): Task<number> {
  const refuse = (message: Bytes): number => {
    shell.post(`${name}: ${message}\n`);
    return 2;
  };
  const parsed = tryParsing(args);
  if (parsed instanceof ArgumentError) return refuse(parsed.message);
  for (const flag of ['check', 'dry-run']) if (parsed.flags.has(flag)) return refuse(`--${flag}: invalid option`);
  const information = informationFor(parsed);
  if (information !== undefined) {
    yield* settle(shell.print(information));
    return 0;
  }
  const child = createChildShell(shell, roleOf(shell, parsed, name), environment);
  return yield* handOver(shell, startShell(child, parsed, name));
}
