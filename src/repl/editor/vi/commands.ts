import type { Bytes } from '../../../../grammar/bytes.ts';
import { settle, type Task } from '../../../runtime/step.ts';
import { complete } from '../../completion/complete.ts';
import type { Editor } from '../editor.ts';
import type { Action, Actions } from '../functions/action.ts';
import { undo } from '../functions/changing.ts';
import { expandTilde } from '../functions/expanding.ts';
import { acceptLine, addDigit, playMacro } from '../functions/general.ts';
import { kill } from '../functions/killing.ts';
import { fetchHistory } from '../functions/recalling.ts';
import { searchAgain, searchFor } from '../query-search.ts';
import { editAndEnter } from '../shell-commands.ts';
import { enterInsertMode } from './changes.ts';
import { type Motion, VI_MOTIONS } from './motions.ts';
import { ViWords } from './words.ts';

export function moveAlong(motion: Motion): Action {
  return function* (editor, keys, count): Task<void> {
    const reach = yield* settle(motion(editor, keys, count));
    if (reach) editor.buffer.point = reach.to;
    else editor.ring();
  };
}

/** `\` completes the word at the cursor, `*` inserts all paths that it matches, and `=` lists the candidates. */
function* completeWord(editor: Editor, keys: Bytes): Task<void> {
  const { buffer } = editor;
  const { point } = buffer;
  buffer.point += buffer.text.slice(point).search(/[ \t\n]|$/);
  const isPattern = /[*?[][^ \t\n]*$/.test(buffer.text.slice(0, buffer.point));
  const source = isPattern ? 'glob' : keys === '*' ? 'globStart' : undefined;
  yield* complete(editor, keys === '*' ? 'all' : keys === '=' ? 'list' : 'insert', source);
  if (keys === '=') buffer.point = point;
  else enterInsertMode(editor);
  editor.vi.lastChange = undefined;
}

const MOVES = Object.fromEntries(Object.entries(VI_MOTIONS).map(([name, motion]) => [name, moveAlong(motion)]));

export const VI_COMMANDS = {
  ...(MOVES as Record<keyof typeof VI_MOTIONS, Action>),
  /** POSIX: `@x` types the value of the alias `_x`. */
  *'vi-alias-macro'(editor) {
    playMacro(editor, editor.shell.aliases.get(`_${yield* editor.readKey()}`) ?? '');
  },
  'vi-arg-digit': addDigit,
  'vi-complete': completeWord,
  *'vi-edit-and-execute-command'(editor, keys, count) {
    if (editor.argument) yield* settle(fetchHistory(editor, keys, count));
    yield* editAndEnter(editor);
  },
  'vi-eof-maybe'(editor) {
    if (editor.buffer.isAtEnd && editor.buffer.point === editor.buffer.lineStart()) editor.outcome = 'ended';
    else acceptLine(editor);
  },
  'vi-fetch-history': fetchHistory,
  'vi-search': (editor, keys) => searchFor(editor, keys === '?' ? 1 : -1, keys === '?' ? keys : '/'),
  'vi-search-again': (editor, keys) => searchAgain(editor, keys === 'N' ? 1 : -1),
  *'vi-set-mark'(editor) {
    const name = yield* editor.readKey();
    if (/^[a-z]$/.test(name)) editor.vi.marks.set(name, editor.buffer.point);
    else editor.ring();
  },
  'vi-tilde-expand'(editor, keys, count) {
    void expandTilde(editor, keys, count);
    enterInsertMode(editor);
  },
  'vi-undo': undo,
  'vi-unix-word-rubout'(editor, _, count) {
    const words = new ViWords(editor.buffer, false);
    let start = editor.buffer.point;
    for (let left = count; left > 0; left--) start = words.previousStart(start);
    kill(editor, start);
  },
  'vi-yank-pop'(editor) {
    const { buffer, yanked, previous } = editor;
    const { kills } = editor.memory;
    const isPut = previous === 'vi-put' || previous === 'vi-yank-pop';
    if (!isPut || buffer.text.slice(yanked.start, buffer.next()) !== kills.current) return editor.ring();
    kills.rotate();
    buffer.replace(yanked.start, buffer.next(), kills.current);
    buffer.point = buffer.previous();
  },
} satisfies Actions;
