import { after } from '../../../../src/runtime/step.ts';
import { dynamic, logical, numeric, textual } from '../compile/code.ts';
import { AwkArray, type Member, requireApart } from '../runtime/array.ts';
import { type Cell, isUntyped } from '../runtime/cells.ts';
import { type Entry, sortedEntries } from '../runtime/sorting.ts';
import { BOOLEANS, NO_FIELD, TypedRegex, UNSET } from '../runtime/values.ts';
import type { Builtin } from './table.ts';

function sorter(defaultOrder: string, pick: (entry: Entry) => Member): Builtin {
  return (args) => {
    const source = args.array(0);
    const target = args.has(1) ? args.array(1) : undefined;
    const how = args.has(2) ? args.text(2) : undefined;
    const count = args.scope.assembler.keep<number>((machine) => {
      const array = source(machine);
      const result = target?.(machine) ?? array;
      if (result !== array) requireApart('asort', array, result);
      return after(sortedEntries(machine, array, how?.(machine) || defaultOrder), (entries) => {
        result.fill(entries.map(pick));
        return entries.length;
      });
    });
    return numeric(count);
  };
}

function typeOf(cell: Cell): string {
  if (isUntyped(cell)) return 'untyped';
  if (cell instanceof AwkArray) return 'array';
  if (cell instanceof TypedRegex) return 'regexp';
  if (typeof cell !== 'object') return typeof cell;
  if (BOOLEANS.includes(cell)) return 'number|bool';
  return cell === UNSET || cell === NO_FIELD ? 'unassigned' : cell.isNumeric ? 'strnum' : 'string';
}

export const ARRAY_FUNCTIONS = {
  asort: sorter('@val_type_asc', ({ member }) => (member instanceof AwkArray ? member.copy() : member)),
  asorti: sorter('@ind_str_asc', ({ key }) => String(key)),
  isarray(args) {
    const cell = args.cell(0);
    return logical((machine) => cell(machine) instanceof AwkArray);
  },
  mkbool(args) {
    const { truth } = args.code(0);
    return dynamic((machine) => BOOLEANS[Number(truth(machine))]);
  },
  typeof(args) {
    const cell = args.cell(0);
    return textual((machine) => typeOf(cell(machine)));
  },
} satisfies Record<string, Builtin>;
