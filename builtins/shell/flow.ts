import type { Bytes } from '../../grammar/bytes.ts';
import { onDemand } from '../../grammar/on-demand.ts';
import type { Builtin } from '../../src/runtime/command.ts';
import type * as JobNotices from '../../src/runtime/jobs/job-notices.ts';
import { Jump, type Shell } from '../../src/runtime/shell.ts';
import { Abandon, Exit } from '../../src/runtime/unwinding.ts';
import { ShellError } from '../../src/state/errors.ts';
import { type Integer, parseInteger, plainNumber } from '../../src/state/integer.ts';
import { EXIT } from '../../src/state/traps.ts';
import { rawBuiltin } from '../define.ts';

const warnBeforeExit = onDemand(
  () => (require('../../src/runtime/jobs/job-notices.ts') as typeof JobNotices).warnBeforeExit,
);

/** The one optional number of these builtins. It is null, and has been reported, where it is not a number. */
function numberArgument(shell: Shell, name: Bytes, args: readonly Bytes[]): Integer | undefined | null {
  if (args.length === 0) return undefined;
  const operands = args[0] === '--' ? args.slice(1) : args;
  if (operands.length === 0) return undefined;
  const value = parseInteger(operands[0]);
  if (value === undefined) shell.complain(`${name}: ${operands[0]}: numeric argument required`);
  if (value === undefined || operands.length === 1) return value ?? null;
  shell.complain(`${name}: too many arguments`);
  throw shell.invocation.input === 'string' ? new Exit(1) : new Abandon(1);
}

/** In a trap, the default is the status from before the trap. */
function statusArgument(shell: Shell, name: Bytes, args: readonly Bytes[], usual: number): number {
  const value = numberArgument(shell, name, args);
  if (value === undefined || value === null) return value === null ? 2 : usual;
  return typeof value === 'number' ? value & 0xff : Number(value & 0xffn);
}

function loopControl(name: Bytes, jump: Jump, summary: string): Builtin {
  return rawBuiltin({
    name,
    operands: '[n]',
    summary,
    special: true,
    run(shell, args) {
      if (shell.loops === 0) {
        if (!shell.options.posix) shell.complain(`${name}: only meaningful in a \`for', \`while', or \`until' loop`);
        return 0;
      }
      const count = numberArgument(shell, name, args);
      if (count === null) throw shell.isInteractive ? new Abandon(128) : new Exit(shell.status | 128);
      const isValid = count === undefined || count > 0;
      shell.jump = isValid ? jump : Jump.Break;
      shell.jumpLevels = isValid ? Math.min(Number(count ?? 1), shell.loops) : shell.loops;
      if (!isValid) shell.complain(`${name}: ${count}: loop count out of range`);
      return isValid ? 0 : 1;
    },
  });
}

export const break_ = loopControl('break', Jump.Break, 'Leave the innermost loop, or n loops.');

export const continue_ = loopControl(
  'continue',
  Jump.Continue,
  'Go on with the next round of the innermost loop, or the nth.',
);

export const return_ = rawBuiltin({
  name: 'return',
  operands: '[n]',
  summary: 'Leave a function or a sourced file, with status n or that of the last command.',
  special: true,
  run(shell, args) {
    const trap = shell.runningTrap;
    const status = statusArgument(
      shell,
      'return',
      args,
      trap && trap.condition !== 'DEBUG' ? trap.status : shell.status,
    );
    if (!shell.frame) throw new ShellError("can only `return' from a function or sourced script", 2);
    shell.jump = Jump.Return;
    return status;
  },
});

export const exit = rawBuiltin({
  name: 'exit',
  operands: '[n]',
  summary: 'End the shell, with status n or that of the last command.',
  special: true,
  run(shell, args) {
    if (shell.isInteractive) shell.post('exit\n');
    if (shell.control && warnBeforeExit(shell, shell.commandNumber + 1)) return 1;
    const trap = shell.runningTrap;
    return shell.session.engine.exit(
      shell,
      statusArgument(shell, 'exit', args, trap?.condition === EXIT ? trap.status : shell.status),
    );
  },
});

export const logout = rawBuiltin({
  name: 'logout',
  operands: '[n]',
  summary: 'End a login shell.',
  run(shell, args) {
    if (!shell.shopt.login_shell) throw new ShellError("not login shell: use `exit'");
    return shell.session.engine.exit(shell, statusArgument(shell, 'logout', args, shell.status));
  },
});

export const shift = rawBuiltin({
  name: 'shift',
  operands: '[n]',
  summary: 'Drop the first positional parameter, or the first n.',
  special: true,
  run(shell, args) {
    const given = numberArgument(shell, 'shift', args);
    if (given === null) return 1;
    const count = Number(given ?? 1);
    if (count < 0 || count > shell.positional.count) {
      if (count < 0 || shell.shopt.shift_verbose) shell.complain(`shift: ${count}: shift count out of range`);
      return 1;
    }
    shell.positional = shell.positional.shifted(count);
    return 0;
  },
  prepare(words) {
    const last = words.length === 0 ? 'shift' : words[0].text;
    const count = words.length === 0 ? 1 : plainNumber(last);
    if (words.length > 1 || count < 0) return undefined;
    return (shell) => {
      const { positional } = shell;
      if (count > positional.count) return undefined;
      shell.positional = positional.shifted(count);
      shell.lastArgument = last;
      return 0;
    };
  },
});
