import { type Bytes, characters, decode, encode } from '../../../../grammar/bytes.ts';
import { complete } from '../../completion/complete.ts';
import type { LineBuffer } from '../buffer.ts';
import type { Editor } from '../editor.ts';
import { type Action, type Actions, CHARACTERS, SHELL_WORDS, type Unit, WORDS } from './action.ts';
import { kill } from './killing.ts';

const CONTROL_D = '\x04';

/** Inserts text, or in overwrite mode puts it in place of as many characters of the line. */
export function type({ buffer, overwrites }: Editor, text: Bytes): void {
  const covered = overwrites ? characters(text, true).length : 0;
  buffer.replace(buffer.point, Math.min(CHARACTERS(buffer, covered), buffer.lineEnd()), text);
}

/** With an argument, the characters go into the kill ring. */
function deleteCharacters(editor: Editor, count: number): void {
  const { buffer } = editor;
  const place = CHARACTERS(buffer, count);
  if (place === buffer.point) editor.ring();
  else if (editor.argument) kill(editor, place);
  else buffer.replace(Math.min(place, buffer.point), Math.max(place, buffer.point), '');
}

/** In overwrite mode the rest of the line stays in its place. Vi's `R` gets back what it has covered. */
const deleteBackward: Action = (editor, _, count) => {
  const { buffer, overwrites, vi } = editor;
  const from = buffer.previous();
  if (!overwrites || from === buffer.point) return deleteCharacters(editor, -count);
  if (vi.insertion && from < vi.insertion.start) return void (buffer.point = vi.insertion.start = from);
  const position = characters(buffer.text.slice(0, from), true).length;
  const covered = vi.insertion ? (characters(vi.insertion.before, true)[position] ?? '') : buffer.isAtEnd ? '' : ' ';
  buffer.replace(from, buffer.point, covered);
  buffer.point = from;
};

const deleteForward: Action = (editor, keys, count) => {
  const { buffer } = editor;
  if (keys === CONTROL_D && buffer.isAtEnd && buffer.point === buffer.lineStart()) editor.outcome = 'ended';
  else deleteCharacters(editor, count);
};

function changeCase(change: (words: string) => string): Action {
  return ({ buffer }, _, count) => {
    const [from, to] = [buffer.point, WORDS(buffer, count)].sort((a, b) => a - b);
    buffer.replace(from, to, encode(change(decode(buffer.text.slice(from, to)))));
  };
}

/** Swaps two spans of the text, and keeps what is between them. */
function transpose(buffer: LineBuffer, [from, firstEnd]: number[], [secondStart, to]: number[]): void {
  const { text } = buffer;
  if (from >= firstEnd || firstEnd > secondStart) return;
  buffer.replace(
    from,
    to,
    text.slice(secondStart, to) + text.slice(firstEnd, secondStart) + text.slice(from, firstEnd),
  );
}

function transposeWords(words: Unit): Action {
  return ({ buffer }, _, count) => {
    const { point } = buffer;
    const go = (steps: number): number => (buffer.point = words(buffer, steps));
    go(count);
    const [secondStart, firstStart, firstEnd] = [go(-1), go(-count), go(1)];
    buffer.point = secondStart;
    const secondEnd = go(1);
    buffer.point = point;
    transpose(buffer, [firstStart, firstEnd], [secondStart, secondEnd]);
  };
}

export const undo: Action = (editor, _, count) => {
  for (let left = count; left > 0; left--) if (!editor.buffer.undo()) return editor.ring();
};

export const CHANGING = {
  'backward-delete-char': deleteBackward,
  *'bracketed-paste-begin'({ buffer, keys }) {
    buffer.insert(yield* keys.pasted());
  },
  'capitalize-word': changeCase((words) =>
    words.toLowerCase().replace(/(?<![\p{L}\d])\p{L}/gu, (first) => first.toUpperCase()),
  ),
  'delete-char': deleteForward,
  'delete-char-or-list': (editor, keys, count) =>
    editor.buffer.isAtEnd && editor.buffer.point > 0 ? complete(editor, 'list') : deleteForward(editor, keys, count),
  'delete-horizontal-space'({ buffer }) {
    const before = buffer.text.slice(0, buffer.point).replace(/[ \t]+$/, '');
    buffer.set(before + buffer.text.slice(buffer.point).replace(/^[ \t]+/, ''), before.length);
  },
  'downcase-word': changeCase((words) => words.toLowerCase()),
  'forward-backward-delete-char': (editor, _, count) =>
    deleteCharacters(editor, editor.buffer.isAtEnd ? -count : count),
  'insert-newline': ({ buffer }) => buffer.insert('\n'),
  'overwrite-mode'(editor, _, count) {
    editor.overwrites = editor.argument ? count > 0 : !editor.overwrites;
  },
  *'quoted-insert'(editor, _, count) {
    type(editor, (yield* editor.waitFor(editor.keys.character())).repeat(Math.max(0, count)));
  },
  'revert-line'({ buffer, mode }) {
    while (buffer.undo()) if (mode !== 'emacs') buffer.point = 0;
  },
  'self-insert': (editor, keys, count) => type(editor, characters(keys, true).at(-1)!.repeat(Math.max(0, count))),
  'shell-transpose-words': transposeWords(SHELL_WORDS),
  'tab-insert': (editor, _, count) => type(editor, '\t'.repeat(Math.max(0, count))),
  'transpose-chars'({ buffer }, _, count) {
    for (let left = buffer.isAtEnd ? 1 : Math.min(count, buffer.text.length - buffer.point); left > 0; left--) {
      const middle = buffer.isAtEnd ? buffer.previous() : buffer.point;
      transpose(buffer, [buffer.previous(middle), middle], [middle, buffer.next(middle)]);
    }
  },
  'transpose-words': transposeWords(WORDS),
  undo,
  'upcase-word': changeCase((words) => words.toUpperCase()),
} satisfies Actions;
