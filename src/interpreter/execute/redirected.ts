import type { Displaced, Displacement } from '../../runtime/channels/descriptors.ts';
import type { Shell } from '../../runtime/shell.ts';
import { settle, type Step, type Task } from '../../runtime/step.ts';
import { FatalError, ShellError } from '../../state/errors.ts';
import { reported } from './errors.ts';

// Runs code with redirections in force, and undoes them.

export type Redirect = (shell: Shell, displaced: Displaced) => Step<void>;

export interface RedirectionOptions {
  /** They will not be undone, so what is displaced closes at once. A reader may be waiting for that. */
  readonly lasting: boolean;
  /** Bash would do these in a child process, where even a fatal error ends only the command. */
  readonly forked?: boolean;
  /** Gives the status where a redirection fails. */
  readonly failed: (shell: Shell) => number;
}

/** The redirections of one run of a command. */
class Redirected implements Displaced {
  last: Displacement | undefined = undefined;
  private isApplied = false;
  private readonly inputRedirected: boolean;

  constructor(
    private readonly shell: Shell,
    private readonly redirections: readonly Redirect[],
    private readonly options: RedirectionOptions,
    private readonly body: (shell: Shell) => Step<number>,
  ) {
    this.inputRedirected = shell.inputRedirected;
    if (options.forked) shell.descriptors.forChild = this;
  }

  /** Applies the redirections from an index on, and then runs the body. */
  proceed(from: number): Step<number> {
    const { shell, redirections } = this;
    for (let index = from; index < redirections.length; index++) {
      const step = redirections[index](shell, this);
      if (step) return this.proceedLater(step, index + 1);
    }
    this.isApplied = true;
    for (let each = this.last; each; each = each.earlier) {
      if (each.number === 0) shell.inputRedirected = true;
      if (this.options.lasting) each.channel?.release();
    }
    if (this.options.lasting) this.last = undefined;
    return this.body(shell);
  }

  private *proceedLater(task: Task<void>, next: number): Task<number> {
    yield* task;
    return yield* settle(this.proceed(next));
  }

  *finish(task: Task<number>): Task<number> {
    try {
      return yield* task;
    } catch (error) {
      return this.recover(error);
    } finally {
      this.undo();
    }
  }

  recover(error: unknown): number {
    const { shell, options } = this;
    if (this.isApplied || !(error instanceof ShellError) || (error instanceof FatalError && !options.forked))
      throw reported(shell, error);
    shell.complain(error.message);
    return options.failed(shell);
  }

  undo(): void {
    const { shell } = this;
    shell.inputRedirected = this.inputRedirected;
    if (this.options.forked) shell.descriptors.forChild = undefined;
    for (let each = this.last; each; each = each.earlier) shell.descriptors.set(each.number, each.channel);
  }
}

/** Runs `body` with the redirections in force, and undoes them afterwards. */
export function withRedirections(
  shell: Shell,
  redirections: readonly Redirect[],
  options: RedirectionOptions,
  body: (shell: Shell) => Step<number>,
): Step<number> {
  const redirected = new Redirected(shell, redirections, options, body);
  let step: Step<number> = 0;
  try {
    step = redirected.proceed(0);
    return typeof step === 'number' ? step : redirected.finish(step);
  } catch (error) {
    return redirected.recover(error);
  } finally {
    if (typeof step === 'number') redirected.undo();
  }
}
