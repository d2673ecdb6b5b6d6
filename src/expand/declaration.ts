import type { Bytes } from '../../grammar/bytes.ts';
import { foresee, spend } from '../../grammar/effort.ts';
import { type AssociativeArray, IndexedArray } from '../state/arrays.ts';
import type { Variable } from '../state/variable.ts';
import { doubleQuote, quoteKey } from './quote.ts';

/** An array as the `(...)` that would rebuild it. */
export function printArray(array: IndexedArray | AssociativeArray, utf8: boolean): Bytes {
  foresee(40 * array.size);
  const items = array.entries().map(([key, value]) => {
    spend(20 + value.length);
    return `[${typeof key === 'string' ? quoteKey(key, utf8) : key}]=${doubleQuote(value, utf8)}`;
  });
  return `(${items.join(' ')}${array instanceof IndexedArray || items.length === 0 ? '' : ' '})`;
}

/** `name="value"`, or the name alone where the variable is not set. */
export function printBinding({ name, value }: Variable, utf8: boolean): Bytes {
  if (value === undefined) return name;
  return `${name}=${typeof value === 'string' ? doubleQuote(value, utf8) : printArray(value, utf8)}`;
}

/** The line of `declare -p`. */
export function printDeclaration(variable: Variable, utf8: boolean): Bytes {
  return `declare -${variable.letters || '-'} ${printBinding(variable, utf8)}`;
}
