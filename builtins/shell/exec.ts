import { after } from '../../src/runtime/step.ts';
import { Exit } from '../../src/runtime/unwinding.ts';
import { builtin } from '../define.ts';

export const exec = builtin({
  name: 'exec',
  operands: '[command [argument ...]] [redirection ...]',
  summary: 'Replace the shell with a program. Without one, make the redirections last.',
  special: true,
  options: {
    clean: { short: 'c', help: 'start the program with an empty environment' },
    login: { short: 'l', help: "put a dash before the program's name" },
    name: { short: 'a', value: 'name', help: 'tell the program that this is its name' },
  },
  run(shell, { options, operands }) {
    if (operands.length === 0) return 0;
    if (shell.restricted) {
      // Even in POSIX mode this does not end the shell.
      shell.complain('exec: restricted');
      return 1;
    }
    const [name, ...args] = operands;
    const argv0 = (options.login ? '-' : '') + (options.name ?? name);
    return after(
      shell.session.engine.replace(shell, name, args, { argv0, emptyEnvironment: options.clean }),
      (status) => {
        if (shell.isInteractive || (shell.shopt.execfail && shell.level === 0)) return status;
        throw new Exit(status);
      },
    );
  },
});
