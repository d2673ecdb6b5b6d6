import type { Bytes } from '../../../grammar/bytes.ts';
import { Jump, type Shell } from '../../runtime/shell.ts';
import { after, type Step, type Task } from '../../runtime/step.ts';
import { type Code, giveWay } from '../execute/code.ts';

// Runs every loop, round by round. Only a loop that has to wait pays for a generator.

/** What a loop does before each round of its body. */
export const enum Round {
  Run,
  Stop,
  Fail,
}

/** A place in a plan. Every plan has these three, and numbers its others after them. */
export const enum Entry {
  Exit,
  Header,
  Body,
}

/** The header or the body of a loop. A plan may hold inner loops too. */
export interface Scope {
  readonly depth: number;
  readonly isBody: boolean;
  readonly header: Entry;
  readonly exit: Entry;
  readonly outer: Scope | undefined;
}

/** Code that may block, and may change anything. */
export interface Detour {
  readonly code: (shell: Shell, progress: Progress) => Step<number>;
  readonly scope: Scope;
}

/** The code of a loop, cut where it may have to wait. */
export interface Plan {
  /**
   * Runs from an entry to the next detour, whose entry it gives. At the end of a round it gives the complement of a
   * header's entry, since the detour there is needed only when it is time to give way.
   */
  readonly run: (shell: Shell, progress: Progress, entry: Entry, status: number) => Entry;
  /** By the entry at which the plan goes on with their status. */
  readonly detours: readonly Detour[];
  /** While no other code runs, a plan may keep state to itself. It takes that up here, and gives it back in `save`. */
  readonly load: (shell: Shell, progress: Progress) => void;
  readonly save: (shell: Shell, progress: Progress) => void;
}

export interface Loop {
  readonly prepare: (shell: Shell, count: number) => Step<Round>;
  readonly body: Code;
  /** Those of a `for`. */
  readonly words?: readonly Bytes[];
  /** Asked before each run of the body. The plan that it gives takes over from there. */
  readonly betterPlan?: (shell: Shell) => Plan | undefined;
}

export const HEADER: Scope = { depth: 0, isBody: false, header: Entry.Header, exit: Entry.Exit, outer: undefined };

export function pause(shell: Shell): Step<number> {
  return after(giveWay(shell), () => 0);
}

const [PREPARED, FINISHED] = [Entry.Body + 1, Entry.Body + 2] as Entry[];

/** A loop starts with this plan, which leaves everything to closures. */
const USUAL_PLAN: Plan = {
  run(shell, progress, entry, status: Round): Entry {
    if (entry === Entry.Header) return PREPARED;
    if (entry === FINISHED) {
      progress.statuses[0] = status;
      return ~Entry.Header;
    }
    if (status !== Round.Run) {
      shell.status = status === Round.Fail ? 1 : progress.statuses[0];
      return Entry.Exit;
    }
    progress.plan = progress.loop.betterPlan?.(shell) ?? USUAL_PLAN;
    return progress.plan === USUAL_PLAN ? FINISHED : Entry.Body;
  },
  load() {},
  save() {},
  detours: Object.assign<Detour[], Record<number, Detour>>([], {
    [Entry.Header]: { code: pause, scope: HEADER },
    [PREPARED]: { code: (shell, progress) => progress.loop.prepare(shell, ++progress.count), scope: HEADER },
    [FINISHED]: { code: (shell, { loop }) => loop.body(shell), scope: { ...HEADER, isBody: true } },
  }),
};

/** Takes a `break` or `continue` that is meant for the innermost loop, and says whether that loop is over. */
function isOver(shell: Shell): boolean {
  const { jump } = shell;
  if (jump === Jump.Return || --shell.jumpLevels > 0) return true;
  shell.jump = Jump.None;
  return jump === Jump.Break;
}

/** One run of a loop. Its status is that of the last run of its body, or 0. */
export class Progress {
  plan = USUAL_PLAN;
  /** The round, from 0. */
  count = -1;
  /** The status of the last run of a body, by the depth of its loop. */
  readonly statuses = [0];
  private entry: Entry = ~Entry.Header;
  private scope = HEADER;
  /** How many loops the shell has been told of. */
  private levels = 0;

  constructor(
    private readonly shell: Shell,
    readonly loop: Loop,
  ) {}

  run(): Step<number> {
    let step: Step<number> = 0;
    try {
      step = this.proceed(0);
      return typeof step === 'number' ? step : this.finish(step);
    } finally {
      if (typeof step === 'number') this.nest(0);
    }
  }

  private *finish(task: Task<number>): Task<number> {
    let step: Step<number> = task;
    try {
      while (typeof step !== 'number') step = this.proceed(yield* step);
      return step;
    } finally {
      this.nest(0);
    }
  }

  private nest(levels: number): void {
    this.shell.loops += levels - this.levels;
    this.shell.openLoops += levels - this.levels;
    this.levels = levels;
  }

  /** Goes on after a detour. Gives the loop's status, or the task of the next detour that blocks. */
  private proceed(status: number): Step<number> {
    const { shell } = this;
    let step: Step<number> = status;
    while (typeof step === 'number') {
      this.entry = shell.jump === Jump.None ? this.runPlan(this.entry, step) : this.runPlan(this.land(), shell.status);
      if (this.entry === Entry.Exit) return shell.status;
      const { code, scope }: Detour = this.plan.detours[this.entry];
      this.scope = scope;
      if (this.levels !== scope.depth + 1) this.nest(scope.depth + 1);
      step = code(shell, this);
    }
    return step;
  }

  /** Where a `break`, `continue` or `return` leads. */
  private land(): Entry {
    const { shell } = this;
    for (let { scope } = this; ; scope = scope.outer) {
      if (scope.isBody) this.statuses[scope.depth] = shell.status;
      if (!isOver(shell)) return ~scope.header;
      if (shell.jump === Jump.None || !scope.outer) return scope.exit;
    }
  }

  private runPlan(from: Entry, status: number): Entry {
    const { shell } = this;
    const { scheduler } = shell.session;
    const { run, load, save } = this.plan;
    load(shell, this);
    try {
      let entry = from;
      while (entry !== Entry.Exit) {
        if (entry < Entry.Exit && scheduler.isDue()) return ~entry;
        entry = run(shell, this, entry < Entry.Exit ? ~entry : entry, status);
        if (entry > Entry.Exit) break;
      }
      return entry;
    } finally {
      save(shell, this);
    }
  }
}
