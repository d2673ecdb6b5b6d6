import type { ArithmeticCommand } from '../../../grammar/ast.ts';
import { isName } from '../../../grammar/names.ts';
import { Glance } from '../../expand/glance.ts';
import type { Shell } from '../../runtime/shell.ts';
import { Attribute } from '../../state/variable.ts';
import { Slot } from '../../state/variables.ts';
import { Round } from './rounds.ts';

// Nearly every `for (( ))` counts one variable towards a bound. While both are plain numbers, a round of such a loop
// needs none of the general machinery of arithmetic.

const UPDATE = /^(?:(\w+)(\+\+|--)|(\+\+|--)(\w+)|(\w+) *([+-])= *(\w+)) *$/;
const CONDITION = /^(\w+) *([<>]=?) *(\w+) *$/;

/**
 * Code for the update and the condition together. It gives undefined where it has done nothing, and `Round.Fail` where it
 * has done the update and leaves the condition to the general code.
 */
export function compileCounting(
  update: ArithmeticCommand,
  condition: ArithmeticCommand,
): ((shell: Shell) => Round | undefined) | undefined {
  const parts = UPDATE.exec(update.expression.text);
  const name = parts && (parts[1] ?? parts[4] ?? parts[5]);
  if (!name || !isName(name)) return undefined;
  const slot = new Slot(name);
  const isDown = (parts[2] ?? parts[3] ?? parts[6])[0] === '-';
  const amount = Glance.atOperand(parts[7] ?? '1');
  if (!amount) return undefined;
  const [, compared, operator = '', limit = ''] = CONDITION.exec(condition.expression.text) ?? [];
  const bound = compared === name ? Glance.atOperand(limit) : undefined;
  const [isBelow, allowsEqual] = [operator[0] === '<', operator.length === 2];
  return (shell) => {
    const { variables, options } = shell;
    const counter = variables.owned(slot);
    if (counter?.integer === undefined || (counter.attributes & ~Attribute.Integer) !== 0) return undefined;
    const next = isDown ? counter.integer - amount.number(shell) : counter.integer + amount.number(shell);
    if (!Number.isSafeInteger(next) || options.xtrace || options.allexport || shell.traps.debug) return undefined;
    counter.integer = next;
    counter.stored = undefined;
    const end = bound ? bound.number(shell) : NaN;
    if (Number.isNaN(end)) return Round.Fail;
    return (next === end ? allowsEqual : next < end === isBelow) ? Round.Run : Round.Stop;
  };
}
