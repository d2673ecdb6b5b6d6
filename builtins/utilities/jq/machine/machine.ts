// A filter gives any number of outputs, so the machine backtracks. Every call of a filter is the last thing that its
// caller does, and returning means "no more from me": the machine then resumes the latest fork. Pausing, waiting for
// input and emptying JavaScript's stack all come down to leaving a fork and returning.
import type { Bytes } from '../../../../grammar/bytes.ts';
import { settle, type Step, type Task } from '../../../../src/runtime/step.ts';
import type { Context } from '../../shared/context.ts';
import { Raised } from '../values/errors.ts';
import { isWork, type Lazy, meter, STRETCH, type Work } from '../values/meter.ts';
import type { Value } from '../values/value.ts';
import { Catcher, Environment, Frame, type Path, type Resume, type Run } from './frames.ts';

/** What a program can ask of the command that runs it. */
export interface World {
  readonly context: Context;
  /** The value of `$ENV`. */
  readonly variables: Value;
  readonly fileName: Value;
  readonly lineNumber: number;
  readonly searchList: readonly Bytes[];
  readonly programFolder: Bytes;
  /** Undefined at the end. */
  nextInput(): Step<Value | undefined>;
  describeModule(name: Bytes): Task<Value>;
  print(value: Value): Step<void>;
  debug(value: Value): Task<void>;
}

/** The program has reached a limit of the machine. `try` does not catch it. */
export class Exhausted extends Error {}

/** So many calls may be on JavaScript's stack. */
const MOST_HOPS = 100;
const DEEPEST = 1_000_000;

const ROOT = new Environment(undefined, null);

let running: Machine;
let hops = 0;

export class Machine {
  readonly forks: Frame[] = [];
  labels = 0;
  /** What must be waited for before the next fork is resumed. */
  awaited: Task<void> | undefined = undefined;
  private readonly outlet = new Frame(printOutput, null, undefined, ROOT, undefined as never, undefined);

  constructor(readonly world: World) {}

  /** Runs the program on one input. Throws `Raised` for an error that it does not catch. */
  evaluate(program: Run, input: Value): Step<void> {
    this.forks.length = 0;
    this.forks.push(new Frame(start, input, undefined, ROOT, this.outlet, program));
    this.runStretch();
    return this.forks.length > 0 || this.awaited ? this.persevere() : undefined;
  }

  private *persevere(): Task<void> {
    for (; this.forks.length > 0 || this.awaited; this.runStretch()) {
      const { awaited } = this;
      this.awaited = undefined;
      try {
        if (awaited) yield* awaited;
      } catch (error) {
        this.unwind(error);
      }
      const pause = this.world.context.pace();
      if (pause) yield* pause;
    }
  }

  private runStretch(): void {
    const { forks } = this;
    enter(this);
    while (forks.length > 0 && meter.left >= 0 && !this.awaited) {
      const frame = forks.pop() as Frame<never>;
      hops = 0;
      try {
        if (!(frame instanceof Catcher)) frame.resume(frame.input, frame.path, frame);
      } catch (error) {
        this.unwind(error);
      }
      meter.left -= hops + 1;
    }
  }

  private unwind(error: unknown): void {
    if (!(error instanceof Raised)) throw error;
    for (let frame; (frame = this.forks.pop());) {
      if (!(frame instanceof Catcher && frame.isActive)) continue;
      this.forks.push(new Frame(pass, error.value, frame.path, ROOT, frame, undefined));
      return;
    }
    throw error as unknown;
  }
}

function enter(machine: Machine): void {
  running = machine;
  meter.left = STRETCH;
  meter.account = machine.world.context.budget;
}

const pass: Resume<undefined> = (value, path, frame) => emit(frame.next, value, path);
const start: Resume<Run> = (input, path, frame) => frame.held(input, path, frame.environment, frame.next);

function printOutput(value: Value): void {
  running.awaited = running.world.print(value) || undefined;
}

export function current(): Machine {
  return running;
}

export function fork<Held>(frame: Frame<Held>): void {
  running.forks.push(frame);
}

/** How many forks there are. Those that are made later can be dropped with `cut`. */
export function height(): number {
  return running.forks.length;
}

export function cut(height: number): void {
  const { forks } = running;
  while (forks.length > height) forks.pop();
}

export function emit(next: Frame, value: Value, path: Path | undefined): void {
  if (++hops < MOST_HOPS) next.resume(value, path, next as Frame<never>);
  else fork(new Frame(pass, value, path, ROOT, next, undefined));
}

/** For calls that may recur. */
export function call(run: Run, input: Value, path: Path | undefined, environment: Environment, next: Frame): void {
  if (++hops < MOST_HOPS) return run(input, path, environment, next);
  if (Math.max(next.depth, environment.depth, height()) > DEEPEST)
    throw new Exhausted(`Recursion is too deep (more than ${DEEPEST} levels)`);
  fork(new Frame(start, input, path, environment, next, run));
}

const proceed: Resume<{ work: Work<Value>; building?: unknown }> = (_input, path, frame) => {
  const { done, value } = frame.held.work.next();
  if (done) return emit(frame.next, value, path);
  frame.held.building = value;
  meter.left = -1;
  fork(frame);
};

export function emitLazily(next: Frame, lazy: Lazy<Value>, path: Path | undefined): void {
  if (isWork(lazy)) fork(new Frame(proceed, null, path, ROOT, next, { work: lazy }));
  else emit(next, lazy, path);
}

function* awaitOutput(
  machine: Machine,
  step: Step<Value | undefined>,
  path: Path | undefined,
  next: Frame,
): Task<void> {
  const value = yield* settle(step);
  if (value !== undefined) machine.forks.push(new Frame(pass, value, path, ROOT, next, undefined));
}

/** Emits what the step gives, unless that is undefined. */
export function emitAwaited(next: Frame, step: Step<Value | undefined>, path: Path | undefined): void {
  running.awaited = awaitOutput(running, step, path, next);
}

/** Does work outside the machine. */
export function* perform<T>(lazy: Lazy<T>, context: Context): Task<T> {
  if (!isWork(lazy)) return lazy;
  const holder = context.budget.keep<{ building?: unknown }>({});
  for (;;) {
    meter.left = STRETCH;
    meter.account = context.budget;
    const { done, value } = lazy.next();
    holder.building = done ? undefined : value;
    if (done) return value;
    yield* settle(context.pace());
  }
}
