import type { Bytes } from '../../../../grammar/bytes.ts';
import { JqArray, JqObject } from './containers.ts';
import { spend } from './meter.ts';
import { Literal } from './numbers.ts';

export { JqArray, JqObject };

/** Strings are always valid UTF-8. */
export type Value = null | boolean | number | Literal | Bytes | JqArray | JqObject;

export type TypeName = 'null' | 'boolean' | 'number' | 'string' | 'array' | 'object';

export function typeOf(value: Value): TypeName {
  if (typeof value !== 'object') return typeof value as TypeName;
  return value === null ? 'null' : value instanceof JqObject ? 'object' : value instanceof JqArray ? 'array' : 'number';
}

export function isTruthy(value: Value): boolean {
  return value !== null && value !== false;
}

/** Undefined for what is not a number. */
export function numberIn(value: Value | undefined): number | undefined {
  return typeof value === 'number' ? value : value instanceof Literal ? value.nearest : undefined;
}

/** The elements of an array or the values of an object. */
export function childrenOf(value: Value): readonly Value[] | undefined {
  if (value instanceof JqArray) return value.items;
  if (!(value instanceof JqObject)) return undefined;
  spend(value.fields.size >> 2);
  return [...value.fields.values()];
}
