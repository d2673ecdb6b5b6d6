import type { Bytes } from '../../grammar/bytes.ts';
import { chooseEditor, editExternally } from '../../src/history/external-editor.ts';
import { remember } from '../../src/history/record.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import { settle, type Step } from '../../src/runtime/step.ts';
import { ShellError } from '../../src/state/errors.ts';
import type { History } from '../../src/state/history.ts';
import { builtin, output } from '../define.ts';

/** How many commands `fc -l` lists by default. */
const LISTED = 16;

/** The index of the entry that a number or a beginning names. POSIX: a number out of range means the nearest end. */
function indexOf({ earlier, first }: History, name: Bytes): number {
  const number = /^[-+]?\d+$/.test(name) ? Number(name) : undefined;
  const index =
    number === undefined
      ? earlier.findLastIndex(({ text }) => text.startsWith(name))
      : Math.min(earlier.length - 1, Math.max(0, number > 0 ? number - first : earlier.length + number));
  if (index < 0) throw new ShellError('no command found');
  return index;
}

function indexesOf(history: History, first: Bytes, last: Bytes, reversed: boolean): number[] {
  const [from, to] = [first, last].map((name) => indexOf(history, name));
  const indexes = Array.from({ length: Math.abs(to - from) + 1 }, (_, step) => Math.min(from, to) + step);
  return reversed || to < from ? indexes.reverse() : indexes;
}

/** The commands are shown, and take the place of `fc` in the history. */
function runAgain(shell: Shell, commands: Bytes): Step<number> {
  shell.post(`${commands}\n`);
  shell.history.dropCurrent();
  shell.history.endsWithCurrent = remember(shell, commands);
  return shell.session.engine.evaluate(shell, commands);
}

function substituted({ history }: Shell, operands: readonly Bytes[]): Bytes {
  const name = operands.find((operand) => !operand.includes('='));
  let { text } = history.earlier[indexOf(history, name ?? '-1')];
  for (const change of operands.filter((operand) => operand.indexOf('=') > 0)) {
    const equals = change.indexOf('=');
    text = text.replaceAll(change.slice(0, equals), () => change.slice(equals + 1));
  }
  return text;
}

export const fc = builtin({
  name: 'fc',
  operands: '[old=new ...] [first [last]]',
  summary: 'Edit commands from the history and run them, or list them.',
  options: {
    editor: { short: 'e', value: 'ename', help: 'use this editor, in place of FCEDIT, EDITOR or vi' },
    list: { short: 'l', help: 'list the commands' },
    bare: { short: 'n', help: 'with -l, leave out their numbers' },
    reverse: { short: 'r', help: 'take the newest first' },
    substitute: { short: 's', help: 'run one command again, after replacing each old with new' },
  },
  numbers: true,
  *run(shell, { options, operands }) {
    const { history } = shell;
    const { earlier } = history;
    if (options.substitute || options.editor === '-')
      return yield* settle(runAgain(shell, substituted(shell, operands)));
    if (earlier.length === 0) return 0;
    const [first = options.list ? `-${LISTED}` : '-1', last = options.list ? '-1' : first] = operands;
    const indexes = indexesOf(history, first, last, options.reverse === true);
    if (options.list) {
      const separator = shell.options.posix ? '\t' : '\t ';
      const row = (index: number): Bytes =>
        `${options.bare ? '' : history.first + index}${separator}${earlier[index].text}\n`;
      return yield* settle(output(shell, indexes.map(row).join('')));
    }
    const editor = options.editor ?? chooseEditor(shell, 'FCEDIT', 'EDITOR');
    const edited = yield* editExternally(shell, editor, indexes.map((index) => earlier[index].text).join('\n'));
    return edited === undefined ? 1 : yield* settle(runAgain(shell, edited));
  },
});
