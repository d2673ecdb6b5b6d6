import type { Bytes } from '../../../../grammar/bytes.ts';
import { historyWords } from '../../../history/words.ts';
import type { Editor } from '../editor.ts';
import { searchAgain, searchFor } from '../query-search.ts';
import { IncrementalSearch } from '../search.ts';
import { type Action, type Actions, reversed } from './action.ts';
import { acceptLine } from './general.ts';

const ARROW = /^\x1b[[O][AB]$/;

function goTo(editor: Editor, index: number): void {
  const { buffer, recall, mode, settings, previous } = editor;
  const target = Math.max(0, Math.min(index, recall.entries.length));
  if (target === recall.index) return editor.ring();
  if (!previous.endsWith('-history')) recall.keptPoint = buffer.isAtEnd ? Infinity : buffer.point;
  recall.goTo(target);
  if (settings['history-preserve-point']) buffer.point = buffer.within(recall.keptPoint);
  else if (mode === 'vi-command' && target < recall.entries.length) buffer.point = 0;
  recall.arrival = buffer.point;
}

/** In a command of several lines the arrows move between those, except in the midst of going through the history. */
function movesInCommand({ buffer, recall, previous }: Editor, count: number): boolean {
  const isBrowsing = previous.includes('history') && buffer.point === recall.arrival && buffer.text === recall.original;
  if (isBrowsing || !buffer.moveVertically(count < 0 ? -1 : 1)) return false;
  for (let left = Math.abs(count) - 1; left > 0; left--) buffer.moveVertically(count < 0 ? -1 : 1);
  recall.arrival = -1;
  return true;
}

const moveVertically: Action = (editor, _, count) => {
  if (!movesInCommand(editor, count)) goTo(editor, editor.recall.index + count);
};

/** Looks for the text that was before the cursor at the first of these keys. */
function seek(isAnchored: boolean): Action {
  return (editor, keys, count) => {
    const { buffer, recall, previous } = editor;
    if (!/^history-.*search/.test(previous) || recall.arrival < 0) recall.sought = buffer.text.slice(0, buffer.point);
    const { sought } = recall;
    if (ARROW.test(keys) && movesInCommand(editor, count)) return;
    if (sought === '') return goTo(editor, recall.index + count);
    const matches = (text: Bytes): boolean => (isAnchored ? text.startsWith(sought) : text.includes(sought));
    for (let left = Math.abs(count); left > 0; left--) {
      if (!recall.seek(count < 0 ? -1 : 1, matches)) return editor.ring();
      recall.arrival = buffer.point = isAnchored ? sought.length : buffer.text.indexOf(sought);
    }
  };
}

export const fetchHistory: Action = (editor, _, count) => {
  const { recall, shell, argument } = editor;
  const index = !argument ? 0 : count < 0 ? recall.entries.length + count : count - shell.history.first;
  if (recall.entries[index]) goTo(editor, index);
  else editor.ring();
};

/** A word of the entry that is so many before the line's own. A negative number counts from the last word. */
export function earlierWord({ recall }: Editor, age: number, number: number): Bytes | undefined {
  const entry = recall.entries[recall.index - age - 1];
  return entry && (historyWords(entry.text).at(number) ?? '');
}

const yankLastArgument: Action = (editor, _, count) => {
  const { buffer, argument, previous } = editor;
  const first = { start: buffer.point, age: 0, word: !argument ? -1 : count < 0 ? count - 1 : count };
  const { start, age, word } = /last-arg/.test(previous) ? editor.yanked : first;
  const text = earlierWord(editor, age, word);
  editor.yanked = { start, age: text === undefined ? age : age + 1, word };
  if (text === undefined) editor.ring();
  else buffer.replace(start, buffer.point, text);
};

export const RECALLING = {
  'beginning-of-history': (editor) => goTo(editor, 0),
  'end-of-history': (editor) => goTo(editor, Infinity),
  'fetch-history': fetchHistory,
  'forward-search-history': (editor) => new IncrementalSearch(editor, 1).run(),
  'history-search-backward': reversed(seek(true)),
  'history-search-forward': seek(true),
  'history-substring-search-backward': reversed(seek(false)),
  'history-substring-search-forward': seek(false),
  'insert-last-argument': yankLastArgument,
  'next-history': moveVertically,
  'non-incremental-forward-search-history': (editor) => searchFor(editor, 1, ':'),
  'non-incremental-forward-search-history-again': (editor) => searchAgain(editor, 1),
  'non-incremental-reverse-search-history': (editor) => searchFor(editor, -1, ':'),
  'non-incremental-reverse-search-history-again': (editor) => searchAgain(editor, -1),
  'operate-and-get-next'(editor) {
    acceptLine(editor);
    if (editor.outcome) editor.memory.nextEntry = editor.recall.entries[editor.recall.index + 1];
  },
  'previous-history': reversed(moveVertically),
  'reverse-search-history': (editor) => new IncrementalSearch(editor, -1).run(),
  'yank-last-arg': yankLastArgument,
  'yank-nth-arg': (editor, _, count) =>
    editor.buffer.insert(earlierWord(editor, 0, count < 0 ? count - 1 : count) ?? ''),
} satisfies Actions;
