import type { Bytes } from '../../../../grammar/bytes.ts';
import { Failure } from '../../shared/errors.ts';
import { type Evaluate, limited, numeric, textual } from '../compile/code.ts';
import type { Operands } from '../compile/operands.ts';
import { folded } from '../compile/operators.ts';
import { AwkArray } from '../runtime/array.ts';
import { type Cell, isUntyped } from '../runtime/cells.ts';
import { sprintf } from '../runtime/printf.ts';
import type { Builtin } from './table.ts';

/** The text of `printf` and `sprintf`. */
export function formatted(args: Operands): Evaluate<Bytes> {
  if (!args.has(0))
    return () => {
      throw new Failure('printf: no arguments');
    };
  const format = args.text(0);
  const values = args.rest(1, (index) => args.value(index));
  return (machine) =>
    sprintf(
      format(machine),
      values.map((value) => value(machine)),
      machine.settings,
    );
}

function caseChange(method: 'toLowerCase' | 'toUpperCase'): Builtin {
  return (args) => {
    const text = args.text(0);
    return textual((machine) => machine.settings.alphabet.changeCase(text(machine), method));
  };
}

export const STRING_FUNCTIONS = {
  sprintf: (args) => limited(formatted(args)),
  tolower: caseChange('toLowerCase'),
  toupper: caseChange('toUpperCase'),
  length(args) {
    const operand: Evaluate<Cell> = args.has(0) ? args.cell(0) : ({ record }) => record.text();
    return numeric((machine) => {
      const cell = operand(machine);
      if (cell instanceof AwkArray) return cell.size;
      return isUntyped(cell) ? 0 : machine.settings.alphabet.length(machine.settings.text(cell));
    });
  },
  index(args) {
    if (args.expressions[1].type === 'regex')
      throw new Failure('fatal: index: regexp constant as second argument is not allowed');
    const [whole, part] = [folded(args.text(0)), folded(args.text(1))];
    return numeric((machine) => {
      const text = whole(machine);
      const offset = text.indexOf(part(machine));
      return offset <= 0 ? offset + 1 : machine.settings.alphabet.position(text, offset) + 1;
    });
  },
  substr(args) {
    const [whole, start] = [args.text(0), args.number(1)];
    const length = args.has(2) ? args.number(2) : () => Infinity;
    return textual((machine) => {
      const text = whole(machine);
      // gawk moves a start that is too small up to 1, and keeps the length.
      const from = Math.max(Math.trunc(start(machine)) - 1, 0) || 0;
      const count = Math.trunc(length(machine));
      return count > 0 ? machine.settings.alphabet.slice(text, from, from + count) : '';
    });
  },
} satisfies Record<string, Builtin>;
