import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../runtime/step.ts';
import type { Binding, Keymap } from '../../state/line-editor/keymaps.ts';
import type { Editor } from './editor.ts';
import { CONTROL_C, ESCAPE, UNFINISHED_SEQUENCE } from './keys.ts';

// Finds what the next keys are bound to.

export interface Stroke {
  readonly keys: Bytes;
  readonly binding: Binding | undefined;
}

const SELF_INSERT: Binding = { kind: 'function', text: 'self-insert' };
const SEQUENCE = /\x1b[[O]/;

function isPrefix(keymap: Keymap, keys: Bytes): boolean {
  for (const bound of keymap.keys()) if (bound.length > keys.length && bound.startsWith(keys)) return true;
  return false;
}

function bindingOf(editor: Editor, keys: Bytes, last: Bytes): Binding | undefined {
  const { keymap, mode } = editor;
  const binding = keymap.get(keys);
  if (keys === last && keys >= '\x80' && mode !== 'vi-command') return binding ?? SELF_INSERT;
  const isFolded = binding
    ? binding.text === 'do-lowercase-version'
    : mode === 'emacs' && keys !== last && !SEQUENCE.test(keys);
  return isFolded ? keymap.get(keys.slice(0, -1) + keys.slice(-1).toLowerCase()) : binding;
}

/**
 * Takes the longest sequence that is bound. Where a bound one may still grow, as Escape may in vi mode, the next key has
 * `keyseq-timeout` to come.
 */
export function* readStroke(editor: Editor): Task<Stroke> {
  const patience = editor.settings['keyseq-timeout'];
  let keys = '';
  let longest: Stroke | undefined;
  do {
    const isTimed = longest && patience > 0;
    if (isTimed && !(yield* editor.waitFor(editor.keys.arrives(patience)))) break;
    const next = yield* editor.waitFor(editor.keys.character());
    if (next === CONTROL_C) return { keys: next, binding: undefined };
    keys += next;
    const binding = bindingOf(editor, keys, next);
    if (binding) longest = { keys, binding };
  } while (isPrefix(editor.keymap, keys));
  if (longest?.keys === keys && longest.binding?.text !== 'skip-csi-sequence') return longest;
  // A key that is not bound, such as F5, does nothing: the rest of its sequence is not taken for text or commands.
  const isSequence = SEQUENCE.test(keys) && (longest === undefined || longest.keys[0] === ESCAPE);
  if (isSequence) while (UNFINISHED_SEQUENCE.test(keys)) keys += yield* editor.waitFor(editor.keys.character());
  if (isSequence || !longest) return { keys, binding: undefined };
  editor.keys.unread(keys.slice(longest.keys.length));
  return longest;
}
