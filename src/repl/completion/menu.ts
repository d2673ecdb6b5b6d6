import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../runtime/step.ts';
import type { Editor } from '../editor/editor.ts';
import { commonStart, insertText, insertWhole } from './insertion.ts';
import { showListing } from './listing.ts';
import { type Found, gather, type SourceName } from './sources.ts';

export interface Menu {
  readonly found: Found;
  /** The line as it was before the first candidate. */
  readonly text: Bytes;
  readonly point: number;
  /** 0 stands for the start that the candidates share, and they count from 1. */
  position: number;
}

/** Puts one candidate after another in place of the word. */
export function* stepThroughMenu(editor: Editor, count: number, source?: SourceName): Task<void> {
  const { shell, buffer, settings, previous } = editor;
  let menu = /menu-complete|dabbrev/.test(previous) ? editor.menu : undefined;
  let steps = count;
  if (!menu) {
    editor.menu = undefined;
    const found = yield* gather(editor, 'menu', source);
    if (!found) return editor.ring();
    // The next key then starts anew, so it goes on into a folder.
    if (found.list.length === 1) return insertWhole(editor, found, found.list[0]);
    menu = editor.menu = { found, text: buffer.text, point: buffer.point, position: 0 };
    if (settings['show-all-if-ambiguous'] && !source) yield* showListing(editor, found);
    if (settings['menu-complete-display-prefix'] && !source) steps = 0;
  }
  const { found } = menu;
  const size = found.list.length + 1;
  menu.position = (((menu.position + steps) % size) + size) % size;
  buffer.set(menu.text, menu.point);
  if (menu.position > 0) return insertWhole(editor, found, found.list[menu.position - 1]);
  const common = commonStart(shell, found);
  if (common.length > found.typed.length) insertText(editor, found, common);
  if (steps !== 0) editor.ring();
}
