import { type Bytes, characters } from '../../../grammar/bytes.ts';
import { chooseEditor, editExternally } from '../../history/external-editor.ts';
import { runText } from '../../interpreter/input/script.ts';
import type { Task } from '../../runtime/step.ts';
import { Attribute } from '../../state/variable.ts';
import type { Editor } from './editor.ts';

// The keys that hand the line to a command.

/** For `bind -x`. The command sees the line in variables, and may change them. */
export function* runBoundCommand(editor: Editor, command: Bytes): Task<void> {
  const { shell, buffer, argument } = editor;
  const { variables, utf8 } = shell;
  const { text } = buffer;
  const given = {
    READLINE_LINE: text,
    READLINE_POINT: characters(text.slice(0, buffer.point), utf8).length,
    READLINE_MARK: characters(text.slice(0, buffer.mark), utf8).length,
    ...(argument && { READLINE_ARGUMENT: argument.value }),
  };
  for (const [name, value] of Object.entries(given)) variables.set(name, String(value), Attribute.Exported);
  yield* editor.inPlaceOfLine(runText(shell, command, { origin: 'bind' }));
  const line = variables.text('READLINE_LINE') ?? text;
  const offset = (name: Bytes): number =>
    characters(line, utf8)
      .slice(0, Math.max(0, Number(variables.text(name)) || 0))
      .join('').length;
  buffer.endChange();
  buffer.set(line, offset('READLINE_POINT'));
  buffer.mark = offset('READLINE_MARK');
  for (const name of Object.keys(given)) variables.unset(name);
}

export function* editAndEnter(editor: Editor): Task<void> {
  const { shell, buffer } = editor;
  const program = chooseEditor(shell, 'VISUAL', 'EDITOR');
  const edited = yield* editor.inPlaceOfLine(editExternally(shell, program, buffer.text));
  if (edited === undefined) return;
  buffer.set(edited);
  editor.outcome = 'entered';
}
