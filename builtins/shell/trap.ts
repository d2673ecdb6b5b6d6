import type { Bytes } from '../../grammar/bytes.ts';
import { singleQuote } from '../../src/expand/quote.ts';
import { UsageError } from '../../src/runtime/command.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import { parseSignal } from '../../src/runtime/jobs/signals.ts';
import { EXIT, type TrapCondition } from '../../src/state/traps.ts';
import { builtin, output } from '../define.ts';
import { signalTable } from './kill.ts';

const PSEUDO_SIGNALS = ['DEBUG', 'ERR', 'RETURN'] as const;

function parseCondition(shell: Shell, text: Bytes): TrapCondition | undefined {
  return PSEUDO_SIGNALS.find((name) => name === text.toUpperCase()) ?? parseSignal(shell.host.system, text);
}

function printTrap(shell: Shell, condition: TrapCondition, showsDefault: boolean): Bytes {
  const action = shell.traps.shown(condition);
  if (action === undefined && !showsDefault) return '';
  const signal = typeof condition === 'number' ? shell.host.system.signals.get(condition) : undefined;
  const name = condition === EXIT ? 'EXIT' : signal ? (shell.options.posix ? '' : 'SIG') + signal : condition;
  return `trap -- ${action === undefined ? '-' : singleQuote(action)} ${name}\n`;
}

function setTrap(shell: Shell, condition: TrapCondition, action: Bytes | undefined): void {
  shell.traps.set(condition, action);
  if (typeof condition === 'number') shell.session.owner?.trapChanged(condition);
}

export const trap = builtin({
  name: 'trap',
  operands: '[[arg] signal_spec ...]',
  summary: 'Run commands on a signal, or on EXIT, ERR, DEBUG or RETURN. An empty action ignores it, and "-" resets it.',
  special: true,
  options: {
    list: { short: 'l', help: 'list the signals' },
    print: { short: 'p', help: 'print the traps as commands' },
  },
  run(shell, { options, operands }) {
    if (options.list) return output(shell, signalTable(shell));
    const showsDefault = options.print === true && shell.options.posix;
    if (operands.length === 0) {
      const all = [EXIT, ...shell.host.system.signals.keys(), ...PSEUDO_SIGNALS];
      return output(shell, all.map((condition) => printTrap(shell, condition, showsDefault)).join(''));
    }
    // A number first, or a signal alone, means that there is no action and the traps are reset.
    const [first] = operands;
    const resets =
      (/^\d+$/.test(first) || (operands.length === 1 && !shell.options.posix)) &&
      parseCondition(shell, first) !== undefined;
    const names = options.print || resets ? operands : operands.slice(1);
    if (names.length === 0) throw new UsageError();
    let listing = '';
    let status = 0;
    for (const name of names) {
      const condition = parseCondition(shell, name);
      if (condition === undefined) {
        shell.complain(`trap: ${name}: invalid signal specification`);
        status = 1;
      } else if (options.print) listing += printTrap(shell, condition, showsDefault);
      else setTrap(shell, condition, resets || first === '-' ? undefined : first);
    }
    return output(shell, listing, status);
  },
});
