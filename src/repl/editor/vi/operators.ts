import type { Bytes } from '../../../../grammar/bytes.ts';
import { settle, type Task } from '../../../runtime/step.ts';
import { Argument } from '../argument.ts';
import { readStroke } from '../bindings.ts';
import type { Editor } from '../editor.ts';
import { CONTROL_C } from '../keys.ts';
import { MOTIONS } from './motions.ts';

/** The text that `d`, `c` or `y` works on. */
export interface Span {
  readonly from: number;
  readonly to: number;
  readonly isWholeLine?: boolean;
  readonly endsAtWord?: boolean;
}

/** Reads the motion after an operator. The operator's own key means the line, and one in upper case the rest of it. */
export function* readSpan(editor: Editor, operator: Bytes, count: number): Task<Span | undefined> {
  const { buffer, vi } = editor;
  const { point } = buffer;
  if (/^[A-Z]$/.test(operator)) return { from: point, to: buffer.lineEnd() };
  const argument = new Argument();
  let { keys, binding } = yield* readStroke(editor);
  for (let digit = /^[1-9]$/; digit.test(keys); digit = /^\d$/) {
    argument.add(keys);
    ({ keys, binding } = yield* readStroke(editor));
  }
  if (keys === CONTROL_C) editor.outcome = 'interrupted';
  const change = vi.lastChange!;
  [change.count, change.operands] = [count * argument.value, keys];
  if (keys === operator) return { from: buffer.lineStart(), to: buffer.lineEnd(), isWholeLine: true };
  const motion = binding?.kind === 'function' ? MOTIONS[binding.text] : undefined;
  vi.operand = '';
  const reach = motion && (yield* settle(motion(editor, keys, change.count)));
  change.operands += vi.operand;
  if (!reach) return motion && { from: point, to: point };
  const [from, last] = [Math.min(point, reach.to), Math.max(point, reach.to)];
  const to = reach.isInclusive ? buffer.next(last) : last;
  // A word's motion does not take the line break after the last word.
  const ending = reach.isWordStart ? /(?<!^)\n[ \t\n]*$/.exec(buffer.text.slice(from, to)) : null;
  return { from, to: ending ? from + ending.index : to, endsAtWord: reach.isWordStart };
}
