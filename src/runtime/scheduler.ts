import { effort, type Overseer, rested, tires } from '../../grammar/effort.ts';
import type { Clock } from './host.ts';
import { rethrow, type Task, type Wait } from './step.ts';

/** How long the shell runs before the event loop gets a turn, in milliseconds. */
const SLICE = 5;
/** The most loop rounds and function calls between two looks at the clock. */
const LONGEST_STRIDE = 64;
/** Where a stride takes longer than this many milliseconds, its steps are slow, and each gets a look of its own. */
const QUICK_STRIDE = 0.5;

/** Only a utility's recursion makes a fiber this deep, and an error then takes long to get out. */
const DEEP_STACK = 1000;

/** Lets the other fibers run. */
export const turn: Wait = (wake) => {
  wake();
  return () => {};
};

/** One line of execution: a stack of tasks, of which the innermost runs. */
export class Fiber {
  /** Asked around every wait for an error that should end the wait. */
  interruption: (() => Error | undefined) | undefined = undefined;
  private readonly stack: Task<unknown>[];
  private withdraw: (() => void) | undefined = undefined;
  /** An error that is on its way out. */
  private unwinding: unknown = undefined;
  private started = false;
  private queued = false;
  private held = false;
  /** Its code is what the process is executing at this moment. */
  running = false;

  constructor(
    private readonly scheduler: Scheduler,
    task: Task<unknown>,
  ) {
    this.stack = [task];
  }

  readonly wake = (): void => {
    if (this.queued || this.stack.length === 0) return;
    this.queued = true;
    this.scheduler.enqueue(this);
  };

  /** Stops the fiber at its next wait, or lets it go on. */
  hold(held: boolean): void {
    this.held = held;
    this.wake();
  }

  /** Runs until the fiber waits or ends. */
  resume(): void {
    this.queued = false;
    this.withdraw?.();
    this.withdraw = undefined;
    if (this.held || this.running || this.stack.length === 0) return;
    this.running = true;
    let error: unknown = this.unwinding ?? (this.started ? this.interruption?.() : undefined);
    this.unwinding = undefined;
    let answer: unknown;
    this.started = true;
    for (let task = this.stack.at(-1); task; task = this.stack.at(-1)) {
      let result: IteratorResult<Wait | Task<unknown>, unknown>;
      try {
        result = error === undefined ? task.next(answer) : task.throw(error);
      } catch (thrown) {
        error = thrown;
        this.stack.pop();
        if (this.stack.length < DEEP_STACK || this.stack.length % 64 !== 0) continue;
        this.unwinding = error;
        this.running = false;
        return this.wake();
      }
      error = answer = undefined;
      if (result.done) {
        answer = result.value;
        this.stack.pop();
      } else if (typeof result.value !== 'function') {
        this.stack.push(result.value);
      } else if (!(error = this.interruption?.())) {
        this.running = false;
        this.withdraw = result.value(this.wake);
        return;
      }
    }
    this.scheduler.retire(error);
  }
}

/** The limits of a run, as the scheduler sees them. `deadline` is the end of the time slice. */
export interface Allowance {
  /** How many more may be taken. */
  steps: number;
  exhausted(): void;
  /** Is asked before each round. It may use the rest of the slice itself, and then says no. */
  mayRun(now: number, deadline: number): boolean;
  /** Is told of the effort in this slice while work goes on that cannot wait. It throws to end that. */
  oversee(now: number, deadline: number, units: number): void;
  /** Throws where work that nothing could end is about to take this effort. */
  foresee(units: number): void;
  /** Throws where work is about to hold more than the run may. */
  demand(bytes: number): void;
}

/** Runs fibers in turn, in slices between which the event loop runs. */
export class Scheduler implements Overseer {
  fibers = 0;
  allowance: Allowance | undefined = undefined;
  private effortInSlice = 0;
  private stride = 1;
  private budget = 1;
  private lastLook = 0;
  private readonly ready: Fiber[] = [];
  private deadline = 0;
  private active = false;

  constructor(
    private readonly clock: Clock,
    /** Receives an error that no task caught. */
    private readonly crash: (error: unknown) => void,
  ) {}

  readonly turn: Wait = turn;

  /** Spends some of the budget, and says whether it is time to wait for a `turn`. */
  isDue(cost: number = 1): boolean {
    return (this.budget -= cost) <= 0 && this.look();
  }

  /** Makes a fiber that starts with its first `wake` or `resume`. */
  create(task: Task<unknown>): Fiber {
    this.fibers++;
    return new Fiber(this, task);
  }

  start(task: Task<unknown>): void {
    this.create(task).wake();
  }

  /**
   * Finishes a task for a caller that cannot suspend, by running fibers from here. Where only the outside world could
   * wake the task, `refusal` is thrown into it.
   */
  finishNow<T>(task: Task<T>, refusal: Error): T {
    let outcome: (() => T) | undefined;
    const record = function* (): Task<void> {
      try {
        const value = yield* task;
        outcome = () => value;
      } catch (error) {
        outcome = () => rethrow(error);
      }
    };
    const fiber = this.create(record());
    fiber.resume();
    while (!outcome) {
      if (this.ready.length === 0 && !this.clock.block?.()) {
        fiber.interruption = () => refusal;
        fiber.resume();
      }
      this.runRound();
    }
    return outcome();
  }

  /** Whoever starts a shell may run its first slice at once. A short script is over by the end of it. */
  runSlice(): void {
    const outer = effort.overseer;
    let now = this.clock.now();
    this.deadline = now + SLICE;
    this.effortInSlice = 0;
    effort.overseer = this;
    rested();
    try {
      do if (this.allowance?.mayRun(now, this.deadline) !== false) this.runRound();
      while (this.ready.length > 0 && (now = this.clock.now()) < this.deadline);
    } finally {
      effort.overseer = outer;
    }
  }

  oversee(units: number): boolean {
    const now = this.clock.now();
    this.allowance?.oversee(now, this.deadline, (this.effortInSlice += units));
    return now >= this.deadline;
  }

  foresee(units: number): void {
    this.allowance?.foresee(units);
  }

  demand(bytes: number): void {
    this.allowance?.demand(bytes);
  }

  enqueue(fiber: Fiber): void {
    this.ready.push(fiber);
    if (this.active) return;
    this.active = true;
    this.clock.defer(this.run);
  }

  retire(error: unknown): void {
    this.fibers--;
    if (error !== undefined) this.crash(error);
  }

  private look(): boolean {
    const { allowance } = this;
    const now = this.clock.now();
    if (allowance) allowance.steps -= this.stride - this.budget;
    const longest = Math.max(1, Math.min(LONGEST_STRIDE, allowance?.steps ?? Infinity));
    this.budget = this.stride = now - this.lastLook < QUICK_STRIDE ? Math.min(2 * this.stride, longest) : 1;
    this.lastLook = now;
    if (!allowance || allowance.steps >= 0) return now >= this.deadline;
    allowance.exhausted();
    return true;
  }

  private runRound(): void {
    for (let count = this.ready.length; count > 0; count--) {
      this.ready.shift()?.resume();
      // Hundreds of jobs could each take as long as this one did.
      if (this.allowance && tires(0)) return;
    }
  }

  private readonly run = (): void => {
    this.runSlice();
    this.active = this.ready.length > 0;
    if (this.active) this.clock.defer(this.run);
  };
}
