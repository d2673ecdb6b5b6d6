import { type Bytes, characters } from '../../../grammar/bytes.ts';
import { chooseEditor, editExternally } from '../../history/external-editor.ts';
import { runText } from '../../interpreter/input/script.ts';
import type { Task } from '../../runtime/step.ts';
import { Attribute } from '../../state/variable.ts';
import type { Editor } from './editor.ts';

// The keys that hand the line to a command.

/** For `bind -x`. The command sees the line in variables, and may change them. */
export function* runBoundCommand(editor: Editor, command: Bytes): Task<void> {
  const { shell, buffer, screen } = editor;
  const { variables, utf8 } = shell;
  const { text, point } = buffer;
  variables.set('READLINE_LINE', text, Attribute.Exported);
  variables.set('READLINE_POINT', String(characters(text.slice(0, point), utf8).length), Attribute.Exported);
  screen.erase();
  yield* editor.outside(runText(shell, command, { origin: 'bind' }));
  const line = variables.text('READLINE_LINE') ?? text;
  const count = Math.max(0, Number(variables.text('READLINE_POINT')) || 0);
  if (line !== text) editor.earlier.push({ text, point });
  buffer.set(line, characters(line, utf8).slice(0, count).join('').length);
  variables.unset('READLINE_LINE');
  variables.unset('READLINE_POINT');
  screen.open();
}

export function* editAndEnter(editor: Editor): Task<void> {
  const { shell, buffer, screen } = editor;
  screen.erase();
  const edited = yield* editor.outside(editExternally(shell, chooseEditor(shell, 'VISUAL', 'EDITOR'), buffer.text));
  screen.open();
  if (edited === undefined) return;
  buffer.set(edited);
  editor.outcome = 'entered';
}
