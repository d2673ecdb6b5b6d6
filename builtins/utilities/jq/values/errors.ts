import type { Bytes } from '../../../../grammar/bytes.ts';
import { COMPACT, jsonPieces } from '../json/writer.ts';
import { wellFormed } from './text.ts';
import { childrenOf, typeOf, type Value } from './value.ts';

/** What `error` raises and `try` catches. It is no `Error`, because programs raise many, and a stack trace is slow. */
export class Raised {
  constructor(readonly value: Value) {}
}

export function raise(value: Value): never {
  throw new Raised(value) as unknown;
}

/** The value as JSON, cut short where it has more than `width` bytes. */
export function excerpt(value: Value, width: number): Bytes {
  const [text] = jsonPieces(typeof value === 'string' ? value.slice(0, width) : value, COMPACT, width + 1);
  return text.length > width ? wellFormed(`${text.slice(0, width - 3)}...`) : text;
}

/** How messages name a value: `number (1)`. */
export function describe(value: Value): Bytes {
  return `${typeOf(value)} (${excerpt(value, 14)})`;
}

export function refuse(value: Value, complaint: Bytes): never {
  return raise(`${describe(value)} ${complaint}`);
}

export function refuseBoth(left: Value, right: Value, complaint: Bytes): never {
  return raise(`${describe(left)} and ${describe(right)} ${complaint}`);
}

/** What `.[]` gives. */
export function iterated(value: Value): readonly Value[] {
  return childrenOf(value) ?? raise(`Cannot iterate over ${describe(value)}`);
}

export function asKey(key: Value): Bytes {
  return typeof key === 'string' ? key : raise(`Cannot use ${describe(key)} as object key`);
}
