import { interruptible } from '../../../../src/runtime/interruptible.ts';
import { isTask, type Step, type Task } from '../../../../src/runtime/step.ts';
import type { Cell } from '../runtime/cells.ts';
import type { Instruction, Machine, Routine } from '../runtime/machine.ts';
import type { Expression } from '../syntax/ast.ts';
import type { Evaluate } from './code.ts';
import { mayPauseIn } from './restartable.ts';

/** A place to jump to. It gets its address when the code reaches it. */
export class Label {
  address = 0;
}

/** A local that the program has no name for. */
export interface Temporary<T> {
  readonly slot: number;
  readonly get: Evaluate<T>;
  set(machine: Machine, value: T): void;
}

function* continueAfter<T>(task: Task<T>, proceed: (result: T) => number): Task<number> {
  return proceed(yield* task);
}

function pausable(instruction: Instruction): Instruction {
  return (machine) => {
    const step = interruptible(instruction, machine);
    return typeof step === 'number' ? step : machine.suspend(step);
  };
}

/** Appends the instructions of one routine to the program's. */
export class Assembler {
  private nextMayPause = false;

  constructor(
    private readonly instructions: Instruction[],
    private readonly routine: Routine,
  ) {
    routine.entry = instructions.length;
  }

  /** `make` is told the address of the instruction that follows. */
  emit(make: (next: number) => Instruction): void {
    const instruction = make(this.instructions.length + 1);
    this.instructions.push(this.nextMayPause ? pausable(instruction) : instruction);
    this.nextMayPause = false;
  }

  /** The next instruction evaluates these and nothing else. Where that is safe, a slow match in it can pause. */
  expect(...expressions: Expression[]): void {
    this.nextMayPause = mayPauseIn(...expressions);
  }

  perform(action: Evaluate<unknown>): void {
    this.emit((next) => (machine) => (action(machine), next));
  }

  /** An instruction that may have to wait before it can go on. */
  waitFor<T>(action: Evaluate<Step<T>>, proceed: (machine: Machine, result: T, next: number) => number): void {
    const later = (machine: Machine, task: Task<T>, next: number): number =>
      machine.suspend(continueAfter(task, (result) => proceed(machine, result, next)));
    this.emit((next) => (machine) => {
      const step = action(machine);
      return isTask(step) ? later(machine, step, next) : proceed(machine, step, next);
    });
  }

  /** Evaluates something here, waiting for it if need be, and keeps the result for later instructions. */
  keep<T>(action: Evaluate<Step<T>>): Evaluate<T> {
    const kept = this.temporary<T>();
    this.waitFor(action, (machine, result, next) => (kept.set(machine, result), next));
    return kept.get;
  }

  temporary<T>(): Temporary<T> {
    const slot = this.routine.localCount++;
    return {
      slot,
      get: ({ locals }) => locals[slot] as T,
      set: ({ locals }, value) => void (locals[slot] = value as Cell),
    };
  }

  mark(label: Label = new Label()): Label {
    label.address = this.instructions.length;
    return label;
  }

  jump(target: Label): void {
    this.emit(() => () => target.address);
  }

  jumpIf(test: Evaluate<boolean>, target: Label): void {
    this.emit((next) => (machine) => (test(machine) ? target.address : next));
  }

  jumpUnless(test: Evaluate<boolean>, target: Label): void {
    this.emit((next) => (machine) => (test(machine) ? next : target.address));
  }

  branch(test: Evaluate<boolean>, emitYes: () => void, emitNo?: () => void): void {
    const [otherwise, end] = [new Label(), new Label()];
    this.jumpUnless(test, otherwise);
    emitYes();
    if (emitNo) this.jump(end);
    this.mark(otherwise);
    emitNo?.();
    this.mark(end);
  }
}
