import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Step } from '../../../runtime/step.ts';
import type { EditorFunction } from '../../../state/line-editor/function-names.ts';
import type { LineBuffer } from '../buffer.ts';
import type { Editor } from '../editor.ts';

/** `keys` are those that were pressed. `count` is the argument before them, or 1. */
export type Action = (editor: Editor, keys: Bytes, count: number) => Step<void>;
export type Actions = Partial<Record<EditorFunction, Action>>;

/** Gives the place that is so many units of the text after the cursor, or before it for a negative count. */
export type Unit = (buffer: LineBuffer, count: number) => number;
type Stride = (buffer: LineBuffer, from: number) => number;

export function unit(forward: Stride, backward: Stride): Unit {
  return (buffer, count) => {
    let place = buffer.point;
    for (let left = Math.abs(count), last = -1; left > 0 && place !== last; left--)
      [last, place] = [place, (count < 0 ? backward : forward)(buffer, place)];
    return place;
  };
}

export const CHARACTERS = unit(
  (buffer, from) => buffer.next(from),
  (buffer, from) => buffer.previous(from),
);
export const WORDS = unit(
  (buffer, from) => buffer.wordEnd(from),
  (buffer, from) => buffer.wordStart(from),
);
/** These end at blanks and operators that are not quoted. */
export const SHELL_WORDS = unit(
  (buffer, from) => buffer.shellWords().find(({ end }) => end > from)?.end ?? buffer.text.length,
  (buffer, from) => buffer.shellWords().findLast(({ start }) => start < from)?.start ?? 0,
);

export function reversed(action: Action): Action {
  return (editor, keys, count) => action(editor, keys, -count);
}
