import type { Bytes } from '../../../grammar/bytes.ts';
import { isName } from '../../../grammar/names.ts';
import { NAMEREF_LIMIT } from '../../state/limits.ts';
import type { State } from '../../state/state.ts';
import { Attribute, type Variable } from '../../state/variable.ts';

/** A variable or one of its elements, as text names it. The subscript is not yet expanded. */
export interface Reference {
  readonly name: Bytes;
  readonly subscript?: Bytes;
  /** The scope to use, where it is not the innermost that has the name. */
  readonly depth?: number;
}

/** The index just past the `]` that closes the bracket at `open`, or -1. Quotes and backslashes hide brackets. */
export function endOfSubscript(text: Bytes, open: number): number {
  let depth = 0;
  let quote = '';
  for (let index = open; index < text.length; index++) {
    const character = text[index];
    if (character === '\\' && quote !== "'") index++;
    else if (quote) quote = character === quote ? '' : quote;
    else if (character === '"' || character === "'") quote = character;
    else if (character === '[') depth++;
    else if (character === ']' && --depth === 0) return index + 1;
  }
  return -1;
}

/** Reads `name` or `name[subscript]`. */
export function parseReference(text: Bytes): Reference | undefined {
  if (isName(text)) return { name: text };
  const name = /^[A-Za-z_]\w*/.exec(text)?.[0];
  if (name === undefined) return undefined;
  const isElement =
    text[name.length] === '[' && text.length > name.length + 2 && endOfSubscript(text, name.length) === text.length;
  return isElement ? { name, subscript: text.slice(name.length + 1, -1) } : undefined;
}

export function findReferenced({ variables }: State, { name, depth }: Reference): Variable | undefined {
  return depth === undefined ? variables.find(name) : variables.findAt(name, depth);
}

/** Follows name references to their end. Undefined where they go round in a circle. */
export function followNamerefs(state: State, start: Reference): Reference | undefined {
  let reference = start;
  for (let hops = 0; hops <= NAMEREF_LIMIT; hops++) {
    const variable = findReferenced(state, reference);
    if (!variable?.has(Attribute.Nameref) || !variable.text) return reference;
    const target = parseReference(variable.text);
    if (!target || (reference.subscript !== undefined && target.subscript !== undefined)) return undefined;
    // A local that refers to its own name means the global variable.
    const depth = target.name === variable.name && variable.depth > 0 ? 0 : undefined;
    reference = { name: target.name, subscript: reference.subscript ?? target.subscript, depth };
  }
  return undefined;
}

/** The whole variable that a name leads to. */
export function findVariable(state: State, name: Bytes): Variable | undefined {
  const variable = state.variables.find(name);
  if (!variable?.has(Attribute.Nameref)) return variable;
  const target = followNamerefs(state, { name });
  return target && target.subscript === undefined ? findReferenced(state, target) : undefined;
}

export function variableText(state: State, name: Bytes): Bytes | undefined {
  return findVariable(state, name)?.text;
}
