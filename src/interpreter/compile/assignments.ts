import type { ArrayLiteral, Assignment, Word } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { compileArithmetic } from '../../expand/arithmetic/load.ts';
import {
  assign,
  assignArray,
  assignDirectly,
  assignElement,
  assignInteger,
  resolveTarget,
  storeList,
  storePlainly,
} from '../../expand/assign.ts';
import { compileArrayItems, compileWords, plainItem } from '../../expand/fields.ts';
import { type Getter, withText } from '../../expand/parameters/getter.ts';
import { findVariable } from '../../expand/parameters/namerefs.ts';
import { compileQuickIndex, compileSubscript, plainArray, plainTable } from '../../expand/parameters/subscripts.ts';
import { compileText, type TextOptions } from '../../expand/text.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, chain, type Step, type Task } from '../../runtime/step.ts';
import { Abandon } from '../../runtime/unwinding.ts';
import { ReadonlyError, ShellError } from '../../state/errors.ts';
import type { Integer } from '../../state/integer.ts';
import { Attribute } from '../../state/variable.ts';
import { Slot } from '../../state/variables.ts';
import { tracer } from '../execute/trace.ts';

export function arrayLiteralOf({ value: { parts } }: Assignment): ArrayLiteral | undefined {
  return parts.length === 1 && parts[0].type === 'ArrayLiteral' ? parts[0] : undefined;
}

/** The text up to and including the `=`. */
export function leftSide({ name, subscript, append }: Assignment): Bytes {
  return `${name}${subscript ? `[${subscript.text}]` : ''}${append ? '+' : ''}=`;
}

const IN_ASSIGNMENT: TextOptions = { tilde: 'assignment' };

function tracing(assignment: Assignment, get: Getter<Bytes>): Getter<Bytes> {
  const traced = chain(get, (shell, text) =>
    after(tracer(shell)?.traceAssignment(shell, leftSide(assignment), text), () => text),
  );
  return (shell) => (shell.options.xtrace ? traced(shell) : get(shell));
}

function compileValue(assignment: Assignment, mayTrace: boolean): Getter<Bytes> {
  const get = compileText(assignment.value, IN_ASSIGNMENT);
  return mayTrace ? tracing(assignment, get) : get;
}

/** An assignment that stands alone, and so lasts. Without `mayTrace` the code is for use while xtrace is off. */
export function compileAssignment(assignment: Assignment, mayTrace: boolean): Getter<void> {
  const { name, subscript, append, value } = assignment;
  const array = arrayLiteralOf(assignment);
  if (array) return compileArrayAssignment(assignment, array, mayTrace);
  if (subscript) return compileElementAssignment(assignment, subscript, mayTrace);
  const only = value.parts.length === 1 ? value.parts[0] : undefined;
  return only?.type === 'ArithmeticExpansion' && !mayTrace && !append
    ? assigningInteger(new Slot(name), compileArithmetic(only.expression))
    : assigningText(new Slot(name), compileValue(assignment, mayTrace), append);
}

function* assignLater(shell: Shell, slot: Slot, task: Task<Bytes>, append: boolean): Task<void> {
  assign(shell, slot, yield* task, append);
}

function assigningText(slot: Slot, value: Getter<Bytes>, append: boolean): Getter<void> {
  return (shell) => {
    const step = value(shell);
    return typeof step === 'string' ? assign(shell, slot, step, append) : assignLater(shell, slot, step, append);
  };
}

function* assignIntegerLater(shell: Shell, slot: Slot, task: Task<Integer>): Task<void> {
  assignInteger(shell, slot, yield* task);
}

/** `x=$((...))` keeps the number, which the next calculation would otherwise parse back from text. */
function assigningInteger(slot: Slot, value: Getter<Integer>): Getter<void> {
  return (shell) => {
    const step = value(shell);
    return typeof step === 'object' ? assignIntegerLater(shell, slot, step) : assignInteger(shell, slot, step);
  };
}

/** Most lists have no subscripts, and go to a variable that is an indexed array already. */
function compileListAssignment(
  { name, append }: Assignment,
  { elements }: ArrayLiteral,
  general: Getter<void>,
): Getter<void> {
  if (elements.some(({ text }) => text[0] === '[' || text.includes('~'))) return general;
  const slot = new Slot(name);
  let expand: Getter<readonly Bytes[]> | undefined;
  const store = (shell: Shell, values: readonly Bytes[]): void => {
    const array = plainArray(shell, slot);
    if (!array) return assignArray(shell, { name }, values.map(plainItem), append);
    storeList(shell, array, values, append);
  };
  const storeLater = (shell: Shell, task: Task<readonly Bytes[]>): Step<void> =>
    after(task, (values) => store(shell, values));
  return (shell) => {
    if (!plainArray(shell, slot)) return general(shell);
    const step = (expand ??= compileWords(elements))(shell);
    return Array.isArray(step) ? store(shell, step as Bytes[]) : storeLater(shell, step as Task<Bytes[]>);
  };
}

function compileArrayAssignment(assignment: Assignment, array: ArrayLiteral, mayTrace: boolean): Getter<void> {
  const { name, subscript, append } = assignment;
  const items = compileArrayItems(array.elements);
  const run = (shell: Shell): Step<void> =>
    after(items(shell, findVariable(shell, name)?.has(Attribute.Associative) ?? false), (expanded) =>
      assignArray(shell, { name, subscript: subscript?.text }, expanded, append),
    );
  if (!mayTrace) return subscript ? run : compileListAssignment(assignment, array, run);
  return (shell) =>
    after(tracer(shell)?.traceAssignment(shell, leftSide(assignment), assignment.value), () => run(shell));
}

function compileElementAssignment(assignment: Assignment, subscript: Word, mayTrace: boolean): Getter<void> {
  const { name, append } = assignment;
  const value = compileValue(assignment, mayTrace);
  const slot = new Slot(name);
  const key = compileSubscript(name, subscript);
  const quickIndex = append ? undefined : compileQuickIndex(subscript.text);
  const store = (shell: Shell, expanded: Bytes, text: Bytes): void => {
    const table = !append && expanded !== '' && plainTable(shell, slot);
    return table ? storePlainly(shell, table, expanded, text) : assignElement(shell, name, expanded, text, append);
  };
  const storeLater = (shell: Shell, task: Task<Bytes>, text: Bytes): Step<void> =>
    after(task, (expanded) => store(shell, expanded, text));
  const general = (shell: Shell, text: Bytes): Step<void> => {
    const step = key(shell);
    return typeof step === 'string' ? store(shell, step, text) : storeLater(shell, step, text);
  };
  const generalLater = (shell: Shell, task: Task<Bytes>): Step<void> => after(task, (text) => general(shell, text));
  return (shell) => {
    const step = value(shell);
    if (typeof step !== 'string') return generalLater(shell, step);
    const array = quickIndex && plainArray(shell, slot);
    const index = array ? quickIndex(shell) : -1;
    return index >= 0 ? storePlainly(shell, array!, index, step) : general(shell, step);
  };
}

const TEMPORARY = Attribute.Exported | Attribute.Temporary;

export interface Binding {
  readonly name: Bytes;
  readonly value: Bytes;
}

/** Sets a variable in the innermost scope, which the caller has pushed for one command. */
export function bindTemporary({ variables }: Shell, { name, value }: Binding, attributes: number = 0): void {
  const variable = variables.writable(name, variables.depth);
  variable.value = value;
  variables.mark(variable, TEMPORARY | attributes);
  variables.changed(name);
}

function isBeforeSpecialBuiltin(shell: Shell): boolean {
  const { command } = shell;
  return command?.type === 'SimpleCommand' && shell.builtin(command.words[0]?.text)?.special === true;
}

/** An assignment before a command's name. It gives what it bound, or nothing where it was refused. */
export function compileTemporaryAssignment(assignment: Assignment): Getter<Binding | undefined> {
  const [slot, isPlain] = [new Slot(assignment.name), !assignment.subscript && !assignment.append];
  return withText(compileValue(assignment, true), (shell, text) => {
    if (isPlain && shell.variables.addIfPlain(slot, text, TEMPORARY)) return { name: slot.name, value: text };
    const target = resolveTarget(shell, { name: assignment.name });
    const name = target.subscript === undefined ? target.name : assignment.name;
    const outer = shell.variables.find(name);
    let refusal: ShellError | undefined;
    if (outer?.has(Attribute.Readonly)) refusal = new ReadonlyError(name);
    if (assignment.subscript)
      refusal = new ShellError(`\`${name}[${assignment.subscript.text}]': not a valid identifier`);
    if (refusal) {
      if (shell.options.posix && (shell.options.errexit || isBeforeSpecialBuiltin(shell))) throw refusal;
      shell.complain(refusal.message);
      if (shell.options.posix) throw new Abandon(1);
      return undefined;
    }
    bindTemporary(shell, { name, value: assignment.append ? (outer?.text ?? '') : text });
    if (assignment.append) {
      shell.variables.writable(name).attributes |= (outer?.attributes ?? 0) & (Attribute.Integer | Attribute.Case);
      assignDirectly(shell, { name }, text, true);
    }
    return { name, value: shell.variables.text(name)! };
  });
}
