import { folded } from '../../../builtins/shell/completion/actions.ts';
import { type Bytes, characters } from '../../../grammar/bytes.ts';
import type { Shell } from '../../runtime/shell.ts';
import type { Editor } from '../editor/editor.ts';
import { type Candidate, quoted } from './candidate.ts';
import type { Found } from './sources.ts';

// Puts candidates into the line.

/** Where case is ignored, it is spelled as in a candidate that goes on from the typed text, if there is one. */
export function commonStart(shell: Shell, { list, typed }: Found): Bytes {
  const model = characters((list.find(({ text }) => text.startsWith(typed)) ?? list[0]).text, true);
  for (const { text } of list) {
    const other = folded(shell, text);
    while (!other.startsWith(folded(shell, model.join('')))) model.pop();
  }
  return model.join('');
}

/** What was typed stays where it can, with its own quotes, and with its tilde and variables unless those are to show. */
export function insertText({ buffer, shell, settings }: Editor, found: Found, text: Bytes): void {
  const { from, typed, needQuotes, context } = found;
  const write = (part: Bytes, startsWord: boolean): Bytes =>
    needQuotes ? quoted(part, context.quote, startsWord) : part;
  const written = buffer.text.slice(from, buffer.point);
  const expands =
    (shell.shopt.direxpand && /\$.*\//.test(written)) || (settings['expand-tilde'] && /^~.*\//.test(written));
  const rewrites = expands && typed !== written;
  if (text.startsWith(typed) && !rewrites)
    return buffer.insert(write(text.slice(typed.length), buffer.point === context.start));
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  const keepsFolder = text.startsWith(folder) && !rewrites;
  const [start, kept] = keepsFolder ? [from + written.lastIndexOf('/') + 1, folder.length] : [from, 0];
  // The open quote goes on covering the new text.
  const reopened = start < context.partStart ? context.quote : '';
  buffer.replace(start, buffer.point, reopened + write(text.slice(kept), start === context.start));
}

/** Inserts a candidate with its ending. That is passed over where the line has it already. */
export function insertWhole(editor: Editor, found: Found, { text, ending }: Candidate): void {
  const { buffer, settings } = editor;
  const { point } = buffer;
  const following = buffer.text.slice(point);
  insertText(editor, found, text);
  if (settings['skip-completed-text']) {
    const added = buffer.text.slice(point, buffer.point);
    let length = 0;
    while (length < added.length && added[length] === following[length]) length++;
    buffer.replace(buffer.point, buffer.within(buffer.point + length), '');
  }
  for (const character of ending === ' ' ? found.context.quote + ending : ending) {
    if (buffer.text[buffer.point] === character) buffer.point++;
    else buffer.insert(character);
  }
}

export function insertAll({ buffer }: Editor, { list, from, needQuotes, context }: Found): void {
  const words = list.map(({ text }) => `${needQuotes ? quoted(text, '', true) : text} `);
  buffer.replace(Math.min(from, context.partStart - context.quote.length), buffer.point, words.join(''));
}
