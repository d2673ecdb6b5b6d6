import { plainText } from '../../../../grammar/assignments.ts';
import type { Bytes } from '../../../../grammar/bytes.ts';
import { scan } from '../../../../grammar/scan.ts';
import { compileFields } from '../../../expand/fields.ts';
import { gatherFields } from '../../../expand/gather.ts';
import { parseLate } from '../../../expand/late-expansion.ts';
import { tildeFolder } from '../../../expand/tilde.ts';
import { expandHistory } from '../../../history/expansion.ts';
import type { Shell } from '../../../runtime/shell.ts';
import { settle, type Task } from '../../../runtime/step.ts';
import { ShellError } from '../../../state/errors.ts';
import { namesCommand } from '../../highlight.ts';
import type { Editor } from '../editor.ts';
import type { Action, Actions } from './action.ts';

// The functions that show in the line what the shell would make of it.

/** A reference that names nothing stays as it is. */
function withHistory(editor: Editor, text: Bytes): Bytes {
  try {
    return expandHistory(editor.shell, text).text;
  } catch (error) {
    if (!(error instanceof ShellError)) throw error;
    editor.ring();
    return text;
  }
}

function withAliases({ shell }: Editor, text: Bytes): Bytes {
  const names = scan(text, shell.dialect).tokens.filter(namesCommand);
  let expanded = text;
  for (const { word, startOffset, end } of names.sort((a, b) => b.startOffset - a.startOffset)) {
    const alias = word && shell.aliases.get(plainText(word) ?? '');
    if (alias !== undefined) expanded = expanded.slice(0, startOffset) + alias + expanded.slice(end);
  }
  return expanded;
}

function* withWords(shell: Shell, text: Bytes): Task<Bytes> {
  return (yield* settle(gatherFields([compileFields(parseLate(shell, text, 'none'), false)])(shell))).join(' ');
}

function rewrite({ buffer }: Editor, text: Bytes): void {
  if (text !== buffer.text) buffer.set(text);
}

export const expandTilde: Action = ({ buffer, shell }) => {
  const start = buffer.text.slice(0, buffer.point).search(/[^ \t\n]*$/);
  const [prefix, user] = /^~([^/ \t\n]*)/.exec(buffer.text.slice(start)) ?? [];
  const folder = prefix && tildeFolder(shell, user);
  if (!folder) return;
  buffer.replace(start, start + prefix.length, folder);
  buffer.point += buffer.text.slice(buffer.point).search(/[ \t\n]|$/);
};

export const EXPANDING = {
  'alias-expand-line': (editor) => rewrite(editor, withAliases(editor, editor.buffer.text)),
  'history-and-alias-expand-line': (editor) =>
    rewrite(editor, withAliases(editor, withHistory(editor, editor.buffer.text))),
  'history-expand-line': (editor) => rewrite(editor, withHistory(editor, editor.buffer.text)),
  'magic-space'(editor) {
    const { buffer, isShellText } = editor;
    const typed = buffer.text.slice(0, buffer.point);
    const expanded = isShellText ? withHistory(editor, typed) : typed;
    if (expanded !== typed) buffer.replace(0, buffer.point, expanded);
    buffer.insert(' ');
  },
  *'shell-expand-line'(editor) {
    const text = withAliases(editor, withHistory(editor, editor.buffer.text));
    rewrite(editor, (yield* editor.inPlaceOfLine(withWords(editor.shell, text))) ?? text);
  },
  'tilde-expand': expandTilde,
} satisfies Actions;
