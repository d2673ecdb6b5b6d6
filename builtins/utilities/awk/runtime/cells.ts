import { Failure } from '../../shared/errors.ts';
import { AwkArray, type Key, type Member } from './array.ts';
import { Datum, UNSET, type Value } from './values.ts';

/** The caller's variable or element behind an argument. */
interface Origin {
  /** The array that the variable has become in the meantime, by another of its names. */
  array(): AwkArray | undefined;
  becomeArray(): AwkArray;
  becomeScalar(): void;
}

/** An argument that had no type yet. The function's first use of it gives the caller's variable a type too. */
export class Untyped {
  constructor(readonly origin: Origin) {}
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

/** The value of a variable, which is a scalar from now on. */
export function scalarIn(cells: Cell[], slot: number, name: string): Value {
  const cell = cells[slot];
  if (typeof cell === 'number' || typeof cell === 'string' || cell instanceof Datum) return cell;
  if (cell instanceof Untyped) cell.origin.becomeScalar();
  return (cells[slot] = scalarOf(cell, name));
}

export function arrayIn(cells: Cell[], slot: number, name: string): AwkArray {
  const cell = cells[slot];
  if (cell instanceof AwkArray) return cell;
  if (!isUntyped(cell)) throw new Failure(`attempt to use scalar \`${name}' as an array`);
  return (cells[slot] = cell?.origin.becomeArray() ?? new AwkArray());
}

/** A variable as an argument. */
export function argumentIn(cells: Cell[], slot: number, name: string): Cell {
  const cell = cells[slot];
  if (cell instanceof Untyped) return cell.origin.array() ?? untypedVariable(cells, slot, name);
  return cell ?? untypedVariable(cells, slot, name);
}

function untypedVariable(cells: Cell[], slot: number, name: string): Untyped {
  return new Untyped({
    array() {
      const cell = cells[slot];
      return cell instanceof Untyped ? cell.origin.array() : cell instanceof AwkArray ? cell : undefined;
    },
    becomeArray: () => arrayIn(cells, slot, name),
    becomeScalar: () => void scalarIn(cells, slot, name),
  });
}

/** An element as an argument. */
export function argumentOf(owner: AwkArray, key: Key): Cell {
  const member = owner.get(key);
  if (member !== UNSET) return member;
  return new Untyped({
    array() {
      const now = owner.find(key);
      return now instanceof AwkArray ? now : undefined;
    },
    becomeArray: () => owner.subarray(key),
    becomeScalar() {},
  });
}
