import { type Bytes, decode, encode } from '../../../../grammar/bytes.ts';
import { settle, type Task } from '../../../runtime/step.ts';
import type { LineBuffer } from '../buffer.ts';
import type { Editor } from '../editor.ts';
import type { Action, Actions } from '../functions/action.ts';
import { type } from '../functions/changing.ts';
import { copy, kill } from '../functions/killing.ts';
import { earlierWord } from '../functions/recalling.ts';
import { isText } from '../keys.ts';
import { alongLine } from './motions.ts';
import { readSpan, type Span } from './operators.ts';

// The commands that change the line, and `.`, which does the last of them again.

export function enterInsertMode(editor: Editor): void {
  editor.mode = 'vi-insert';
  editor.vi.insertion = { start: editor.buffer.point, before: editor.buffer.text };
}

function leaveInsertMode(editor: Editor): void {
  const { buffer, vi } = editor;
  if (!vi.hasLeftInsertMode && editor.mode === 'vi-insert') {
    // POSIX: what was typed before the first Escape cannot be undone. It counts as an insertion for `.`.
    buffer.forgetRevisions();
    vi.lastChange = { action: insert, keys: 'i', count: 1, operands: '', inserted: buffer.text };
  } else if (vi.insertion && vi.lastChange) {
    vi.lastChange.inserted = buffer.text.slice(vi.insertion.start, buffer.point);
  }
  vi.hasLeftInsertMode = true;
  vi.insertion = undefined;
  editor.overwrites = false;
  editor.mode = 'vi-command';
  buffer.point = alongLine(buffer, -1);
}

function repeatable(action: Action): Action {
  return (editor, keys, count) => {
    editor.vi.lastChange = { action, keys, count, operands: '', inserted: '' };
    return action(editor, keys, count);
  };
}

function insertAt(place: (buffer: LineBuffer) => number): Action {
  return (editor) => {
    editor.buffer.point = place(editor.buffer);
    enterInsertMode(editor);
  };
}

const insert = insertAt(({ point }) => point);

function operator(apply: (editor: Editor, span: Span) => void): Action {
  return repeatable(function* (editor, keys, count): Task<void> {
    const span = yield* readSpan(editor, keys, count);
    if (span) apply(editor, span);
    else editor.ring();
  });
}

function changeSpan(editor: Editor, { from, to, endsAtWord }: Span): void {
  const { buffer } = editor;
  const wordEnd = from + buffer.text.slice(from, to).replace(/[ \t\n]+$/, '').length;
  kill(editor, from, endsAtWord && to > from ? Math.max(wordEnd, buffer.next(from)) : to);
  enterInsertMode(editor);
}

function deleteSpan(editor: Editor, { from, to, isWholeLine }: Span): void {
  const { buffer } = editor;
  kill(editor, from, to);
  if (!isWholeLine || buffer.text === '') return;
  const lineBreak = buffer.isAtEnd ? from - 1 : from;
  buffer.replace(lineBreak, lineBreak + 1, '');
  buffer.point = buffer.lineStart();
}

function killAlongLine(sign: -1 | 1): Action {
  return repeatable((editor, _, count) => kill(editor, alongLine(editor.buffer, sign * count)));
}

function swapCase(text: Bytes): Bytes {
  const swap = (letter: string): string => (/\p{Lu}/u.test(letter) ? letter.toLowerCase() : letter.toUpperCase());
  return encode(decode(text).replace(/\p{L}/gu, swap));
}

function* replaceCharacters(editor: Editor, _: Bytes, count: number): Task<void> {
  const { buffer } = editor;
  const character = (editor.vi.lastChange!.operands = yield* editor.readKey());
  if (!isText(character) && character !== '\t') return;
  const end = alongLine(buffer, count);
  let text = '';
  for (let index = buffer.point; index < end; index = buffer.next(index)) text += character;
  buffer.replace(buffer.point, end, text);
  if (text !== '') buffer.point = buffer.previous();
}

function* redo(editor: Editor, _: Bytes, count: number): Task<void> {
  const last = editor.vi.lastChange;
  if (!last) return editor.ring();
  const { action, keys, operands, inserted } = last;
  if (editor.argument) last.count = count;
  editor.keys.unread(operands);
  yield* settle(action(editor, keys, last.count));
  if (editor.mode !== 'vi-insert') return;
  type(editor, inserted.repeat(/^[iaR]$/i.test(keys) ? Math.abs(count) : 1));
  const { point } = editor.buffer;
  leaveInsertMode(editor);
  last.inserted = inserted;
  // Unlike vi, bash does not step back after it has repeated one of these.
  if (/^[cs]$/i.test(keys)) editor.buffer.point = point;
}

export const VI_CHANGES = {
  'vi-append-eol': repeatable(insertAt((buffer) => buffer.lineEnd())),
  'vi-append-mode': repeatable(insertAt((buffer) => alongLine(buffer, 1))),
  'vi-change-case': repeatable(({ buffer }, _, count) => {
    const end = alongLine(buffer, count);
    buffer.replace(buffer.point, end, swapCase(buffer.text.slice(buffer.point, end)));
  }),
  'vi-change-char': repeatable(replaceCharacters),
  'vi-change-to': operator(changeSpan),
  'vi-delete': killAlongLine(1),
  'vi-delete-to': operator(deleteSpan),
  'vi-insert-beg': repeatable(insertAt((buffer) => buffer.lineStart())),
  'vi-insertion-mode': repeatable(insert),
  'vi-movement-mode': leaveInsertMode,
  'vi-put': repeatable((editor, keys, count) => {
    const { buffer, memory } = editor;
    if (memory.kills.current === '') return editor.ring();
    editor.yanked.start = buffer.point = keys === 'P' ? buffer.point : alongLine(buffer, 1);
    buffer.insert(memory.kills.current.repeat(Math.abs(count)));
    buffer.point = buffer.previous();
  }),
  'vi-redo': redo,
  'vi-replace': repeatable((editor) => {
    enterInsertMode(editor);
    editor.overwrites = true;
  }),
  'vi-rubout': killAlongLine(-1),
  'vi-subst': repeatable((editor, keys, count) => {
    const { buffer } = editor;
    const line = { from: buffer.lineStart(), to: buffer.lineEnd() };
    changeSpan(editor, keys === 'S' ? line : { from: buffer.point, to: alongLine(buffer, count) });
  }),
  'vi-yank-arg': repeatable((editor, _, count) => {
    const { buffer, argument } = editor;
    const word = earlierWord(editor, 0, argument ? count - 1 : -1);
    if (!word) return editor.ring();
    buffer.point = alongLine(buffer, 1);
    buffer.insert(` ${word}`);
    enterInsertMode(editor);
  }),
  'vi-yank-to': operator((editor, { from, to }) => copy(editor, from, to)),
} satisfies Actions;
