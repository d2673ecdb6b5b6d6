/** The statements that were read with it are not run, and bc goes on. */
export class ParseError extends Error {
  constructor(
    readonly line: number,
    message: string = 'syntax error',
  ) {
    super(message);
  }
}

/** It ends the statements that were read together, and bc goes on. */
export class RuntimeError extends Error {
  /** The function in which it happened. */
  place: string | undefined;
}
