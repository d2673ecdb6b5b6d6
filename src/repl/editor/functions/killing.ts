import type { LineBuffer } from '../buffer.ts';
import type { Editor } from '../editor.ts';
import { type Action, type Actions, reversed, SHELL_WORDS, type Unit, unit, WORDS } from './action.ts';

/** Puts the text between two places into the kill ring. Outside vi mode, kills in a row make one text. */
export function copy(editor: Editor, place: number, other: number = editor.buffer.point): void {
  const { buffer, memory, mode, previous } = editor;
  const joins =
    mode === 'emacs' && /kill|^unix|^copy/.test(previous) ? (place < other ? 'before' : 'after') : undefined;
  if (place !== other) memory.kills.add(buffer.text.slice(Math.min(place, other), Math.max(place, other)), joins);
}

export function kill(editor: Editor, place: number, other: number = editor.buffer.point): void {
  copy(editor, place, other);
  editor.buffer.replace(Math.min(place, other), Math.max(place, other), '');
  if (editor.mode === 'emacs') editor.buffer.mark = editor.buffer.point;
}

function killBy(step: Unit): Action {
  return (editor, _, count) => kill(editor, step(editor.buffer, count));
}

/** Kills backward, whatever the sign of the count. */
function rubOut(letters: RegExp): Action {
  const back = (buffer: LineBuffer, from: number): number => buffer.wordStart(from, letters);
  return killBy(unit(back, back));
}

const killLine = killBy((buffer, count) =>
  count < 0 ? 0 : buffer.point === buffer.lineEnd() ? buffer.next() : buffer.lineEnd(),
);

/** Copies whole words, from their starts. */
const copyWords: Action = (editor, _, count) => {
  const { buffer } = editor;
  const { point } = buffer;
  const far = (buffer.point = WORDS(buffer, count));
  const near = WORDS(buffer, -count);
  buffer.point = point;
  copy(editor, far, near);
};

export const KILLING = {
  'backward-kill-line': reversed(killLine),
  'backward-kill-word': reversed(killBy(WORDS)),
  'copy-backward-word': reversed(copyWords),
  'copy-forward-word': copyWords,
  'copy-region-as-kill': (editor) => copy(editor, editor.buffer.within(editor.buffer.mark)),
  'kill-line': killLine,
  'kill-region': (editor) => kill(editor, editor.buffer.within(editor.buffer.mark)),
  'kill-whole-line': (editor) => kill(editor, 0, editor.buffer.text.length),
  'kill-word': killBy(WORDS),
  'shell-backward-kill-word': reversed(killBy(SHELL_WORDS)),
  'shell-kill-word': killBy(SHELL_WORDS),
  'unix-filename-rubout': rubOut(/[^ \t\n/]/),
  'unix-line-discard': (editor) => kill(editor, 0),
  'unix-word-rubout': rubOut(/[^ \t\n]/),
  yank({ buffer, memory, yanked }) {
    buffer.mark = yanked.start = buffer.point;
    buffer.insert(memory.kills.current);
  },
  'yank-pop'({ buffer, memory: { kills }, previous = '', yanked }) {
    const isYanked = buffer.text.slice(yanked.start, buffer.point) === kills.current;
    if (!isYanked || !/^yank(-pop)?$/.test(previous)) return;
    kills.rotate();
    buffer.replace(yanked.start, buffer.point, kills.current);
  },
} satisfies Actions;
