import { unescape } from '../../grammar/escapes.ts';
import { output, rawBuiltin } from '../define.ts';

export const echo = rawBuiltin({
  name: 'echo',
  operands: '[arg ...]',
  summary: 'Print the arguments, separated by spaces.',
  options: {
    noNewline: { short: 'n', help: 'leave out the final newline' },
    escapes: { short: 'e', help: 'read backslash escapes' },
    noEscapes: { short: 'E', help: 'do not read backslash escapes' },
  },
  run(shell, args) {
    let escapes = shell.shopt.xpg_echo;
    let end = '\n';
    let first = 0;
    const hasOptions = !(escapes && shell.options.posix);
    for (; hasOptions && first < args.length && args[first][0] === '-' && /^-[neE]+$/.test(args[first]); first++) {
      for (const letter of args[first].slice(1)) {
        if (letter === 'n') end = '';
        else escapes = letter === 'e';
      }
    }
    let text = '';
    for (let index = first; index < args.length; index++) {
      if (index > first) text += ' ';
      const unescaped = escapes ? unescape(args[index], 'echo', shell.utf8) : undefined;
      text += unescaped?.text ?? args[index];
      if (unescaped?.stopped) return output(shell, text);
    }
    return output(shell, text + end);
  },
});
