import type { Bytes } from './bytes.ts';

export interface Place {
  line: number;
  /** In bytes, from 0. */
  column: number;
  /** The source line, without its newline. */
  source: Bytes;
}

export interface SyntaxProblem {
  /** The token that could not be used, where the input had not ended. */
  found?: Bytes;
  expected?: Bytes;
  /** The text is a valid beginning: more input could complete it. */
  incomplete?: boolean;
  /** Bash drops only the current line after an error inside an array literal. */
  inArray?: boolean;
}

export class ShellSyntaxError extends Error {
  constructor(
    message: Bytes,
    readonly place: Place,
    readonly problem: SyntaxProblem = {},
  ) {
    super(message);
    this.name = 'ShellSyntaxError';
  }
}
