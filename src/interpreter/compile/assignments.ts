import type { ArrayLiteral, Assignment } from '../../../grammar/ast.ts';
import { type Bytes, intern } from '../../../grammar/bytes.ts';
import { printWord } from '../../../grammar/printer.ts';
import { compileArithmetic } from '../../expand/arithmetic/word.ts';
import {
  assign,
  assignArray,
  assignDirectly,
  assignElement,
  assignInteger,
  resolveTarget,
  storePlainly,
} from '../../expand/assign.ts';
import { compileArrayItems } from '../../expand/fields.ts';
import type { Getter } from '../../expand/parameters/getter.ts';
import { findVariable } from '../../expand/parameters/namerefs.ts';
import { quoteForTrace } from '../../expand/quote.ts';
import { compileQuickIndex, compileSubscript, plainArray } from '../../expand/parameters/subscripts.ts';
import { compileText } from '../../expand/text.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, chain, type Step, type Task } from '../../runtime/step.ts';
import { Abandon } from '../../runtime/unwinding.ts';
import { ReadonlyError, ShellError } from '../../state/errors.ts';
import { Attribute } from '../../state/variable.ts';
import { Slot } from '../../state/variables.ts';
import { trace } from '../execute/trace.ts';

export function arrayLiteralOf({ value: { parts } }: Assignment): ArrayLiteral | undefined {
  return parts.length === 1 && parts[0].type === 'ArrayLiteral' ? parts[0] : undefined;
}

/** The text up to and including the `=`. */
export function leftSide({ name, subscript, append }: Assignment): Bytes {
  return `${name}${subscript ? `[${subscript.text}]` : ''}${append ? '+' : ''}=`;
}

function compileValue(assignment: Assignment, mayTrace: boolean): Getter<Bytes> {
  const get = compileText(assignment.value, { tilde: 'assignment' });
  if (!mayTrace) return get;
  const traced = chain(get, (shell, text) =>
    after(trace(shell, leftSide(assignment) + (text && quoteForTrace(text, shell.utf8))), () => text),
  );
  return (shell) => (shell.options.xtrace ? traced(shell) : get(shell));
}

/** An assignment that stands alone, and so lasts. Without `mayTrace` the code is for use while xtrace is off. */
export function compileAssignment(assignment: Assignment, mayTrace: boolean): Getter<void> {
  const { name, subscript, append } = assignment;
  const array = arrayLiteralOf(assignment);
  if (array) {
    const items = compileArrayItems(array.elements);
    const run = (shell: Shell): Step<void> =>
      after(items(shell, findVariable(shell, name)?.has(Attribute.Associative) ?? false), (expanded) =>
        assignArray(shell, { name, subscript: subscript?.text }, expanded, append),
      );
    if (!mayTrace) return run;
    return (shell) =>
      shell.options.xtrace
        ? after(trace(shell, leftSide(assignment) + printWord(assignment.value)), () => run(shell))
        : run(shell);
  }
  const value = compileValue(assignment, mayTrace);
  const slot = new Slot(name);
  if (!subscript) {
    const general: Getter<void> = (shell) => {
      const step = value(shell);
      return typeof step === 'string' ? assign(shell, slot, step, append) : assignLater(shell, step);
    };
    const assignLater = (shell: Shell, task: Task<Bytes>): Step<void> =>
      after(task, (text) => assign(shell, slot, text, append));
    const [first] = assignment.value.parts;
    if (mayTrace || append || assignment.value.parts.length !== 1 || first.type !== 'ArithmeticExpansion')
      return general;
    // `x=$((...))` keeps the number, which the next calculation would otherwise parse back from text.
    return chain(compileArithmetic(first.expression), (shell, result) => assignInteger(shell, slot, result));
  }
  const key = compileSubscript(name, subscript);
  const quickIndex = append ? undefined : compileQuickIndex(subscript.text);
  const general = (shell: Shell, text: Bytes): Step<void> =>
    after(key(shell), (expanded) => assignElement(shell, name, expanded, text, append));
  return chain(value, (shell, text) => {
    const array = quickIndex && plainArray(shell, slot);
    const index = array ? quickIndex(shell) : -1;
    return index >= 0 ? storePlainly(shell, array!, index, text) : general(shell, text);
  });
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
  const [written, isPlain] = [intern(assignment.name), !assignment.subscript && !assignment.append];
  return chain(compileValue(assignment, true), (shell, text) => {
    if (isPlain && shell.variables.addIfPlain(written, text, TEMPORARY)) return { name: written, value: text };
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
