import { type Bytes, characters } from '../../../grammar/bytes.ts';
import { globOptions } from '../../expand/text.ts';
import { compileGlob } from '../../pattern/glob.ts';
import type { Task } from '../../runtime/step.ts';
import type { Editor } from './editor.ts';
import { isText } from './keys.ts';

// The history search that waits for Enter, as vi's `/` does.

/** Gives undefined where the user gives up, or erases the prompt. */
function* readQuery(editor: Editor, prompt: Bytes): Task<Bytes | undefined> {
  for (let text = ''; ;) {
    editor.overlay = { prompt, text };
    const key = yield* editor.readKey();
    if (key === '\n' || key === '\r') return text;
    if (isText(key)) text += key;
    else if (key === '\x1b[200~') text += yield* editor.keys.pasted();
    else if (key === '\x15') text = '';
    else if (key === '\x17') text = text.replace(/[^ ]* *$/, '');
    else if ((key === '\x7f' || key === '\b') && text !== '') text = characters(text, true).slice(0, -1).join('');
    else if (key.length === 1) return undefined;
  }
}

/** A leading `^` ties the query to the start of the entry. In vi mode the query is a pattern. */
export function searchAgain(editor: Editor, direction: -1 | 1): void {
  const { buffer, recall, shell, mode } = editor;
  const { lastSearch } = editor.memory;
  const isAnchored = lastSearch[0] === '^';
  const query = lastSearch.slice(Number(isAnchored));
  const glob = compileGlob(`${isAnchored ? '' : '*'}${query}*`, globOptions(shell, false));
  const matches = (text: Bytes): boolean =>
    mode !== 'emacs' ? glob.matches(text) : isAnchored ? text.startsWith(query) : text.includes(query);
  if (query !== '' && recall.seek(direction, matches)) buffer.point = 0;
  else editor.ring();
}

/** An empty query stands for the last one. */
export function* searchFor(editor: Editor, direction: -1 | 1, prompt: Bytes): Task<void> {
  const query = yield* readQuery(editor, prompt);
  editor.overlay = undefined;
  if (query === undefined) return;
  editor.memory.lastSearch = query || editor.memory.lastSearch;
  searchAgain(editor, direction);
}
