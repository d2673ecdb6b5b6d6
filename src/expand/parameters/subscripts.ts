import type { Word } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { isName } from '../../../grammar/names.ts';
import type { Shell } from '../../runtime/shell.ts';
import { Exit } from '../../runtime/unwinding.ts';
import { AssociativeArray, IndexedArray } from '../../state/arrays.ts';
import { add, type Integer, plainNumber } from '../../state/integer.ts';
import { Attribute, type Variable } from '../../state/variable.ts';
import { Slot } from '../../state/variables.ts';
import { evaluateArithmetic } from '../arithmetic/load.ts';
import type { Getter } from './getter.ts';
import { expandTextNow, parseLate } from '../late-expansion.ts';
import { findReferenced, findVariable, followNamerefs, type Reference } from './namerefs.ts';
import { compileText } from '../text.ts';

/** Expands a subscript that arrived as text, as in `unset 'a[$i]'` or `((a[$i]))`. */
export function expandSubscript(shell: Shell, subscript: Bytes): Bytes {
  return /[$`'"\\]/.test(subscript) ? expandTextNow(shell, subscript) : subscript;
}

/** Keeps a subscript from being expanded again, and from closing its bracket. */
export function escapeSubscript(subscript: Bytes): Bytes {
  return /\W/.test(subscript) ? subscript.replace(/[[\]$`'"\\]/g, '\\$&') : subscript;
}

/** Makes the key in a builtin's operand `name[key]` literal, as `shopt -s assoc_expand_once` asks. */
export function withLiteralKey(shell: Shell, text: Bytes, isWanted: boolean = shell.shopt.assoc_expand_once): Bytes {
  const [, name, key] = (isWanted && /^(\w+)\[([^]+)\]$/.exec(text)) || [];
  return name && findVariable(shell, name)?.has(Attribute.Associative) ? `${name}[${escapeSubscript(key)}]` : text;
}

/** Single quotes and `<( )` have their usual meaning in a key, but not in an index, which is arithmetic. */
export function compileSubscript(name: Bytes, word: Word): Getter<Bytes> {
  const key = compileText(word, { tilde: 'none' });
  if (!word.parts.some(({ type }) => type === 'Quoted' || type === 'ProcessSubstitution')) return key;
  return (shell) =>
    findVariable(shell, name)?.has(Attribute.Associative)
      ? key(shell)
      : compileText(parseLate(shell, word.text, 'arithmetic'), { role: 'quoted', tilde: 'none' })(shell);
}

export function isWholeArray(subscript: Bytes | undefined): boolean {
  return subscript === '@' || subscript === '*';
}

/** The highest index of a variable that is not associative, or -1. */
export function lastIndex(variable: Variable | undefined): Integer {
  const value = variable?.value;
  return value instanceof IndexedArray ? value.last : value === undefined ? -1 : 0;
}

/** Evaluates a subscript of an indexed array. Negative ones count from the end; before the start, it is undefined. */
export function indexOf(shell: Shell, name: Bytes, subscript: Bytes): Integer | undefined {
  const index = evaluateArithmetic(shell, subscript);
  if (index >= 0) return index;
  const variable = findVariable(shell, name);
  const fromStart = variable?.has(Attribute.Indexed) ? add(add(lastIndex(variable), 1), index) : -1;
  return fromStart < 0 ? undefined : fromStart;
}

/** The command goes on without the element. Under errexit the shell ends, even in a condition. */
export function reportSubscript(shell: Shell, subject: Bytes): void {
  shell.complain(`${subject}: bad array subscript`);
  if (shell.options.errexit) throw new Exit(1);
}

/** Reads an element, given its expanded subscript. */
export function readElement(shell: Shell, name: Bytes, subscript: Bytes): Bytes | undefined {
  const variable = findVariable(shell, name);
  if (variable?.has(Attribute.Associative)) {
    if (subscript === '') reportSubscript(shell, name);
    return variable.value instanceof AssociativeArray ? variable.value.get(subscript) : undefined;
  }
  const index = indexOf(shell, name, subscript);
  if (index === undefined) {
    reportSubscript(shell, name);
    return undefined;
  }
  // The subscript may have changed the array.
  const current = findVariable(shell, name);
  return current?.value instanceof IndexedArray ? current.value.get(index) : index === 0 ? current?.text : undefined;
}

export function readReference(shell: Shell, reference: Reference): Bytes | undefined {
  const target = followNamerefs(shell, reference);
  if (!target) {
    shell.complain(`warning: ${reference.name}: circular name reference`);
    return undefined;
  }
  const { name, subscript } = target;
  if (subscript === undefined) return findReferenced(shell, target)?.text;
  if (!isWholeArray(subscript)) return readElement(shell, name, expandSubscript(shell, subscript));
  const values = findVariable(shell, name)?.values;
  return values?.length ? values.join(' ') : undefined;
}

/** The value of `$name`. */
export function readVariable(shell: Shell, slot: Slot): Bytes | undefined {
  const variable = shell.variables.findIn(slot);
  if (variable === undefined) return undefined;
  if ((variable.attributes & Attribute.Nameref) !== 0) return readReference(shell, { name: variable.name });
  return typeof variable.stored === 'string' ? variable.stored : variable.text;
}

/** The commonest subscripts are a number, `i` and `$i`. This gives theirs where it is a plain index, and else -1. */
export function compileQuickIndex(subscript: Bytes): ((shell: Shell) => number) | undefined {
  const constant = plainNumber(subscript);
  if (constant >= 0) return () => constant;
  const name = subscript.replace(/^\$/, '');
  if (!isName(name)) return undefined;
  const slot = new Slot(name);
  return ({ variables }) => {
    const variable = variables.findStored(slot);
    const value = variable?.computed ? undefined : (variable?.integer ?? variable?.stored);
    return typeof value === 'string' ? plainNumber(value) : typeof value === 'number' ? value : -1;
  };
}

const [PLAIN_ARRAY, PLAIN_TABLE]: number[] = [Attribute.Indexed, Attribute.Associative];

/** The indexed array in a slot, where no attribute or sharing is in the way of reading or changing its elements. */
export function plainArray(shell: Shell, slot: Slot): IndexedArray | undefined {
  const variable = shell.variables.owned(slot);
  return variable?.attributes === PLAIN_ARRAY ? (variable.stored as IndexedArray | undefined) : undefined;
}

/** The same for an associative array. */
export function plainTable(shell: Shell, slot: Slot): AssociativeArray | undefined {
  const variable = shell.variables.owned(slot);
  return variable?.attributes === PLAIN_TABLE ? (variable.stored as AssociativeArray | undefined) : undefined;
}
