import type { Bytes } from '../../grammar/bytes.ts';
import { foresee } from '../../grammar/effort.ts';
import { UsageError } from '../../src/runtime/command.ts';
import { restrict } from '../../src/runtime/restrictions.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import { Abandon } from '../../src/runtime/unwinding.ts';
import { ShellError } from '../../src/state/errors.ts';
import { isSetOption, OPTION_LETTERS, type SetOption } from '../../src/state/options.ts';
import { Positional } from '../../src/state/positional.ts';
import { lines, output, rawBuiltin } from '../define.ts';
import { printEverything } from './listing.ts';

export function printOptionState(name: Bytes, on: boolean): Bytes {
  return `${name.padEnd(15)}\t${on ? 'on' : 'off'}`;
}

export function printSetCommand(name: Bytes, on: boolean): Bytes {
  return `set ${on ? '-' : '+'}o ${name}`;
}

function listOptions(shell: Shell, asCommands: boolean): Bytes {
  return lines(
    Object.entries(shell.options).map(([name, on]) => (asCommands ? printSetCommand : printOptionState)(name, on)),
  );
}

export const set = rawBuiltin({
  name: 'set',
  operands: '[--] [-] [arg ...]',
  summary: 'Set options (or clear them, with +) and the positional parameters. Alone, print all variables.',
  special: true,
  options: {
    ...Object.fromEntries(
      [...OPTION_LETTERS].map(([short, name]) => [name, { short, help: `the same as -o ${name}` }]),
    ),
    restricted: { short: 'r', help: 'become a restricted shell, for good' },
    option: { short: 'o', value: 'option-name', help: 'set an option by name, or list the options' },
  },
  run(shell, args) {
    if (args.length === 0) return output(shell, lines(printEverything(shell)));
    const changes: [SetOption, boolean][] = [];
    let listing = '';
    let index = 0;
    let endsOptions = false;
    let restricts = false;
    while (index < args.length && /^[-+]/.test(args[index]) && !endsOptions) {
      const arg = args[index++];
      foresee(200 * arg.length);
      const on = arg[0] === '-';
      endsOptions = arg === '--' || arg === '-';
      if (arg === '-') changes.push(['xtrace', false], ['verbose', false]);
      for (const letter of endsOptions ? '' : arg.slice(1)) {
        if (letter === 'o' && !/^[^-+]/.test(args[index] ?? '')) {
          listing += listOptions(shell, !on);
          continue;
        }
        if (letter === 'r') {
          if (!on && shell.restricted) throw new ShellError('+r: a restricted shell stays restricted');
          restricts = on;
          continue;
        }
        const name = letter === 'o' ? args[index++] : OPTION_LETTERS.get(letter);
        if (name === undefined) throw new UsageError(`${arg[0]}${letter}: invalid option`);
        if (!isSetOption(name)) throw new ShellError(`${name}: invalid option name`, 2);
        changes.push([name, on]);
      }
    }
    for (const [name, on] of changes) shell.setOption(name, on);
    if (restricts) restrict(shell);
    // Not even the rest of this line runs after `set -n`.
    if (shell.options.noexec && !shell.isInteractive) throw new Abandon(0);
    if (index < args.length || args[index - 1] === '--') shell.positional = new Positional(args.slice(index));
    return output(shell, listing);
  },
});
