import type { Bytes } from '../../grammar/bytes.ts';
import { abbreviateHome } from '../../src/expand/prompt.ts';
import { UsageError } from '../../src/runtime/command.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import type { Step } from '../../src/runtime/step.ts';
import { ShellError } from '../../src/state/errors.ts';
import { builtin, lines, output } from '../define.ts';
import { changeFolder } from './cd.ts';

const POSITION = /^[+-]\d+$/;

/** The working folder, then the saved ones. */
function stackOf(shell: Shell): Bytes[] {
  return [shell.logicalDirectory, ...shell.directoryStack];
}

/** `+N` counts from the left and `-N` from the right, both from 0. */
function indexOf(shell: Shell, position: Bytes): number {
  if (!POSITION.test(position))
    throw new UsageError(`${position}: invalid ${/^[+-]/.test(position) ? 'number' : 'argument'}`);
  const saved = shell.directoryStack.length;
  const index = position[0] === '+' ? Number(position) : saved + Number(position);
  if (index >= 0 && index <= saved) return index;
  throw new ShellError(saved === 0 ? 'directory stack empty' : `${position}: directory stack index out of range`);
}

/** Makes a new stack current, and prints it. */
function adopt(shell: Shell, [top, ...saved]: Bytes[], moves: boolean): Step<number> {
  if (moves) changeFolder(shell, top);
  shell.directoryStack = saved;
  return output(
    shell,
    `${stackOf(shell)
      .map((path) => abbreviateHome(shell, path))
      .join(' ')}\n`,
  );
}

export const pushd = builtin({
  name: 'pushd',
  operands: '[+N | -N | dir]',
  summary: 'Save the working folder and change to another, or rotate the saved folders.',
  options: { stay: { short: 'n', help: 'change the stack but not the working folder' } },
  numbers: true,
  run(shell, { options, operands }) {
    const stack = stackOf(shell);
    const [operand] = operands;
    if (operands.length > 1) throw new ShellError('too many arguments');
    if (operands.length === 0) {
      if (stack.length === 1) throw new ShellError('no other directory');
      return options.stay ? 0 : adopt(shell, [stack[1], stack[0], ...stack.slice(2)], true);
    }
    if (POSITION.test(operand)) {
      const index = indexOf(shell, operand);
      return adopt(shell, [...stack.slice(index), ...stack.slice(0, index)], !options.stay);
    }
    const folder = operand === '-' ? shell.variables.text('OLDPWD') : operand;
    if (folder === undefined) throw new ShellError('OLDPWD not set');
    return adopt(shell, stack.toSpliced(options.stay ? 1 : 0, 0, folder), !options.stay);
  },
});

export const popd = builtin({
  name: 'popd',
  operands: '[+N | -N]',
  summary: 'Go back to the last saved folder, or drop another one.',
  options: { stay: { short: 'n', help: 'change the stack but not the working folder' } },
  numbers: true,
  run(shell, { options, operands }) {
    const index = operands.map((position) => indexOf(shell, position)).at(-1) ?? 0;
    if (shell.directoryStack.length === 0) throw new ShellError('directory stack empty');
    return adopt(shell, stackOf(shell).toSpliced(index || Number(!!options.stay), 1), index === 0 && !options.stay);
  },
});

export const dirs = builtin({
  name: 'dirs',
  operands: '[+N] [-N]',
  summary: 'Print the working folder and the saved ones.',
  options: {
    clear: { short: 'c', help: 'forget the saved folders' },
    long: { short: 'l', help: 'do not write the home folder as ~' },
    perLine: { short: 'p', help: 'print one folder on each line' },
    numbered: { short: 'v', help: 'print one on each line, with its number' },
  },
  numbers: true,
  run(shell, { options, operands }) {
    const index = operands.map((position) => indexOf(shell, position)).at(-1);
    if (options.clear) shell.directoryStack = [];
    if (options.clear) return 0;
    const entries = stackOf(shell).map((path, number) => {
      const shown = options.long ? path : abbreviateHome(shell, path);
      return options.numbered ? `${String(number).padStart(2)}  ${shown}` : shown;
    });
    if (index !== undefined) return output(shell, `${entries[index]}\n`);
    return output(shell, options.perLine || options.numbered ? lines(entries) : `${entries.join(' ')}\n`);
  },
});
