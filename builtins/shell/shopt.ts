import type { Bytes } from '../../grammar/bytes.ts';
import { after } from '../../src/runtime/step.ts';
import { ShellError } from '../../src/state/errors.ts';
import { isSetOption, isShoptOption } from '../../src/state/options.ts';
import { builtin, lines, output } from '../define.ts';
import { eachOperand } from '../operands.ts';
import { printOptionState, printSetCommand } from './set.ts';

/** These tell how the shell was started, and requests to change them are ignored. */
const FIXED = ['login_shell', 'restricted_shell'];

export const shopt = builtin({
  name: 'shopt',
  operands: '[optname ...]',
  summary: "Set or print bash's further options.",
  options: {
    print: { short: 'p', help: 'print the options as commands' },
    quiet: { short: 'q', help: 'print nothing, and fail if one of them is off' },
    set: { short: 's', help: 'turn them on' },
    unset: { short: 'u', help: 'turn them off' },
    ofSet: { short: 'o', help: 'work on the options of set -o' },
  },
  run(shell, { options, operands }) {
    if (options.set && options.unset) throw new ShellError('cannot set and unset shell options simultaneously');
    const values: Readonly<Record<string, boolean>> = options.ofSet ? shell.options : shell.shopt;
    const wanted = options.set ?? (options.unset ? false : undefined);
    const show = (names: Bytes[]): Bytes => {
      const command = options.ofSet
        ? printSetCommand
        : (name: Bytes, on: boolean): Bytes => `shopt -${on ? 's' : 'u'} ${name}`;
      return options.quiet
        ? ''
        : lines(names.map((name) => (options.print ? command : printOptionState)(name, values[name])));
    };
    if (operands.length === 0)
      return output(shell, show(Object.keys(values).filter((name) => values[name] === (wanted ?? values[name]))));
    const step = eachOperand(shell, 'shopt', operands, (name) => {
      if (!Object.hasOwn(values, name))
        throw new ShellError(`${name}: invalid ${options.ofSet ? '' : 'shell '}option name`);
      if (wanted === undefined) return shell.print(show([name]));
      if (options.ofSet) return isSetOption(name) && shell.setOption(name, wanted);
      return isShoptOption(name) && !FIXED.includes(name) && shell.setShopt(name, wanted);
    });
    return after(step, () => Number(wanted === undefined && operands.some((name) => !values[name])));
  },
});
