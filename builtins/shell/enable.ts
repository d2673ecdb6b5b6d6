import { refuseIfRestricted } from '../../src/runtime/restrictions.ts';
import { ShellError } from '../../src/state/errors.ts';
import { builtin, lines, output } from '../define.ts';
import { eachOperand } from '../operands.ts';

export const enable = builtin({
  name: 'enable',
  operands: '[name ...]',
  summary: 'Turn builtins on or off, or list them.',
  options: {
    all: { short: 'a', help: 'list those that are on and those that are off' },
    disable: { short: 'n', help: 'turn them off, or list those that are off' },
    print: { short: 'p', help: 'list them' },
    special: { short: 's', help: 'list only the special builtins' },
  },
  run(shell, { options, operands }) {
    const { disabledBuiltins: disabled, session } = shell;
    if (operands.length === 0 || options.print) {
      const names = [...session.builtins.keys()].sort().filter((name) => {
        if (options.special && !session.builtins.get(name)!.special) return false;
        return options.all ?? disabled.has(name) === !!options.disable;
      });
      return output(shell, lines(names.map((name) => `enable ${disabled.has(name) ? '-n ' : ''}${name}`)));
    }
    return eachOperand(shell, 'enable', operands, (name) => {
      if (!session.builtins.has(name)) throw new ShellError(`${name}: not a shell builtin`);
      if (!options.disable && disabled.has(name)) refuseIfRestricted(shell);
      return options.disable ? disabled.set(name, true) : disabled.delete(name);
    });
  },
});
