import type { ArithmeticCommand } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { isName } from '../../../grammar/names.ts';
import type { Shell } from '../../runtime/shell.ts';
import { numberOf } from '../../state/integer.ts';
import { Attribute } from '../../state/variable.ts';
import { Slot, type Variables } from '../../state/variables.ts';
import { Round } from './rounds.ts';

// Nearly every `for (( ))` counts one variable towards a bound. While both are plain numbers, a round of such a loop
// needs none of the general machinery of arithmetic.

const UPDATE = /^(?:(\w+)(\+\+|--)|(\+\+|--)(\w+)|(\w+) *([+-])= *(\w+)) *$/;
const CONDITION = /^(\w+) *([<>]=?) *(\w+) *$/;

/** A number, or a variable that may hold one. */
class Operand {
  private readonly slot: Slot | undefined;
  private readonly constant: number;

  constructor(text: Bytes) {
    this.slot = isName(text) ? new Slot(text) : undefined;
    this.constant = numberOf(text);
  }

  /** NaN where it takes more than a look. */
  value(variables: Variables): number {
    if (this.slot === undefined) return this.constant;
    const variable = variables.findStored(this.slot);
    if (variable === undefined || variable.computed !== undefined) return NaN;
    return variable.integer ?? (typeof variable.stored === 'string' ? numberOf(variable.stored) : NaN);
  }
}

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
  const amount = new Operand(parts[7] ?? '1');
  const [, compared, operator = '', limit = ''] = CONDITION.exec(condition.expression.text) ?? [];
  const bound = compared === name ? new Operand(limit) : undefined;
  const [isBelow, allowsEqual] = [operator[0] === '<', operator.length === 2];
  return (shell) => {
    const { variables, options } = shell;
    const counter = variables.owned(slot);
    if (counter?.integer === undefined || (counter.attributes & ~Attribute.Integer) !== 0) return undefined;
    const next = isDown ? counter.integer - amount.value(variables) : counter.integer + amount.value(variables);
    if (!Number.isSafeInteger(next) || options.xtrace || options.allexport || shell.traps.debug) return undefined;
    counter.integer = next;
    counter.stored = undefined;
    const end = bound ? bound.value(variables) : NaN;
    if (Number.isNaN(end)) return Round.Fail;
    return (next === end ? allowsEqual : next < end === isBelow) ? Round.Run : Round.Stop;
  };
}
