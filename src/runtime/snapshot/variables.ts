import type { Bytes } from '../../../grammar/bytes.ts';
import { AssociativeArray, IndexedArray } from '../../state/arrays.ts';
import { parseInteger } from '../../state/integer.ts';
import { Attribute, ATTRIBUTE_LETTERS, type Value, type Variable } from '../../state/variable.ts';
import { Slot, type Variables } from '../../state/variables.ts';
import type { StoredVariable } from './format.ts';

export function lettersOf(attributes: number): string {
  return [...ATTRIBUTE_LETTERS].map(([letter, attribute]) => (attributes & attribute ? letter : '')).join('');
}

export function attributesOf(letters: string): number {
  return [...letters].reduce((attributes, letter) => attributes | ATTRIBUTE_LETTERS.get(letter)!, 0);
}

/** Every variable, hidden ones included. Exported ones come first, in the order of the environment. */
export function allVariables(variables: Variables): Variable[] {
  const exported = variables.environment().map((entry) => entry.slice(0, entry.indexOf('=')));
  return [...new Set([...exported, ...variables.names()])].flatMap((name) => {
    const found: Variable[] = [];
    // Reading RANDOM would change it.
    for (let variable = variables.findStored(new Slot(name)); variable; variable = variable.outer) found.push(variable);
    return found.reverse();
  });
}

export function captureVariable({ name, attributes: bits, value, computed }: Variable): StoredVariable {
  const attributes = lettersOf(bits);
  if (computed) return { name, attributes, computed: true };
  if (typeof value !== 'object') return { name, attributes, ...(value !== undefined && { value }) };
  if (value instanceof AssociativeArray) return { name, attributes, value: value.inOrderAdded() };
  return { name, attributes, value: value.entries().map(([index, item]): [Bytes, Bytes] => [String(index), item]) };
}

function valueOf({ attributes, value }: StoredVariable): Value | undefined {
  if (typeof value !== 'object') return value;
  if (attributes.includes('A')) return new AssociativeArray(new Map(value));
  const array = new IndexedArray();
  for (const [index, item] of value) array.set(parseInteger(index)!, item);
  return array;
}

export function restoreVariable(variables: Variables, stored: StoredVariable, depth: number): Variable {
  const variable = variables.writable(stored.name, depth);
  if (!stored.computed) {
    variable.computed = undefined;
    variable.value = valueOf(stored);
  }
  variable.attributes = stored.computed ? variable.attributes & Attribute.Array : 0;
  variables.mark(variable, attributesOf(stored.attributes) & (stored.computed ? ~Attribute.Array : ~0));
  return variable;
}
