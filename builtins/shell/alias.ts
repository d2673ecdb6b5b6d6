import type { Bytes } from '../../grammar/bytes.ts';
import { singleQuote } from '../../src/expand/quote.ts';
import { UsageError } from '../../src/runtime/command.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import { after } from '../../src/runtime/step.ts';
import { ShellError } from '../../src/state/errors.ts';
import { builtin, lines } from '../define.ts';
import { eachOperand } from '../operands.ts';

export function printAlias(shell: Shell, name: Bytes, asCommand: boolean = true): Bytes {
  const prefix = asCommand ? `alias ${name.startsWith('-') ? '-- ' : ''}` : '';
  return `${prefix}${name}=${singleQuote(shell.aliases.get(name)!)}`;
}

export const alias = builtin({
  name: 'alias',
  operands: '[name[=value] ... ]',
  summary: 'Define or print aliases.',
  options: { print: { short: 'p', help: 'print every alias as a command' } },
  run(shell, { options, operands }) {
    const show = (name: Bytes): Bytes => printAlias(shell, name, options.print === true || !shell.options.posix);
    const listing = options.print || operands.length === 0 ? shell.aliases.keys().sort().map(show) : [];
    return after(shell.print(lines(listing)), () =>
      eachOperand(shell, 'alias', operands, (operand) => {
        const equals = operand.indexOf('=');
        if (equals <= 0) {
          if (!shell.aliases.has(operand)) throw new ShellError(`${operand}: not found`);
          return shell.print(`${show(operand)}\n`);
        }
        const name = operand.slice(0, equals);
        if (/[ \t\n/$`'"\\|&;()<>]/.test(name)) throw new ShellError(`\`${name}': invalid alias name`);
        return shell.aliases.set(name, operand.slice(equals + 1));
      }),
    );
  },
});

export const unalias = builtin({
  name: 'unalias',
  operands: 'name [name ...]',
  summary: 'Remove aliases.',
  options: { all: { short: 'a', help: 'remove every alias' } },
  run(shell, { options, operands }) {
    if (options.all) shell.aliases.clear();
    else if (operands.length === 0) throw new UsageError();
    return eachOperand(shell, 'unalias', options.all ? [] : operands, (name) => {
      if (!shell.aliases.delete(name)) throw new ShellError(`${name}: not found`);
    });
  },
});
