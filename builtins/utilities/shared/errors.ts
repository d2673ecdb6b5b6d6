import type { Bytes } from '../../../grammar/bytes.ts';

/** Ends the utility with a message. Without a status, it is the one that the utility declares for failure. */
export class Failure extends Error {
  constructor(
    message: Bytes,
    readonly status?: number,
  ) {
    super(message);
  }
}

/** A `Failure` that also points to `--help`. */
export class Misuse extends Failure {}
