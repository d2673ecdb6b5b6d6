import type { Bytes } from '../../../grammar/bytes.ts';
import { assign, assignElement } from '../../expand/assign.ts';
import type { Shell } from '../../runtime/shell.ts';
import { AssociativeArray, IndexedArray } from '../../state/arrays.ts';
import { plainNumber } from '../../state/integer.ts';
import { Attribute, type Variable } from '../../state/variable.ts';
import { Slot } from '../../state/variables.ts';

// POSIX has no references and no arrays, so scripts reach a variable through a name that they compute:
// `eval "size_$id=\$2"`, or `eval "size=\${size_$id-0}"`. Such a text is new each time, and a tree and code for its one
// run would cost twenty times the work. So one value that goes to one variable is moved here. Anything that could fail,
// have an effect or be watched is left to the parser, before anything has changed.

const NAME = String.raw`([A-Za-z_]\w*)`;
const KEY = String.raw`(?:\[(\w+|"[^"$\x60\\\n]+")\])?`;
const WORD = String.raw`[\w./:,+=@%-]*`;
const PARAMETER = String.raw`\$(?:${NAME}|([1-9])|\{${NAME}${KEY}(?:(:?)-(${WORD}))?\})`;
const LITERAL = String.raw`(${WORD})|'([^']*)'|"([^"$\x60\\]*)"`;
const ASSIGNMENT = new RegExp(String.raw`^${NAME}${KEY}=(?:("?)${PARAMETER}\3|${LITERAL})$`);

const enum Group {
  Target = 1,
  TargetKey,
  Quote,
  Bare,
  Digit,
  Braced,
  SourceKey,
  Colon,
  Default,
  Unquoted,
  SingleQuoted,
  DoubleQuoted,
}

function hasOnly(variable: Variable, attributes: number): boolean {
  return (variable.attributes & ~attributes) === 0 && variable.computed === undefined;
}

/** The key or index that a subscript stands for, where that needs no arithmetic. */
function keyIn(variable: Variable | undefined, subscript: Bytes): Bytes | undefined {
  if (!variable?.has(Attribute.Array) || !hasOnly(variable, Attribute.Array)) return undefined;
  const key = subscript[0] === '"' ? subscript.slice(1, -1) : subscript;
  return variable.has(Attribute.Associative) || plainNumber(key) >= 0 ? key : undefined;
}

/** Undefined stands for unset, and null for what the parser must see to. */
function read(shell: Shell, name: Bytes, subscript: Bytes | undefined): Bytes | undefined | null {
  const variable = shell.variables.findStored(new Slot(name, false));
  if (subscript === undefined) return !variable || hasOnly(variable, ~Attribute.Nameref) ? variable?.text : null;
  const key = keyIn(variable, subscript);
  if (key === undefined) return null;
  const { value } = variable!;
  if (value instanceof AssociativeArray) return value.get(key);
  return value instanceof IndexedArray ? value.get(Number(key)) : null;
}

function valueOf(shell: Shell, groups: readonly (Bytes | undefined)[]): Bytes | null {
  if (groups[Group.Quote] === undefined)
    return groups[Group.Unquoted] ?? groups[Group.SingleQuoted] ?? groups[Group.DoubleQuoted]!;
  const name = groups[Group.Bare] ?? groups[Group.Braced];
  const value = name ? read(shell, name, groups[Group.SourceKey]) : shell.positional.get(Number(groups[Group.Digit]));
  const otherwise = groups[Group.Default];
  if (value === undefined) return otherwise ?? (shell.options.nounset ? null : '');
  return value === '' && groups[Group.Colon] ? otherwise! : value;
}

/** Runs the text of an `eval` where it is such an assignment, and says whether it did. */
export function assignAtOnce(shell: Shell, text: Bytes): boolean {
  const { options } = shell;
  if (options.xtrace || options.verbose || options.noexec || shell.traps.debug) return false;
  const groups = ASSIGNMENT.exec(text);
  const value = groups && valueOf(shell, groups);
  if (value === null) return false;
  const slot = new Slot(groups![Group.Target], false);
  const variable = shell.variables.findStored(slot);
  const subscript = groups![Group.TargetKey] as Bytes | undefined;
  if (subscript === undefined) {
    if (variable && !hasOnly(variable, Attribute.Exported | Attribute.Temporary)) return false;
    assign(shell, slot, value);
    return true;
  }
  const key = keyIn(variable, subscript);
  if (key !== undefined) assignElement(shell, slot.name, key, value);
  return key !== undefined;
}
