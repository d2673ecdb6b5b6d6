import type { Bytes } from '../../../grammar/bytes.ts';
import type { Process } from '../../runtime/jobs/process.ts';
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
import { handOver } from '../execute/programs.ts';
import { createShell } from './startup.ts';
import { startSubshell } from '../execute/subshell.ts';

/** A new top-level shell inside this process, with what a child process would inherit and no more. */
export function createChildShell(parent: Shell, role: Role, environment: readonly Bytes[]): Shell {
  const child = createShell(parent.session, {
    ...role,
    environment,
    directory: parent.holdDirectory(),
    umask: parent.umask,
    pid: parent.session.allocatePid(),
    parentPid: parent.level > 0 ? parent.invocation.pid : parent.pid,
  });
  child.descriptors.inherit(parent.descriptors);
  child.limits = parent.limits;
  child.recursion = parent.recursion;
  child.process.ignored = parent.ignoredSignals;
  child.group = parent.group;
  child.group?.add(child.process);
  return child;
}

/** The built-in `sh` and `bash`. */
export function* becomeShell(
  shell: Shell,
  name: Bytes,
  args: readonly Bytes[],
  environment: readonly Bytes[],
): Task<number> {
  let parsed: Arguments;
  try {
    parsed = parseArguments(args);
    for (const flag of ['check', 'dry-run'])
      if (parsed.flags.has(flag)) throw new ArgumentError(`--${flag}: invalid option`);
  } catch (error) {
    if (!(error instanceof ArgumentError)) throw error;
    shell.post(`${name}: ${error.message}\n`);
    return 2;
  }
  const information = informationFor(parsed);
  if (information !== undefined) {
    yield* settle(shell.print(information));
    return 0;
  }
  const isOnTerminal = (): boolean => [0, 2].every((number) => shell.descriptors.get(number)?.isTerminal());
  const child = createChildShell(shell, describeStart(parsed, name, isOnTerminal), environment);
  applyOptions(child, parsed, name);
  const process: Process = startSubshell(child, () => runCommands(child, parsed, name));
  return yield* handOver(shell, process);
}
