import type { Bytes } from '../../grammar/bytes.ts';

/**
 * An error with a message for the user. Inside a builtin it makes that builtin fail; anywhere else it abandons the
 * current top-level command, as bash's expansion and assignment errors do.
 */
export class ShellError extends Error {
  constructor(
    message: Bytes,
    readonly status: number = 1,
  ) {
    super(message);
  }
}

/** An assignment to a read-only variable. */
export class ReadonlyError extends ShellError {
  constructor(name: Bytes) {
    super(`${name}: readonly variable`);
  }
}

/** An error that ends a shell that is not interactive. */
export class FatalError extends ShellError {}

export class ArithmeticError extends ShellError {
  constructor(source: Bytes, problem: string, at: number) {
    super(`${source.trimStart()}: ${problem} (error token is "${source.slice(at)}")`);
  }
}
