import type { Bytes } from '../../../grammar/bytes.ts';
import { settle, type Task } from '../../runtime/step.ts';
import type { EditorFunction } from '../../state/line-editor/function-names.ts';
import { readStroke } from './bindings.ts';
import type { Editor } from './editor.ts';
import { playMacro } from './functions/general.ts';
import { FUNCTIONS } from './functions/table.ts';
import { CONTROL_C } from './keys.ts';
import { runBoundCommand } from './shell-commands.ts';
import { moveAlong } from './vi/commands.ts';
import { MOTIONS } from './vi/motions.ts';

const GIVE_ARGUMENTS: readonly EditorFunction[] = ['digit-argument', 'universal-argument', 'vi-arg-digit'];

function* perform(editor: Editor, name: EditorFunction, keys: Bytes): Task<void> {
  const { buffer, mode, previous } = editor;
  // One undo takes back a run of typing, and in vi mode all from a command such as `cw` to Escape.
  const goesOn = (name === 'self-insert' && previous === name) || (mode === 'vi-insert' && editor.vi.insertion);
  if (!goesOn) buffer.endChange();
  const count = editor.argument?.value ?? 1;
  const motion = mode === 'vi-command' ? MOTIONS[name] : undefined;
  yield* settle((motion ? moveAlong(motion) : FUNCTIONS[name])(editor, keys, count));
  if (GIVE_ARGUMENTS.includes(name)) return;
  editor.previous = name;
  editor.argument = undefined;
}

/** Reads one key or sequence of keys, and does what it is bound to. */
export function* dispatch(editor: Editor): Task<void> {
  const { buffer, memory } = editor;
  const { keys, binding } = yield* readStroke(editor);
  if (keys === CONTROL_C) editor.outcome = 'interrupted';
  else if (editor.argument?.takes(keys)) editor.argument.add(keys);
  else if (binding?.kind === 'function') yield* perform(editor, binding.text, keys);
  else if (binding?.kind === 'macro') playMacro(editor, binding.text);
  else {
    if (binding) yield* runBoundCommand(editor, binding.text);
    else editor.ring();
    [editor.previous, editor.argument] = ['', undefined];
  }
  // In vi's command mode the cursor is on a character, and never after the last.
  if (editor.mode === 'vi-command' && buffer.point === buffer.lineEnd() && buffer.point > buffer.lineStart())
    buffer.point = buffer.previous();
  if (memory.unread === '') memory.macroCount = 0;
}
