import { type Bytes, decode, encode } from '../../../../grammar/bytes.ts';
import { isIncomplete } from '../../../../grammar/scan.ts';
import { historyWords } from '../../../history/words.ts';
import type { Step, Task } from '../../../runtime/step.ts';
import type { EditorFunction } from '../../../state/line-editor/keymaps.ts';
import { complete } from '../../completion/complete.ts';
import type { LineBuffer } from '../buffer.ts';
import type { Editor } from '../editor.ts';
import { IncrementalSearch } from '../search.ts';
import { editAndEnter } from '../shell-commands.ts';

type Action = (editor: Editor, keys: Bytes) => Step<void>;
type Place = (buffer: LineBuffer) => number;

const CONTROL_D = '\x04';
const LARGEST_ARGUMENT = 10_000;

/** A number before these does not repeat them. */
export const UNREPEATED: ReadonlySet<EditorFunction> = new Set([
  'bracketed-paste-begin',
  'character-search',
  'complete',
  'digit-argument',
  'edit-and-execute-command',
  'forward-search-history',
  'possible-completions',
  'quoted-insert',
  'reverse-search-history',
  'yank-last-arg',
]);

function moveTo(place: Place): Action {
  return ({ buffer }) => void (buffer.point = place(buffer));
}

/** At the end of the text, moving forward takes that much of the suggestion. */
function moveForward(place: Place, part: RegExp): Action {
  return ({ buffer, suggestion }) => {
    if (suggestion === '') buffer.point = place(buffer);
    else buffer.insert(part.exec(suggestion)![0]);
  };
}

function kill(editor: Editor, place: number, other: number = editor.buffer.point): void {
  const { buffer, memory, previous = '' } = editor;
  const [from, to] = [Math.min(place, other), Math.max(place, other)];
  if (from === to) return;
  const joins = /kill|^unix/.test(previous) ? (place < other ? 'before' : 'after') : undefined;
  memory.kills.add(buffer.text.slice(from, to), joins);
  buffer.replace(from, to, '');
}

function killTo(place: Place): Action {
  return (editor) => kill(editor, place(editor.buffer));
}

function changeCase(change: (word: string) => string): Action {
  return ({ buffer }) => {
    const end = buffer.wordEnd();
    buffer.replace(buffer.point, end, encode(change(decode(buffer.text.slice(buffer.point, end)))));
  };
}

/** Swaps two spans of the text, and keeps what is between them. */
function transpose(buffer: LineBuffer, [from, firstEnd]: number[], [secondStart, to]: number[]): void {
  const { text } = buffer;
  if (from < firstEnd && firstEnd <= secondStart)
    buffer.replace(
      from,
      to,
      text.slice(secondStart, to) + text.slice(firstEnd, secondStart) + text.slice(from, firstEnd),
    );
}

/** In a command of several lines the arrows move between those, except in the midst of going through the history. */
function moveVertically(direction: -1 | 1): Action {
  return ({ buffer, recall, previous = '' }) => {
    const isBrowsing = previous.endsWith('-history') && buffer.isAtEnd && buffer.text === recall.original;
    if (isBrowsing || !buffer.moveVertically(direction)) recall.goTo(recall.index + direction);
  };
}

function seekPrefix(direction: -1 | 1): Action {
  return ({ buffer, recall }) => {
    const prefix = buffer.text.slice(0, buffer.point);
    if (recall.seek(direction, (text) => text.startsWith(prefix))) buffer.point = prefix.length;
  };
}

function searchHistory(direction: -1 | 1): Action {
  return function* (editor): Task<void> {
    editor.search = new IncrementalSearch(editor, direction);
    try {
      yield* editor.search.run();
    } finally {
      editor.search = undefined;
    }
  };
}

function yankLastArgument(editor: Editor): void {
  const { buffer, recall, yanked } = editor;
  const { start, age } = editor.previous === 'yank-last-arg' ? yanked : { start: buffer.point, age: 0 };
  const entry = recall.entries[recall.index - age - 1];
  editor.yanked = { start, age: entry ? age + 1 : age };
  if (entry) buffer.replace(start, buffer.point, historyWords(entry.text).at(editor.argument ?? -1) ?? '');
}

function acceptLine(editor: Editor): void {
  const { buffer, shell } = editor;
  if (!editor.isFragment && isIncomplete(`${buffer.text}\n`, shell.dialect)) buffer.set(`${buffer.text}\n`);
  else editor.outcome = 'entered';
}

/** What each of the editor's functions does. */
export const FUNCTIONS: Readonly<Record<EditorFunction, Action>> = {
  abort: () => {},
  'accept-line': acceptLine,
  'backward-char': moveTo((buffer) => buffer.previous()),
  'backward-delete-char': ({ buffer }) => buffer.replace(buffer.previous(), buffer.point, ''),
  'backward-kill-line': killTo(() => 0),
  'backward-kill-word': killTo((buffer) => buffer.wordStart()),
  'backward-word': moveTo((buffer) => buffer.wordStart()),
  'beginning-of-history': ({ recall }) => recall.goTo(0),
  'beginning-of-line': moveTo((buffer) => (buffer.point === buffer.lineStart() ? 0 : buffer.lineStart())),
  *'bracketed-paste-begin'({ buffer, keys }) {
    buffer.insert(yield* keys.pasted());
  },
  'capitalize-word': changeCase((word) => word.toLowerCase().replace(/[\p{L}\d]/u, (first) => first.toUpperCase())),
  *'character-search'({ buffer, keys }) {
    const found = buffer.text.indexOf(yield* keys.character(), buffer.next());
    if (found >= 0) buffer.point = found;
  },
  'clear-screen': ({ screen }) => screen.clear(),
  complete: (editor) => complete(editor, 'insert'),
  'delete-char'(editor, keys) {
    const { buffer } = editor;
    if (keys === CONTROL_D && buffer.isAtEnd && buffer.point === buffer.lineStart()) editor.outcome = 'ended';
    else buffer.replace(buffer.point, buffer.next(), '');
  },
  'delete-horizontal-space'({ buffer }) {
    const before = buffer.text.slice(0, buffer.point).replace(/[ \t]+$/, '');
    buffer.set(before + buffer.text.slice(buffer.point).replace(/^[ \t]+/, ''), before.length);
  },
  'digit-argument'(editor, keys) {
    editor.argument = Math.min(LARGEST_ARGUMENT, 10 * (editor.argument ?? 0) + (Number(keys.at(-1)) || 0));
  },
  'downcase-word': changeCase((word) => word.toLowerCase()),
  'edit-and-execute-command': editAndEnter,
  'end-of-history': ({ recall }) => recall.goTo(recall.entries.length),
  'end-of-line': moveTo((buffer) => (buffer.point === buffer.lineEnd() ? buffer.text.length : buffer.lineEnd())),
  'exchange-point-and-mark'({ buffer }) {
    [buffer.point, buffer.mark] = [
      buffer.mark === 0 ? 0 : buffer.next(buffer.previous(Math.min(buffer.mark, buffer.text.length))),
      buffer.point,
    ];
  },
  'forward-char': moveForward((buffer) => buffer.next(), /^[^]*/),
  'forward-search-history': searchHistory(1),
  'forward-word': moveForward((buffer) => buffer.wordEnd(), /^[^\w\x80-\xff]*[\w\x80-\xff]*/),
  'history-search-backward': seekPrefix(-1),
  'history-search-forward': seekPrefix(1),
  'insert-comment'(editor) {
    editor.buffer.set(`#${editor.buffer.text.replaceAll('\n', '\n#')}`);
    editor.outcome = 'entered';
  },
  'insert-newline': ({ buffer }) => buffer.insert('\n'),
  'kill-line': killTo((buffer) => (buffer.point === buffer.lineEnd() ? buffer.next() : buffer.lineEnd())),
  'kill-whole-line': (editor) => kill(editor, 0, editor.buffer.text.length),
  'kill-word': killTo((buffer) => buffer.wordEnd()),
  'next-history': moveVertically(1),
  'possible-completions': (editor) => complete(editor, 'list'),
  'previous-history': moveVertically(-1),
  *'quoted-insert'({ buffer, keys }) {
    buffer.insert(yield* keys.character());
  },
  'redraw-current-line': () => {},
  'reverse-search-history': searchHistory(-1),
  'revert-line': ({ buffer, recall }) => buffer.set(recall.original),
  'self-insert': ({ buffer }, keys) => buffer.insert(keys),
  'set-mark': ({ buffer }) => void (buffer.mark = buffer.point),
  'transpose-chars'({ buffer }) {
    const middle = buffer.isAtEnd ? buffer.previous() : buffer.point;
    transpose(buffer, [buffer.previous(middle), middle], [middle, buffer.next(middle)]);
  },
  'transpose-words'({ buffer }) {
    const second = buffer.wordStart(buffer.wordEnd());
    const first = buffer.wordStart(second);
    transpose(buffer, [first, buffer.wordEnd(first)], [second, buffer.wordEnd(second)]);
  },
  undo({ buffer, earlier }) {
    const { text, point } = earlier.pop() ?? buffer;
    buffer.set(text, point);
  },
  'unix-line-discard': killTo(() => 0),
  'unix-word-rubout': killTo((buffer) => buffer.fieldStart()),
  'upcase-word': changeCase((word) => word.toUpperCase()),
  yank(editor) {
    editor.yanked = { start: editor.buffer.point, age: 0 };
    editor.buffer.insert(editor.memory.kills.current);
  },
  'yank-last-arg': yankLastArgument,
  'yank-pop'({ buffer, memory: { kills }, previous, yanked }) {
    const isYanked = buffer.text.slice(yanked.start, buffer.point) === kills.current;
    if (!isYanked || (previous !== 'yank' && previous !== 'yank-pop')) return;
    kills.rotate();
    buffer.replace(yanked.start, buffer.point, kills.current);
  },
};
