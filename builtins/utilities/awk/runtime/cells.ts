import { Failure } from '../../shared/errors.ts';
import { AwkArray, type Member } from './array.ts';
import { Datum, UNSET, type Value } from './values.ts';

/** An argument that had no type yet. If the function uses it as an array, it becomes one for the caller too. */
export class Untyped {
  constructor(readonly becomeArray: () => AwkArray) {}
}

/** What a variable holds. It is undefined until its first use. */
export type Cell = Member | Untyped | undefined;

export function isUntyped(cell: Cell): cell is Untyped | undefined {
  return cell === undefined || cell instanceof Untyped;
}

export function scalarOf(cell: Cell, name: string): Value {
  if (typeof cell === 'number' || typeof cell === 'string' || cell instanceof Datum) return cell;
  if (cell instanceof AwkArray) throw new Failure(`attempt to use array \`${name}' in a scalar context`);
  return UNSET;
}

export function arrayIn(cells: Cell[], slot: number, name: string): AwkArray {
  const cell = cells[slot];
  if (cell instanceof AwkArray) return cell;
  if (!isUntyped(cell)) throw new Failure(`attempt to use scalar \`${name}' as an array`);
  return (cells[slot] = cell?.becomeArray() ?? new AwkArray());
}
