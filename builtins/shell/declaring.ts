import type { Bytes } from '../../grammar/bytes.ts';
import { ShellSyntaxError } from '../../grammar/errors.ts';
import { isName } from '../../grammar/names.ts';
import { parseArrayLiteral } from '../../grammar/parse.ts';
import { assignArray, assignDirectly, resolveTarget, toArray } from '../../src/expand/assign.ts';
import { compileArrayItems } from '../../src/expand/fields.ts';
import { refuseCommandsFromEnvironment } from '../../src/expand/late-expansion.ts';
import {
  endOfSubscript,
  findReferenced,
  parseReference,
  type Reference,
} from '../../src/expand/parameters/namerefs.ts';
import type { ArrayItem } from '../../src/runtime/command.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import { after, type Step } from '../../src/runtime/step.ts';
import { ReadonlyError, ShellError } from '../../src/state/errors.ts';
import { Attribute, type Variable } from '../../src/state/variable.ts';

// What `declare`, `local`, `export` and `readonly` do with one operand.

export interface Request {
  /** Attributes to add and to remove. */
  readonly on: number;
  readonly off: number;
  /** `visible` is the variable that the name means now, as `export` takes it. So is `local` outside a function. */
  readonly scope: 'local' | 'global' | 'visible';
  /** A new local starts as a copy of the variable that it hides. */
  readonly inherits?: boolean;
}

interface Operand extends Reference {
  readonly append: boolean;
  readonly value: Bytes | undefined;
}

function parseOperand(text: Bytes): Operand {
  const equals = text.indexOf('=');
  const plain = equals < 0 ? text : text.slice(0, equals);
  if (isName(plain))
    return { name: plain, subscript: undefined, append: false, value: equals < 0 ? undefined : text.slice(equals + 1) };
  const name = /^\w*/.exec(text)![0];
  const end = text[name.length] === '[' ? endOfSubscript(text, name.length) : name.length;
  const reference = end > 0 ? parseReference(text.slice(0, end)) : undefined;
  const operator = /^(?:\+?=|$)/.exec(text.slice(end))?.[0];
  if (!reference || operator === undefined) throw new ShellError(`\`${text}': not a valid identifier`);
  return {
    ...reference,
    append: operator === '+=',
    value: operator === '' ? undefined : text.slice(end + operator.length),
  };
}

/** Whether the running command itself has the assignment, and not an `eval` or `source` around it. */
function isAssignedHere({ command }: Shell, name: Bytes): boolean {
  return command?.type === 'SimpleCommand' && command.assignments.some((assignment) => assignment.name === name);
}

/** Gives the depth of the local variable. */
function createLocal(shell: Shell, name: Bytes, functionDepth: number, inherits: boolean): number {
  const { variables } = shell;
  const outer = variables.find(name);
  if (outer && outer.depth > functionDepth && outer.has(Attribute.Temporary) && isAssignedHere(shell, name)) {
    // What was assigned for the declaration, as in `x=1 local x`, moves into the function's scope.
    variables.unset(name);
    const local = variables.writable(name, createLocal(shell, name, functionDepth, inherits));
    assignDirectly(shell, { name, depth: local.depth }, outer.text ?? '');
    variables.mark(local, Attribute.Exported);
    return local.depth;
  }
  if (outer && outer.depth >= functionDepth) {
    // What was assigned for this very call, as in `x=1 f`, becomes the local.
    if (outer.has(Attribute.Temporary)) variables.writable(name).attributes &= ~Attribute.Temporary;
    return outer.depth;
  }
  if (outer?.has(Attribute.Readonly) && outer.depth === 0) throw new ReadonlyError(name);
  const local = variables.writable(name, functionDepth);
  if (outer && (inherits || outer.has(Attribute.Temporary))) {
    local.value = outer.copy(local.lease).value;
    local.attributes = outer.attributes & ~(Attribute.Nameref | Attribute.Temporary);
  }
  local.attributes |= (outer?.attributes ?? 0) & Attribute.Exported;
  if (outer) variables.changed(name);
  return functionDepth;
}

function locate(shell: Shell, { name, subscript }: Reference, request: Request): Reference {
  const { on, off, scope, inherits } = request;
  const functionDepth = scope === 'local' ? shell.variables.functionDepth : 0;
  const local =
    functionDepth > 0 ? createLocal(shell, name, functionDepth, inherits || shell.shopt.localvar_inherit) : undefined;
  const reference = { name, subscript, depth: scope === 'global' ? 0 : local };
  if ((on | off) & Attribute.Nameref) return reference;
  const target = resolveTarget(shell, reference);
  // Through a name reference, it is the variable at the other end that becomes local.
  return local && target.name !== name ? locate(shell, target, request) : target;
}

function checkNameref(
  shell: Shell,
  target: Reference,
  current: Variable | undefined,
  { value, append }: Operand,
): void {
  if (target.subscript !== undefined || current?.has(Attribute.Array)) {
    throw new ShellError(`${target.name}: reference variable cannot be an array`);
  }
  const text = append ? undefined : (value ?? current?.text);
  if (text === undefined) return;
  const referenced = parseReference(text);
  if (!referenced)
    throw new ShellError(`\`${text}': ${text ? 'invalid variable name for name reference' : 'not a valid identifier'}`);
  if (referenced.name !== target.name) return;
  if (!target.depth) throw new ShellError(`${target.name}: nameref variable self references not allowed`);
  shell.complain(`warning: ${target.name}: circular name reference`);
}

function checkChange(current: Variable | undefined, { on, off }: Request, assigns: boolean): void {
  if (!current || current.attributes === 0) return;
  const { name } = current;
  if (current.has(Attribute.Readonly) && (assigns || off & Attribute.Readonly || on & Attribute.Nameref))
    throw new ReadonlyError(name);
  if (current.attributes & off & Attribute.Array)
    throw new ShellError(`${name}: cannot destroy array variables in this way`);
  if (current.has(Attribute.Array) && on & Attribute.Array & ~current.attributes) {
    const [from, to] = current.has(Attribute.Indexed) ? ['indexed', 'associative'] : ['associative', 'indexed'];
    throw new ShellError(`${name}: cannot convert ${from} to ${to} array`);
  }
}

/** Sets every attribute but read-only, which has to wait for the assignment. */
function setAttributes(shell: Shell, target: Reference, { on, off }: Request): Variable {
  const variable = shell.variables.writable(target.name, target.depth);
  if (on === 0 && off === 0) return variable;
  if (on & Attribute.Case) variable.attributes &= ~Attribute.Case;
  if (on & Attribute.Nameref) variable.attributes &= ~(Attribute.Integer | Attribute.Case);
  shell.variables.mark(variable, on & ~Attribute.Readonly & ~(on & Attribute.Associative ? Attribute.Indexed : 0));
  variable.attributes &= ~off;
  if (variable.has(Attribute.Temporary) && on & (Attribute.Exported | Attribute.Readonly))
    variable.attributes |= Attribute.Lasting;
  if (on & Attribute.Array && variable.value !== undefined) toArray(variable);
  return variable;
}

/** A value such as `'(a b)'` for a variable that is an array is read as an array literal. */
function parseItems(shell: Shell, text: Bytes, associative: boolean): Step<ArrayItem[]> {
  refuseCommandsFromEnvironment(shell, text);
  try {
    return compileArrayItems(parseArrayLiteral(text, shell.dialect))(shell, associative);
  } catch (error) {
    throw error instanceof ShellSyntaxError ? new ShellError(error.message) : error;
  }
}

/** `items` is given where the operand was written as `name=(...)`. */
export function declareVariable(
  shell: Shell,
  text: Bytes,
  items: readonly ArrayItem[] | undefined,
  request: Request,
): Step<void> {
  const operand = parseOperand(text);
  const { value, append } = operand;
  if (request.scope === 'visible' && operand.subscript !== undefined) {
    throw new ShellError(`\`${operand.name}[${operand.subscript}]': not a valid identifier`);
  }
  const target = locate(shell, operand, request);
  const current = findReferenced(shell, target);
  if (request.on & Attribute.Nameref) checkNameref(shell, target, current, operand);
  checkChange(current, request, value !== undefined);
  if (!current && value === undefined && request.on === 0 && request.scope === 'visible') return undefined;
  const variable = setAttributes(shell, target, request);
  if (target.subscript !== undefined && !variable.has(Attribute.Array)) {
    variable.attributes |= Attribute.Indexed;
    if (variable.value !== undefined) toArray(variable);
  }
  // Under `set -a` a value exports its variable as it is assigned. Without one, only a new global scalar is exported.
  const isNewGlobal = !current && variable.depth === 0 && !variable.has(Attribute.Array);
  if (shell.options.allexport && isNewGlobal && !(request.off & Attribute.Exported))
    shell.variables.mark(variable, Attribute.Exported);

  const finish = (list: readonly ArrayItem[] | undefined): void => {
    if (list) assignArray(shell, { ...target, subscript: items && target.subscript }, list, append);
    else if (value !== undefined) assignDirectly(shell, target, value, append);
    if (request.on & Attribute.Readonly)
      shell.variables.writable(target.name, target.depth).attributes |= Attribute.Readonly;
  };
  const expectsList =
    request.on & Attribute.Array || (request.scope !== 'visible' && variable.has(Attribute.Array) && !target.subscript);
  if (items || !expectsList || !value?.startsWith('(') || !value.endsWith(')')) return finish(items);
  return after(parseItems(shell, value, variable.has(Attribute.Associative)), finish);
}

export function markFunction(shell: Shell, name: Bytes, { on, off }: Pick<Request, 'on' | 'off'>): boolean {
  const definition = shell.functions.get(name);
  if (!definition) return false;
  if (definition.attributes & off & Attribute.Readonly) throw new ShellError(`${name}: readonly function`);
  shell.functions.set(name, { ...definition, attributes: (definition.attributes | on) & ~off });
  return true;
}
