import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Action } from '../functions/action.ts';

/** A command that `.` can do again. */
export interface Change {
  readonly action: Action;
  readonly keys: Bytes;
  count: number;
  /** The keys that it read: a motion without its count, or a character. */
  operands: Bytes;
  /** What was typed after it, up to Escape. */
  inserted: Bytes;
}

/** What vi mode keeps while one line is edited. */
export class ViState {
  lastChange: Change | undefined = undefined;
  /** Set from a command such as `i` or `cw` until Escape: where the typing began, and the text at that time. */
  insertion: { start: number; readonly before: Bytes } | undefined = undefined;
  /** The character that the last motion read, as `f` does. */
  operand: Bytes = '';
  hasLeftInsertMode = false;
  readonly marks = new Map<Bytes, number>();
}
