import type { Bytes } from '../../grammar/bytes.ts';
import { foresee } from '../../grammar/effort.ts';
import { formatTime } from '../../src/calendar/strftime.ts';
import { expandHistory } from '../../src/history/expansion.ts';
import { appendHistory, historyFile, readHistory, writeHistory } from '../../src/history/file.ts';
import { remember, sizeLimit } from '../../src/history/record.ts';
import { refuseForbiddenPath } from '../../src/runtime/restrictions.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import { settle, type Task } from '../../src/runtime/step.ts';
import { isSystemError } from '../../src/runtime/system-error.ts';
import { ShellError } from '../../src/state/errors.ts';
import { parseInteger } from '../../src/state/integer.ts';
import { builtin, output } from '../define.ts';
import { eachOperand } from '../operands.ts';

type Transfer = (shell: Shell, path: Bytes) => Task<void>;

const TRANSFERS = {
  append: appendHistory,
  readNew: (shell, path) => readHistory(shell, path, 'new'),
  read: (shell, path) => readHistory(shell, path, 'all'),
  write: writeHistory,
} satisfies Record<string, Transfer>;

function listing(shell: Shell, operands: readonly Bytes[]): Bytes {
  const { entries, first } = shell.history;
  const count = operands.length === 0 ? entries.length : parseInteger(operands[0]);
  if (count === undefined) throw new ShellError(`${operands[0]}: numeric argument required`);
  if (operands.length > 1) throw new ShellError('too many arguments');
  const format = shell.variables.text('HISTTIMEFORMAT');
  const stamp = (time: number | undefined): Bytes =>
    !format ? '' : time === undefined ? '??' : formatTime(format, time, shell.variables.exported('TZ'));
  const from = Math.max(0, entries.length - Math.abs(Number(count)));
  foresee((format ? 300 : 30) * (entries.length - from));
  return entries
    .slice(from)
    .map(({ text, time }, index) => `${String(first + from + index).padStart(5)}  ${stamp(time)}${text}\n`)
    .join('');
}

/** Removes the entry `N`, or those from `N-M`. A negative number counts back from the end. */
function remove({ history }: Shell, range: Bytes): void {
  const [, start, end = start] = /^([-+]?\d+)(?:-(-?\d+))?$/.exec(range) ?? [];
  const [from, to] = [start, end].map(Number).map((n) => n + (n < 0 ? history.entries.length : -history.first));
  if (!(from >= 0 && from <= to && to < history.entries.length))
    throw new ShellError(`${range}: history position out of range`);
  history.remove(from, to);
}

function* transfer(shell: Shell, run: Transfer, path: Bytes | undefined): Task<void> {
  if (path === undefined) throw new ShellError('HISTFILE is not set');
  try {
    yield* run(shell, path);
  } catch (error) {
    throw isSystemError(error) ? new ShellError(`${path}: ${error.message}`) : error;
  }
}

export const history = builtin({
  name: 'history',
  operands: '[n | file | arg ...]',
  summary: 'List the commands that the shell remembers, or the last n, or change that list.',
  options: {
    clear: { short: 'c', help: 'forget them all' },
    remove: { short: 'd', value: 'offset', help: 'forget this entry, or the range first-last' },
    append: { short: 'a', help: 'add those that are not saved yet to the file, by default HISTFILE' },
    readNew: { short: 'n', help: 'read what other shells have added to the file' },
    read: { short: 'r', help: 'read the whole file' },
    write: { short: 'w', help: 'replace the file with the list' },
    print: { short: 'p', help: 'print the operands after history expansion' },
    store: { short: 's', help: 'remember the operands as one command' },
  },
  *run(shell, { options, given, operands }) {
    const transfers = Object.entries(TRANSFERS).filter(([name]) => given.some(({ key }) => key === name));
    if (transfers.length > 1) throw new ShellError('cannot use more than one of -anrw');
    if (transfers.length > 0 && operands.length > 0) refuseForbiddenPath(shell, operands[0]);
    shell.history.keepLast(sizeLimit(shell, 'HISTSIZE'));
    if (given.length === 0) return yield* settle(output(shell, listing(shell, operands)));
    if (options.clear) shell.history.clear();
    if ((options.store ?? options.print) && operands.length > 0) shell.history.dropCurrent();
    if (options.store) remember(shell, operands.join(' '));
    else if (options.print)
      yield* settle(
        eachOperand(shell, 'history', operands, (text) => shell.print(`${expandHistory(shell, text).text}\n`)),
      );
    else if (options.remove !== undefined) remove(shell, options.remove);
    else if (transfers.length > 0) yield* transfer(shell, transfers[0][1], operands[0] ?? historyFile(shell));
    return 0;
  },
});
