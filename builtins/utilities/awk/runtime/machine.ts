import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import type { SystemError } from '../../../../src/runtime/system-error.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';
import type { Phase } from '../syntax/ast.ts';
import { AwkArray, type Key } from './array.ts';
import { arrayIn, type Cell, scalarOf } from './cells.ts';
import { ERROR_NUMBERS } from './error-numbers.ts';
import type { InPlaceEditing } from './in-place.ts';
import { MainInput } from './main-input.ts';
import { RandomNumbers } from './random-numbers.ts';
import { InputRecord } from './record.ts';
import { Settings } from './settings.ts';
import { EFFECTS, INITIAL_VALUES, SLOTS, type SpecialName } from './special-variables.ts';
import { Streams } from './streams.ts';
import { UNSET, type Value } from './values.ts';

/** Does one step of the program, and gives the address of the next. */
export type Instruction = (machine: Machine) => number;

/** A function, or all the actions of one phase. Its locals are its parameters, and then values that wait for a call. */
export interface Routine {
  entry: number;
  localCount: number;
  readonly parameters: readonly string[];
}

/** A compiled program. It holds no state, so any number of machines can run it. */
export interface Executable {
  readonly instructions: readonly Instruction[];
  /** The slots of the program's own variables, and of the special ones that it mentions. */
  readonly globals: ReadonlyMap<string, number>;
  readonly globalCount: number;
  readonly functions: ReadonlyMap<string, Routine>;
  readonly phases: Partial<Record<Phase | 'main', Routine>>;
  readonly warnings: ReadonlySet<Bytes>;
}

interface Frame {
  readonly locals: Cell[];
  readonly caller: Frame | undefined;
  readonly returnAddress: number;
  /** The caller's local that takes the result. */
  readonly resultSlot: number;
  readonly depth: number;
}

/** Thrown by `exit`. */
export class Exit extends Error {}

/** The address that ends `run`. */
export const HALT = -1;
const SUSPENDED = -2;
/** Instructions between two chances for other jobs and signals. */
const BURST = 128;
const DEPTH_LIMIT = 500_000;
const INITIAL_GLOBALS: readonly Cell[] = Object.values(INITIAL_VALUES);

/**
 * One run of a program. Calls keep their frames on the heap and only `run` is a generator, so the program can be
 * suspended between any two instructions, and expressions are plain functions.
 */
export class Machine {
  readonly globals: Cell[] = [...INITIAL_GLOBALS];
  locals: Cell[] = [];
  readonly settings: Settings;
  readonly record: InputRecord;
  readonly input: MainInput;
  readonly streams: Streams;
  readonly random = new RandomNumbers();
  editing: InPlaceEditing | undefined = undefined;
  /** The slots of variables that only the command line has. */
  unmentioned: Map<string, number> | undefined = undefined;
  /** Set by `--sandbox`: the operands, which are all that may be read. */
  allowedFiles: readonly Bytes[] | undefined = undefined;
  /** What `bindtextdomain` was told. */
  catalogFolders: Map<Bytes, Bytes> | undefined = undefined;
  activity: Phase | 'main' | 'sorting' = 'BEGIN';
  private frame: Frame = { locals: this.locals, caller: undefined, returnAddress: HALT, resultSlot: 0, depth: 0 };
  /** The frame of the routine that `run` started. */
  private base = this.frame;
  private pending: Task<number> | undefined = undefined;

  constructor(
    readonly program: Executable,
    readonly context: Context,
    utf8: boolean,
  ) {
    while (this.globals.length < program.globalCount) this.globals.push(undefined);
    this.settings = new Settings(utf8, context.budget);
    context.budget.keep(this);
    this.record = new InputRecord(this.settings);
    this.input = new MainInput(this);
    this.streams = new Streams(this);
  }

  textOf(name: SpecialName): Bytes {
    return this.settings.text(scalarOf(this.globals[SLOTS[name]], name));
  }

  array(name: SpecialName): AwkArray {
    return arrayIn(this.globals, SLOTS[name], name);
  }

  /** An element of ENVIRON or PROCINFO. Those exist only for a program that mentions them. */
  elementOf(name: SpecialName, key: Key): Bytes | undefined {
    const array = this.globals[SLOTS[name]];
    const member = array instanceof AwkArray ? array.find(key) : undefined;
    return member === undefined ? undefined : this.settings.text(scalarOf(member, name));
  }

  /** Undefined for a name that neither the program nor the command line has. */
  slotOf(name: string): number | undefined {
    if (Object.hasOwn(SLOTS, name)) return SLOTS[name as SpecialName];
    return this.program.globals.get(name) ?? this.unmentioned?.get(name);
  }

  assign(name: string, value: Value): void {
    let slot = this.slotOf(name);
    if (slot === undefined) (this.unmentioned ??= new Map<string, number>()).set(name, (slot = this.globals.length));
    scalarOf(this.globals[slot], name);
    this.globals[slot] = value;
    EFFECTS.get(name)?.(this, this.settings.text(value), value);
  }

  /** Sets ERRNO and its number. */
  noteError(error: SystemError | undefined): void {
    this.assign('ERRNO', error?.message ?? '');
    const information = this.globals[SLOTS.PROCINFO];
    if (information instanceof AwkArray) information.set('errno', ERROR_NUMBERS[error?.code ?? ''] ?? 0);
  }

  /** `--sandbox` keeps a program from every file and command but its input. */
  requireFreedom(what: string): void {
    if (this.allowedFiles) throw new Failure(`${what} not allowed in sandbox mode`);
  }

  warn(message: Bytes): void {
    this.context.warn(`warning: ${message}`);
  }

  /** For an instruction to return. The task gives the address at which to go on. */
  suspend(task: Task<number>): number {
    this.pending = task;
    return SUSPENDED;
  }

  enter(routine: Routine, locals: Cell[], returnAddress: number, resultSlot: number): number {
    const depth = this.frame.depth + 1;
    if (depth > DEPTH_LIMIT) throw new Failure(`function calls are nested more than ${DEPTH_LIMIT} deep`);
    this.resume({ locals, caller: this.frame, returnAddress, resultSlot, depth });
    return routine.entry;
  }

  leave(result: Value): number {
    const { caller, returnAddress, resultSlot } = this.frame;
    this.resume(caller!);
    this.locals[resultSlot] = result;
    return returnAddress;
  }

  /** Abandons the functions that are running. */
  unwind(): void {
    this.resume(this.base);
  }

  *run(routine: Routine, activity: Machine['activity'], args: Cell[] = []): Task<Value> {
    const outer = { frame: this.frame, base: this.base, activity: this.activity };
    const results: Value[] = [UNSET];
    this.resume({ ...this.frame, locals: results });
    let address = this.enter(routine, args, HALT, 0);
    this.base = this.frame;
    this.activity = activity;
    while ((address = this.burst(address)) !== HALT) {
      while (address === SUSPENDED) address = yield* this.pending!;
      const pause = this.streams.pace();
      if (pause) yield* pause;
    }
    this.resume(outer.frame);
    this.base = outer.base;
    this.activity = outer.activity;
    return results[0];
  }

  *runPhase(phase: Phase | 'main'): Task<void> {
    const routine = this.program.phases[phase];
    if (routine) yield* this.run(routine, phase);
  }

  private resume(frame: Frame): void {
    this.frame = frame;
    this.locals = frame.locals;
  }

  private burst(start: number): number {
    const { instructions } = this.program;
    let address = start;
    for (let left = BURST; left > 0 && address >= 0; left--) address = instructions[address](this);
    return address;
  }
}
