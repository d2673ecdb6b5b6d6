import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from '../shared/context.ts';
import { Failure } from '../shared/errors.ts';
import { DEFAULT_TIME_FORMAT } from './functions/time.ts';
import { keyOf } from './runtime/array.ts';
import { assignArgument } from './runtime/command-line.ts';
import { InPlaceEditing } from './runtime/in-place.ts';
import { type Executable, Exit, Machine } from './runtime/machine.ts';
import { SLOTS } from './runtime/special-variables.ts';
import { Datum } from './runtime/values.ts';

export interface Invocation {
  readonly utf8: boolean;
  /** From `-v` and `-F`, as `name=value`. */
  readonly assignments: readonly Bytes[];
  readonly args: readonly Bytes[];
  /** An operand of the form `name=value` is an assignment. */
  readonly takesAssignments: boolean;
  readonly isInPlace: boolean;
  readonly isSandboxed: boolean;
}

/** The release of gawk whose language this is. Programs test it to learn what they may use. */
const LANGUAGE_VERSION = '5.2.1';

function symbols(): typeof import('./runtime/symbols.ts') {
  return require('./runtime/symbols.ts') as typeof import('./runtime/symbols.ts');
}

function describeProcess(machine: Machine): void {
  const { system } = machine.context.host;
  const { pid, parentPid: ppid, uid, gid, effectiveUid: euid, effectiveGid: egid } = system;
  const facts = { FS: 'FS', strftime: DEFAULT_TIME_FORMAT, platform: 'posix', version: LANGUAGE_VERSION };
  const information = machine.array('PROCINFO');
  for (const [key, value] of Object.entries({ ...facts, pid, ppid, uid, gid, euid, egid })) information.set(key, value);
  system.groups().forEach((group, index) => information.set(`group${index + 1}`, group));
  information.set('identifiers', symbols().identifiers(machine));
}

function prepare(machine: Machine, { assignments, args, takesAssignments, isInPlace, isSandboxed }: Invocation): void {
  const { host, name } = machine.context;
  const { globals, warnings } = machine.program;
  machine.input.takesAssignments = takesAssignments;
  if (isInPlace) machine.editing = new InPlaceEditing(machine);
  if (isSandboxed) machine.allowedFiles = args;
  for (const warning of warnings) machine.warn(warning);
  [name, ...args].forEach((arg, index) => machine.array('ARGV').set(index, new Datum(arg)));
  machine.assign('ARGC', args.length + 1);
  for (const entry of globals.has('ENVIRON') ? host.environment() : []) {
    const equals = entry.indexOf('=');
    machine.array('ENVIRON').set(keyOf(entry.slice(0, equals)), new Datum(entry.slice(equals + 1)));
  }
  if (globals.has('SYMTAB')) machine.globals[SLOTS.SYMTAB] = new (symbols().SymbolTable)(machine);
  if (globals.has('FUNCTAB')) machine.globals[SLOTS.FUNCTAB] = new (symbols().FunctionTable)(machine);
  if (globals.has('PROCINFO')) describeProcess(machine);
  for (const assignment of assignments) assignArgument(machine, assignment);
}

function* untilExit(machine: Machine, ...phases: ('BEGIN' | 'main' | 'END')[]): Task<void> {
  try {
    for (const phase of phases) yield* machine.runPhase(phase);
  } catch (error) {
    if (!(error instanceof Exit)) throw error;
  }
}

/** Reports an error that ends the program, with the place in the input. */
function report(machine: Machine, error: unknown): void {
  const cause = error instanceof RangeError ? new Failure('a value is too large or nested too deeply') : error;
  if (!(cause instanceof Failure) && !isSystemError(cause)) throw cause;
  const line = machine.textOf('FNR');
  const place = line === '0' ? '' : `(FILENAME=${machine.textOf('FILENAME')} FNR=${line}) `;
  machine.context.fail(`${place}fatal: ${cause.message}`);
}

export function* execute(program: Executable, context: Context, invocation: Invocation): Task<void> {
  const machine = new Machine(program, context, invocation.utf8);
  try {
    prepare(machine, invocation);
    yield* untilExit(machine, 'BEGIN', 'main');
    if (machine.editing) yield* machine.editing.end();
    yield* untilExit(machine, 'END');
  } catch (error) {
    report(machine, error);
  } finally {
    machine.editing?.abandon();
  }
  yield* machine.streams.closeAll();
}
