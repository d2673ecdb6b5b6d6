import { Failure } from '../../shared/errors.ts';
import { keyOf } from '../runtime/array.ts';
import { scalarIn, scalarOf } from '../runtime/cells.ts';
import type { Machine } from '../runtime/machine.ts';
import { EFFECTS } from '../runtime/special-variables.ts';
import type { Value } from '../runtime/values.ts';
import type { ArrayName, Element, Expression, Lvalue } from '../syntax/ast.ts';
import { type Code, dynamic, type Evaluate, numeric } from './code.ts';
import { compileElement } from './operands.ts';
import type { Scope } from './scope.ts';

/** A variable, element or field. */
export interface Place {
  readonly code: Code;
  readonly assign: (machine: Machine, value: Value) => void;
  /** Evaluates subscripts only once, and gives the old value. Where `change` gives nothing, nothing is assigned. */
  readonly update: <T>(machine: Machine, change: (old: Value, operand: T) => Value | undefined, operand: T) => Value;
}

function specialVariable(name: string, slot: number): Place {
  const code =
    name === 'NF' ? numeric(({ record }) => record.fieldCount()) : dynamic(({ globals }) => globals[slot] as Value);
  return {
    code,
    assign: (machine, value) => machine.assign(name, value),
    update(machine, change, operand) {
      const old = code.value(machine);
      const value = change(old, operand);
      if (value !== undefined) machine.assign(name, value);
      return old;
    },
  };
}

function variable(name: string, scope: Scope): Place {
  const { slot, isLocal } = scope.resolve(name);
  if (!isLocal && EFFECTS.has(name)) return specialVariable(name, slot);
  return {
    code: dynamic((machine) => scalarIn(isLocal ? machine.locals : machine.globals, slot, name)),
    assign(machine, value) {
      const cells = isLocal ? machine.locals : machine.globals;
      scalarIn(cells, slot, name);
      cells[slot] = value;
    },
    update(machine, change, operand) {
      const cells = isLocal ? machine.locals : machine.globals;
      const old = scalarIn(cells, slot, name);
      cells[slot] = change(old, operand) ?? old;
      return old;
    },
  };
}

function describe(name: ArrayName): string {
  return name.type === 'variable' ? name.name : `${describe(name.array)}[...]`;
}

function element(target: Element, { array, key }: ReturnType<typeof compileElement>): Place {
  const name = describe(target);
  return {
    code: dynamic((machine) => scalarOf(array(machine).get(key(machine)), name)),
    assign(machine, value) {
      const owner = array(machine);
      const subscript = key(machine);
      const member = owner.find(subscript);
      scalarOf(member, name);
      owner.set(subscript, value, member === undefined);
    },
    update(machine, change, operand) {
      const owner = array(machine);
      const subscript = key(machine);
      const member = owner.find(subscript);
      const old = scalarOf(member, name);
      owner.set(subscript, change(old, operand) ?? old, member === undefined);
      return old;
    },
  };
}

function fieldIndex(expression: Expression, scope: Scope): Evaluate<number> {
  const { number } = scope.compile(expression);
  if (expression.type === 'constant' && Number.isInteger(expression.value)) return number;
  return (machine) => {
    const index = Math.trunc(number(machine));
    if (!(index >= 0)) throw new Failure(`attempt to access field ${index}`);
    return index;
  };
}

function field(index: Evaluate<number>): Place {
  return {
    code: {
      ...dynamic((machine) => machine.record.field(index(machine))),
      number: (machine) => machine.record.fieldNumber(index(machine)),
      text: (machine) => machine.record.fieldText(index(machine)),
      printed: (machine) => machine.record.fieldText(index(machine), machine.settings.outputFormat),
      key: (machine) => keyOf(machine.record.fieldText(index(machine))),
    },
    assign: (machine, value) => machine.record.setField(index(machine), value),
    update(machine, change, operand) {
      const position = index(machine);
      const old = machine.record.field(position);
      const value = change(old, operand);
      if (value !== undefined) machine.record.setField(position, value);
      return old;
    },
  };
}

export function compilePlace(target: Lvalue, scope: Scope): Place {
  if (target.type === 'variable') return variable(target.name, scope);
  return target.type === 'element'
    ? element(target, compileElement(target, scope))
    : field(fieldIndex(target.index, scope));
}

/** A place whose subscripts are evaluated here and now, whether or not it is assigned to later. */
export function compileFixedPlace(target: Lvalue, scope: Scope): Place {
  const { assembler } = scope;
  if (target.type === 'field' && target.index.type !== 'constant')
    return field(assembler.keep(fieldIndex(target.index, scope)));
  if (target.type !== 'element') return compilePlace(target, scope);
  const { array, key } = compileElement(target, scope);
  return element(target, { array: assembler.keep(array), key: assembler.keep(key) });
}
