import type { Command } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { Positional } from '../../state/positional.ts';
import type { Frame } from '../../state/state.ts';
import { Attribute } from '../../state/variable.ts';
import type { Shell } from '../shell.ts';
import type { UtilityMode } from '../utility.ts';
import { captureCode, restoreCode } from './code.ts';
import { OWN_VARIABLES, type StoredCode, type StoredState, type StoredVariable } from './format.ts';
import { captureState, restoreOptions, restoreState } from './state.ts';
import { allVariables, captureVariable, restoreVariable } from './variables.ts';

const PLAIN_FIELDS = [
  'name',
  'pipeStatus',
  'lastArgument',
  'lastBackground',
  'line',
  'level',
  'startTime',
  'testing',
  'traceDepth',
] as const;

/**
 * A subshell in the middle of a script, and the command that it is to run. It is plain JSON that goes straight to
 * another process of the same release, so unlike `StoredState` it is neither checked nor kept stable.
 */
export interface StoredJob {
  readonly state: StoredState;
  readonly command: StoredCode;
  readonly invocation: Pick<Shell['invocation'], 'input' | 'script' | 'pid'>;
  readonly fields: Pick<Shell, (typeof PLAIN_FIELDS)[number]>;
  readonly args: readonly Bytes[];
  /** Outermost first. */
  readonly frames: readonly Omit<Frame, 'caller'>[];
  readonly depth: number;
  readonly functionDepth: number;
  /** Those that `state` leaves out: locals, and the ones that describe the process. */
  readonly variables: readonly (StoredVariable & { readonly depth: number; readonly isTemporary: boolean })[];
  readonly hashed: readonly (readonly [name: Bytes, path: Bytes])[];
  /** The signals that it ignores without a trap, as a background job does SIGINT. */
  readonly ignored: readonly number[];
}

/** What a script sends to the process that is to run one of its jobs. */
export interface JobMessage {
  readonly job: StoredJob;
  /** The job's descriptors, and those that serve only to start it. */
  readonly descriptors: readonly number[];
  readonly own: readonly number[];
  readonly utilityMode: UtilityMode;
  /** As in `ScriptTexts`. */
  readonly files: readonly (readonly [name: Bytes, text: Bytes])[];
}

/** `shell` is the job's own subshell, which has dropped its parent's traps. */
export function captureJob(shell: Shell, command: Command): StoredJob {
  const { input, script, pid } = shell.invocation;
  const frames: Omit<Frame, 'caller'>[] = [];
  for (let { frame } = shell; frame; frame = frame.caller) {
    const { name, isFunction, source, callLine, args } = frame;
    frames.push({ name, isFunction, source, callLine, args });
  }
  return {
    state: captureState(shell),
    command: captureCode(command),
    invocation: { input, script, pid },
    fields: Object.fromEntries(PLAIN_FIELDS.map((name) => [name, shell[name]])) as StoredJob['fields'],
    args: shell.positional.all(),
    frames: frames.reverse(),
    depth: shell.variables.depth,
    functionDepth: shell.variables.functionDepth,
    variables: allVariables(shell.variables)
      .filter(({ depth, name }) => depth > 0 || OWN_VARIABLES.has(name))
      .map((variable) => ({
        ...captureVariable(variable),
        depth: variable.depth,
        isTemporary: variable.has(Attribute.Temporary),
      })),
    hashed: shell.hashed.entries().map(([name, { path }]) => [name, path]),
    ignored: shell.process.ignored,
  };
}

/**
 * Makes a new top-level shell, started in the job's folder, into that subshell, and gives the command to run. `$$` is
 * then the script's id, while BASHPID stays the new process's own.
 */
export function restoreJob(shell: Shell, job: StoredJob): Command {
  const { variables } = shell;
  restoreState(shell, job.state);
  for (let depth = 1; depth <= job.depth; depth++) variables.pushScope(depth === job.functionDepth);
  for (const stored of job.variables) {
    const variable = restoreVariable(variables, stored, stored.depth);
    if (stored.isTemporary) variables.mark(variable, Attribute.Temporary);
  }
  restoreOptions(shell, job.state);
  Object.assign(shell.invocation, { script: undefined }, job.invocation);
  Object.assign(shell, job.fields);
  shell.positional = new Positional(job.args);
  for (const frame of job.frames) shell.frame = { ...frame, caller: shell.frame };
  for (const [name, path] of job.hashed) shell.hashed.set(name, { path, hits: 0 });
  shell.process.ignored = [...job.ignored];
  return restoreCode(job.command, shell.options.posix)!;
}
