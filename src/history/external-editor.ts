import type { Bytes } from '../../grammar/bytes.ts';
import { singleQuote } from '../expand/quote.ts';
import type { Shell } from '../runtime/shell.ts';
import { settle, type Task } from '../runtime/step.ts';
import { writePrivately } from './file.ts';

/** The first of these variables that names an editor, or else vi. */
export function chooseEditor(shell: Shell, ...variables: Bytes[]): Bytes {
  return variables.map((name) => shell.variables.text(name)).find(Boolean) ?? 'vi';
}

/** Lets the user change commands in an editor. Gives undefined where the editor fails, which is how to give up. */
export function* editExternally(shell: Shell, editor: Bytes, commands: Bytes): Task<Bytes | undefined> {
  const folder = shell.variables.text('TMPDIR') || '/tmp';
  const path = shell.resolve(`${folder}/limpet-edit.${Math.random().toString(36).slice(2)}.sh`);
  yield* writePrivately(shell, path, 'exclusive', `${commands}\n`);
  try {
    const status = yield* settle(shell.session.engine.evaluate(shell, `${editor} ${singleQuote(path)}`));
    return status === 0 ? (yield* shell.readFile(path)).replace(/\n+$/, '') : undefined;
  } finally {
    if (shell.fileStatus(path, false)) shell.host.files.removeFile(path);
  }
}
