import type { Task } from '../../../runtime/step.ts';
import { type Action, type Actions, CHARACTERS, reversed, SHELL_WORDS, type Unit, WORDS } from './action.ts';

/** At the end of the text, moving forward takes the `part` of the suggestion. */
function moveBy(unit: Unit, part?: RegExp): Action {
  return ({ buffer, suggestion }, _, count) => {
    if (part && count > 0 && suggestion !== '') buffer.insert(part.exec(suggestion)![0]);
    else buffer.point = unit(buffer, count);
  };
}

const byCharacter = moveBy(CHARACTERS, /^[^]*/);
const byWord = moveBy(WORDS, /^[^\w\x80-\xff]*[\w\x80-\xff]*/);
const byRow: Action = ({ buffer, screen }, _, count) =>
  void (buffer.point = CHARACTERS(buffer, count * screen.size.columns));

const searchCharacter: Action = function* (editor, _, count): Task<void> {
  const { buffer } = editor;
  const found = buffer.find(yield* editor.readKey(), count, 0, buffer.text.length);
  if (found === undefined) editor.ring();
  else buffer.point = found;
};

export const MOVING = {
  'backward-byte': reversed(byCharacter),
  'backward-char': reversed(byCharacter),
  'backward-word': reversed(byWord),
  'beginning-of-line': ({ buffer }) =>
    void (buffer.point = buffer.point === buffer.lineStart() ? 0 : buffer.lineStart()),
  'character-search': searchCharacter,
  'character-search-backward': reversed(searchCharacter),
  'end-of-line'({ buffer }) {
    buffer.point = buffer.point === buffer.lineEnd() ? buffer.text.length : buffer.lineEnd();
  },
  'exchange-point-and-mark'({ buffer }) {
    [buffer.point, buffer.mark] = [buffer.within(buffer.mark), buffer.point];
  },
  'forward-byte': byCharacter,
  'forward-char': byCharacter,
  'forward-word': byWord,
  'next-screen-line': byRow,
  'previous-screen-line': reversed(byRow),
  'set-mark': ({ buffer }) => void (buffer.mark = buffer.point),
  'shell-backward-word': reversed(moveBy(SHELL_WORDS)),
  'shell-forward-word': moveBy(SHELL_WORDS),
} satisfies Actions;
