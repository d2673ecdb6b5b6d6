import type { Task } from '../../runtime/step.ts';
import type { Editor } from '../editor/editor.ts';
import { commonStart, insertAll, insertText, insertWhole } from './insertion.ts';
import { showListing } from './listing.ts';
import { gather, type SourceName } from './sources.ts';

/** Completes the word at the cursor as far as all candidates agree, lists them, or inserts them all. */
export function* complete(editor: Editor, manner: 'insert' | 'list' | 'all', source?: SourceName): Task<void> {
  const { shell, buffer, settings } = editor;
  const wasStuck = editor.isCompletionStuck && /complete/.test(editor.previous);
  editor.isCompletionStuck = false;
  // At the start of a further line, a Tab is meant to indent.
  if (manner === 'insert' && /\n[ \t]*$/.test(buffer.text.slice(0, buffer.point))) return buffer.insert('\t');
  const alwaysLists = manner === 'insert' && settings['show-all-if-ambiguous'];
  const found = yield* gather(editor, alwaysLists ? 'insertAndList' : manner, source);
  if (!found) return editor.ring();
  if (manner === 'list') return yield* showListing(editor, found);
  if (manner === 'all') return insertAll(editor, found);
  if (found.list.length === 1) return insertWhole(editor, found, found.list[0]);
  const common = commonStart(shell, found);
  const addsText = common.length > found.typed.length;
  if (addsText) insertText(editor, found, common);
  editor.isCompletionStuck = !addsText;
  if (alwaysLists || (!addsText && (wasStuck || settings['show-all-if-unmodified']))) yield* showListing(editor, found);
  else if (!addsText) editor.ring();
}
