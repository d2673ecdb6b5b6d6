/** Leaves running commands without a message of its own. */
export class Unwinding extends Error {
  constructor(readonly status: number) {
    super();
  }
}

/** Gives up the current top-level command, after an error that has been reported. */
export class Abandon extends Unwinding {}

/** Ends the shell or subshell. */
export class Exit extends Unwinding {}

/** Ends the shell as a signal does. */
export class Terminated extends Exit {
  constructor(readonly signal: number) {
    super(128 + signal);
  }
}

/** Ends the shell without its EXIT trap, because a program has taken its place and finished. */
export class Replaced extends Exit {
  constructor(
    status: number,
    readonly signal: number | undefined,
  ) {
    super(status);
  }
}
