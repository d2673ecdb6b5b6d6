import { type Bytes, startsCharacter } from '../../../grammar/bytes.ts';
import type { Task } from '../../runtime/step.ts';
import type { LineBuffer } from '../editor/buffer.ts';
import type { Editor } from '../editor/editor.ts';
import { type Candidate, type Candidates, quoted } from './candidate.ts';
import { type Context, contextAt } from './context.ts';
import { listingRows } from './listing.ts';
import { expansions, ownCandidates } from './own-sources.ts';
import { programmedCandidates, specificationFor } from './programmable.ts';

/** More than these are listed only after a question. */
const MANY = 100;
const BELL = '\x07';

function* gather(editor: Editor, context: Context): Task<Candidates | undefined> {
  const { shell } = editor;
  const { text, point } = editor.buffer;
  shell.completing = new Set();
  try {
    const found = expansions(shell, text.slice(0, point), context);
    if (found || !specificationFor(shell, text, context)) return found ?? ownCandidates(shell, context);
    // Ctrl-C must be able to end a slow function, and keys that are typed meanwhile must not show.
    return yield* editor.outside(programmedCandidates(shell, text, point, context), { echo: false, lines: false });
  } finally {
    shell.completing = undefined;
  }
}

function commonStart(list: readonly Candidate[], ignoresCase: boolean): Bytes {
  const [{ text: first }] = list;
  const fold = (text: Bytes): Bytes => (ignoresCase ? text.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) : text);
  const [model, ...others] = list.map(({ text }) => fold(text));
  let length = first.length;
  for (const other of others) while (!other.startsWith(model.slice(0, length))) length--;
  while (!startsCharacter(first, length)) length--;
  return first.slice(0, length);
}

/** What was typed stays where it can, with its own quotes, tilde and variables. */
function insert(buffer: LineBuffer, { from, typed, needQuotes }: Candidates, context: Context, text: Bytes): void {
  const write = (part: Bytes, startsWord: boolean): Bytes =>
    needQuotes ? quoted(part, context.quote, startsWord) : part;
  if (text.startsWith(typed)) return buffer.insert(write(text.slice(typed.length), buffer.point === context.start));
  const written = buffer.text.slice(from, buffer.point);
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  const [start, kept] = text.startsWith(folder) ? [from + written.lastIndexOf('/') + 1, folder.length] : [from, 0];
  // The open quote goes on covering the new text.
  const reopened = start < context.partStart ? context.quote : '';
  buffer.replace(start, buffer.point, reopened + write(text.slice(kept), start === context.start));
}

function finishWord(buffer: LineBuffer, ending: Bytes, quote: Bytes): void {
  for (const character of ending === ' ' ? quote + ending : ending) {
    if (buffer.text[buffer.point] === character) buffer.point++;
    else buffer.insert(character);
  }
}

function* list(editor: Editor, candidates: readonly Candidate[]): Task<void> {
  const { screen, keys } = editor;
  editor.moveBelow();
  let isWanted = candidates.length <= MANY;
  if (!isWanted) {
    screen.write(`Show all ${candidates.length} possibilities? (y or n) `);
    isWanted = /^[yY \t]$/.test(yield* keys.key(true));
    screen.write('\r\n');
  }
  if (isWanted) screen.write(`${listingRows(candidates, screen.size.columns).join('\r\n')}\r\n`);
  screen.open();
}

/** Completes the word at the cursor as far as all candidates agree. Where that adds nothing, it lists them. */
export function* complete(editor: Editor, manner: 'insert' | 'list'): Task<void> {
  const { shell, buffer } = editor;
  const context = contextAt(shell, buffer.text.slice(0, buffer.point));
  // At the start of a further line, a Tab is meant to indent.
  if (/\n[ \t]*$/.test(buffer.text.slice(0, buffer.point))) return buffer.insert('\t');
  const found = context && (yield* gather(editor, context));
  if (!context || !found?.list.length) return editor.screen.write(BELL);
  const common = commonStart(found.list, shell.keymap.settings['completion-ignore-case']);
  const isOnly = found.list.length === 1;
  if (manner === 'list' || (!isOnly && common.length <= found.typed.length)) return yield* list(editor, found.list);
  insert(buffer, found, context, common);
  if (isOnly) finishWord(buffer, found.list[0].ending, context.quote);
}
