import type { Bytes } from '../../../grammar/bytes.ts';
import { Jump, type Shell } from '../../runtime/shell.ts';
import { after, type Step, type Task } from '../../runtime/step.ts';
import { type Code, giveWay } from '../execute/code.ts';

// Runs every loop, round by round. Only a loop that has to wait pays for a generator.

/** What a loop's header decides before each round of its body. */
export const enum Round {
  Run,
  Stop,
  Fail,
}

/** `count` is the number of the round, from 0. `words` are those of `for` or `select`. */
export type Header = (shell: Shell, count: number, words: readonly Bytes[]) => Step<Round>;

/** What a loop is waiting for. */
const enum Phase {
  Header,
  Body,
  Turn,
}

const NO_WORDS: readonly Bytes[] = [];

function pause(shell: Shell): Step<number> {
  return after(giveWay(shell), () => 0);
}

/** Takes a `break` or `continue` that is meant for the innermost loop, and says whether that loop is over. */
function isOver(shell: Shell): boolean {
  const { jump } = shell;
  if (jump === Jump.Return || --shell.jumpLevels > 0) return true;
  shell.jump = Jump.None;
  return jump === Jump.Break;
}

/** One run of a loop. Its status is that of the last run of its body, or 0. */
class Loop {
  private phase = Phase.Body;
  private count = 0;
  private status = 0;

  constructor(
    private readonly shell: Shell,
    private readonly header: Header,
    private readonly body: Code,
    private readonly words: readonly Bytes[],
  ) {}

  *finish(task: Task<number>): Task<number> {
    let step: Step<number> = task;
    try {
      while (typeof step !== 'number') step = this.proceed(yield* step);
      return step;
    } finally {
      leave(this.shell);
    }
  }

  /** Goes on with the result of the last phase. Gives the loop's status, or the task of the next phase that waits. */
  proceed(result: number): Step<number> {
    const { shell, header, body, words } = this;
    const { scheduler } = shell.session;
    let { phase, count } = this;
    let step: Step<number> = result;
    while (typeof step === 'number') {
      if (phase === Phase.Body) this.status = step;
      if (shell.jump !== Jump.None) {
        if (isOver(shell)) return shell.status;
      } else if (phase === Phase.Header) {
        if (step !== (Round.Run as number)) return (shell.status = step === (Round.Fail as number) ? 1 : this.status);
        phase = Phase.Body;
        step = body(shell);
        continue;
      }
      const givesWay: boolean = phase !== Phase.Turn && scheduler.isDue();
      phase = givesWay ? Phase.Turn : Phase.Header;
      step = givesWay ? pause(shell) : header(shell, count++, words);
    }
    this.phase = phase;
    this.count = count;
    return step;
  }
}

function leave(shell: Shell): void {
  shell.loops--;
  shell.openLoops--;
}

export function runLoop(shell: Shell, header: Header, body: Code, words: readonly Bytes[] = NO_WORDS): Step<number> {
  const loop = new Loop(shell, header, body, words);
  let step: Step<number> = 0;
  shell.loops++;
  shell.openLoops++;
  try {
    step = loop.proceed(0);
    return typeof step === 'number' ? step : loop.finish(step);
  } finally {
    if (typeof step === 'number') leave(shell);
  }
}
