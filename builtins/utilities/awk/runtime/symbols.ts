import { Failure } from '../../shared/errors.ts';
import { ARITIES } from '../syntax/vocabulary.ts';
import { AwkArray, type Key, type Member } from './array.ts';
import { arrayIn, isUntyped, scalarOf } from './cells.ts';
import { inHashOrder } from './hash-order.ts';
import type { Machine } from './machine.ts';
import { SLOTS } from './special-variables.ts';
import { UNSET } from './values.ts';

// What a program can learn about its own names: SYMTAB, FUNCTAB and PROCINFO["identifiers"].

const TABLES = ['FUNCTAB', 'SYMTAB'];

function variableNames({ program, unmentioned }: Machine): string[] {
  const names = new Set([...Object.keys(SLOTS), ...program.globals.keys(), ...(unmentioned?.keys() ?? [])]);
  return [...names].filter((name) => !TABLES.includes(name));
}

function functionNames({ program }: Machine): string[] {
  // The stand-ins for built-in functions have a slash.
  return [...Object.keys(ARITIES), ...program.functions.keys()].filter((name) => !name.includes('/'));
}

/** An array whose keys are fixed. */
abstract class NameTable extends AwkArray {
  protected abstract readonly name: string;

  constructor(protected readonly machine: Machine) {
    super();
  }

  override get size(): number {
    return this.keys().length;
  }

  override get(key: Key): Member {
    const member = this.find(key);
    if (member === undefined) throw new Failure(`${this.name} has no element \`${key}', and none can be added`);
    return member;
  }

  override delete(): void {
    this.clear();
  }

  override clear(): void {
    throw new Failure(`nothing can be deleted from ${this.name}`);
  }
}

export class SymbolTable extends NameTable {
  protected readonly name = 'SYMTAB';

  override find(key: Key): Member | undefined {
    const { machine } = this;
    const slot = TABLES.includes(String(key)) ? undefined : machine.slotOf(String(key));
    if (slot === undefined) return undefined;
    const cell = key === 'NF' ? machine.record.fieldCount() : machine.globals[slot];
    return isUntyped(cell) ? UNSET : cell;
  }

  override set(key: Key, member: Member): void {
    this.get(key);
    this.machine.assign(String(key), scalarOf(member, this.name));
  }

  override subarray(key: Key): AwkArray {
    this.get(key);
    return arrayIn(this.machine.globals, this.machine.slotOf(String(key))!, String(key));
  }

  override keys(): Key[] {
    return inHashOrder(variableNames(this.machine));
  }
}

export class FunctionTable extends NameTable {
  protected readonly name = 'FUNCTAB';

  override find(key: Key): Member | undefined {
    return functionNames(this.machine).find((name) => name === key);
  }

  override set(): void {
    throw new Failure('cannot assign to elements of FUNCTAB');
  }

  override keys(): Key[] {
    return inHashOrder(functionNames(this.machine));
  }
}

/** The kind of each name before the program starts. */
export function identifiers(machine: Machine): AwkArray {
  const kinds = new AwkArray();
  for (const name of functionNames(machine)) kinds.set(name, machine.program.functions.has(name) ? 'user' : 'builtin');
  for (const name of variableNames(machine)) {
    const cell = machine.globals[machine.slotOf(name)!];
    kinds.set(name, cell !== undefined && !(cell instanceof AwkArray) ? 'scalar' : name in SLOTS ? 'array' : 'untyped');
  }
  for (const name of TABLES) kinds.set(name, 'array');
  return kinds;
}
