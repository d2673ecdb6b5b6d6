import type { Parameter, Word } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { isDigit, isName } from '../../../grammar/names.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, type Step, type Task } from '../../runtime/step.ts';
import { FatalError } from '../../state/errors.ts';
import { Slot } from '../../state/variables.ts';
import type { Getter } from './getter.ts';
import { findVariable } from './namerefs.ts';
import {
  compileQuickIndex,
  compileSubscript,
  isWholeArray,
  plainArray,
  plainTable,
  readElement,
  readVariable,
} from './subscripts.ts';

const SPECIALS: Readonly<Record<string, (shell: Shell) => Bytes | undefined>> = {
  '#': (shell) => String(shell.positional.count),
  '?': (shell) => String(shell.status),
  '-': (shell) => shell.flags,
  $: (shell) => String(shell.invocation.pid),
  '!': (shell) => shell.lastBackground?.toString(),
};

/** Whether the parameter stands for several values: `$@`, `$*`, `${a[@]}` or `${a[*]}`. */
export function isList({ name, subscript }: Parameter): boolean {
  return isWholeArray(subscript?.text ?? name);
}

export function isStar({ name, subscript }: Parameter): boolean {
  return (subscript?.text ?? name) === '*';
}

/** The parameter as messages name it. */
export function labelOf({ name, subscript }: Parameter): Bytes {
  return subscript ? `${name}[${subscript.text}]` : name;
}

export function unbound(parameter: Parameter): never {
  const sign = isName(parameter.name) || parameter.braced ? '' : '$';
  throw new FatalError(`${sign}${labelOf(parameter)}: unbound variable`);
}

function compileElement(slot: Slot, subscript: Word): Getter<Bytes | undefined> {
  const { name } = slot;
  const key = compileSubscript(name, subscript);
  const quickIndex = compileQuickIndex(subscript.text);
  const later = (shell: Shell, task: Task<Bytes>): Step<Bytes | undefined> =>
    after(task, (text) => readElement(shell, name, text));
  return (shell) => {
    const array = quickIndex === undefined ? undefined : plainArray(shell, slot);
    const index = array === undefined ? -1 : quickIndex!(shell);
    if (index >= 0) return array!.get(index);
    const step = key(shell);
    if (typeof step !== 'string') return later(shell, step);
    const table = step === '' ? undefined : plainTable(shell, slot);
    return table === undefined ? readElement(shell, name, step) : table.get(step);
  };
}

/** The value of a parameter that is not a list, or undefined where it is unset. */
export function compileValue({ name, subscript }: Parameter): Getter<Bytes | undefined> {
  const slot = new Slot(name);
  if (subscript) return compileElement(slot, subscript);
  if (isName(name)) return (shell) => readVariable(shell, slot);
  if (!isDigit(name[0])) return SPECIALS[name];
  const number = Number(name);
  return number === 0 ? (shell) => shell.name : (shell) => shell.positional.get(number);
}

export function listOf(shell: Shell, { name, subscript }: Parameter): readonly Bytes[] {
  return subscript ? (findVariable(shell, name)?.values ?? []) : shell.positional.all();
}

export function keysOf(shell: Shell, name: Bytes): Bytes[] {
  const value = findVariable(shell, name)?.value;
  return typeof value === 'object' ? value.keys().map(String) : value === undefined ? [] : ['0'];
}
