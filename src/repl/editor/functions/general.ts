import { loadInitFile } from '../../../../builtins/shell/bind/inputrc.ts';
import { setEditingMode } from '../../../../builtins/shell/bind/settings.ts';
import type { Bytes } from '../../../../grammar/bytes.ts';
import { isIncomplete } from '../../../../grammar/scan.ts';
import { typedDialect } from '../../highlight.ts';
import { Argument } from '../argument.ts';
import type { Editor } from '../editor.ts';
import { editAndEnter } from '../shell-commands.ts';
import type { Action, Actions } from './action.ts';

/** A macro may name its own key, so only so many run before the terminal's next key. */
const MACRO_LIMIT = 1000;

export function playMacro(editor: Editor, keys: Bytes): void {
  if (editor.memory.macroCount++ < MACRO_LIMIT) editor.keys.unread(keys);
}

export function acceptLine(editor: Editor): void {
  const { buffer, shell, options } = editor;
  if (options.purpose !== 'command' || !isIncomplete(`${buffer.text}\n`, typedDialect(shell)))
    editor.outcome = 'entered';
  else buffer.set(`${buffer.text}\n`);
  if (editor.mode === 'vi-command' && !editor.outcome) editor.mode = 'vi-insert';
}

export const addDigit: Action = (editor, keys) => (editor.argument ??= new Argument()).add(keys.slice(-1));

function switchTo(mode: 'emacs' | 'vi'): Action {
  return (editor) => {
    setEditingMode(editor.shell, mode);
    editor.mode = mode === 'vi' ? 'vi-insert' : mode;
    editor.vi.insertion = undefined;
    editor.overwrites = false;
  };
}

export const GENERAL = {
  abort(editor) {
    editor.memory.recording = undefined;
    editor.ring();
  },
  'accept-line': acceptLine,
  'call-last-kbd-macro': (editor, _, count) =>
    playMacro(editor, editor.memory.keyboardMacro.repeat(Math.max(0, count))),
  'clear-display'({ screen }) {
    screen.write('\x1b[3J');
    screen.clear();
  },
  'clear-screen': ({ screen }) => screen.clear(),
  'digit-argument': addDigit,
  // This one and `skip-csi-sequence` act while keys are read. They come here only where that found nothing to do.
  'do-lowercase-version': (editor) => editor.ring(),
  'edit-and-execute-command': editAndEnter,
  'emacs-editing-mode': switchTo('emacs'),
  'end-kbd-macro'(editor, keys) {
    const { memory } = editor;
    if (memory.recording === undefined) return editor.ring();
    memory.keyboardMacro = memory.recording.slice(0, -keys.length);
    memory.recording = undefined;
  },
  'insert-comment'(editor) {
    const { buffer, settings, argument } = editor;
    const sign = settings['comment-begin'];
    const lines = buffer.text.split('\n');
    const removes = argument && lines.every((line) => line.startsWith(sign));
    buffer.set(lines.map((line) => (removes ? line.slice(sign.length) : sign + line)).join('\n'));
    editor.outcome = 'entered';
  },
  're-read-init-file'(editor) {
    editor.shell.keymaps.hasReadInitFile = false;
    return editor.inPlaceOfLine(loadInitFile(editor.shell));
  },
  // The line is drawn after every key.
  'redraw-current-line': () => {},
  'skip-csi-sequence': (editor) => editor.ring(),
  'start-kbd-macro': ({ memory }) => void (memory.recording = ''),
  'universal-argument': (editor) => (editor.argument ??= new Argument()).extend(),
  'vi-editing-mode': switchTo('vi'),
} satisfies Actions;
