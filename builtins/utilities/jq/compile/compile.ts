import type { Bytes } from '../../../../grammar/bytes.ts';
import { formatted } from '../library/formats.ts';
import { findBuiltin } from '../library/table.ts';
import { Environment } from '../machine/frames.ts';
import { current } from '../machine/machine.ts';
import { CompileError, type Filter } from '../syntax/ast.ts';
import { asKey, raise } from '../values/errors.ts';
import { spend } from '../values/meter.ts';
import { add, negate, OPERATIONS } from '../values/operators.ts';
import { isTruthy, JqObject, type Value } from '../values/value.ts';
import { EACH, EACH_IF_ANY, index } from './access.ts';
import { assign, assignWith, update } from './assignment.ts';
import { compileBind, compileLoop, slot } from './bindings.ts';
import { compileCall } from './calls.ts';
import { binary, type Code, computed, constant, EMPTY, IDENTITY, immediate, transform } from './code.ts';
import { collect, comma, conditional, guarded, orElse, pipe, select, tryCatch } from './control.ts';
import type { Scope } from './scope.ts';

function truthOf([value]: readonly Value[]): Value {
  return isTruthy(value);
}

function objectOf(keysAndValues: readonly Value[]): Value {
  const fields = new Map<Bytes, Value>();
  spend(keysAndValues.length);
  for (let at = 0; at < keysAndValues.length; at += 2) fields.set(asKey(keysAndValues[at]), keysAndValues[at + 1]);
  return new JqObject(fields);
}

/** The outputs of the last part vary most slowly. */
function compileString({ format, parts }: Filter & { type: 'string' }, scope: Scope): Code {
  const quote = transform((value) => formatted(format, value));
  const codes = parts.map((part) => (typeof part === 'string' ? constant(part) : pipe(compile(part, scope), quote)));
  return computed(codes.reverse(), (texts) => texts.reduceRight(add));
}

function compileAssignment({ operator, left, right }: Filter & { type: 'assignment' }, scope: Scope): Code {
  const [target, source] = [compile(left, scope), compile(right, scope)];
  if (operator === '' || operator === '|') return (operator === '' ? assign : update)(target, source);
  return assignWith(operator === '//' ? (a, b) => (isTruthy(a) ? a : b) : OPERATIONS[operator], target, source);
}

/** `break` raises its label's token as an error, so `try` catches it, as in jq. */
function compileLabel({ name, body }: Filter & { type: 'label' }, scope: Scope): Code {
  const run = guarded(compile(body, scope.withSlot(`*${name}`)).run, (error, _path, { environment }) => {
    if (error !== environment.value) raise(error);
  });
  return {
    run: (input, path, environment, next) =>
      run(input, path, new Environment(environment, JqObject.of({ __jq: current().labels++ })), next),
  };
}

function compileName({ type, name, position }: Filter & { type: 'variable' | 'break' }, scope: Scope): Code {
  const meaning = scope.find(type === 'break' ? `*${name}` : name);
  if (meaning?.kind === 'constant') return constant(meaning.value);
  if (meaning?.kind === 'slot') return pipe(slot(meaning.depth, scope), type === 'break' ? immediate(raise) : IDENTITY);
  if (type === 'variable' && name === '$ENV') return immediate(() => current().world.variables);
  throw CompileError.at(position, `${type === 'break' ? `$*label-${name.slice(1)}` : name} is not defined`);
}

/** Throws `CompileError`. */
export function compile(filter: Filter, scope: Scope): Code {
  const inner = (part: Filter): Code => compile(part, scope);
  switch (filter.type) {
    case 'identity':
      return IDENTITY;
    case 'constant':
      return constant(filter.value);
    case 'format':
      return transform((value) => formatted(filter.name, value));
    case 'string':
      return compileString(filter, scope);
    case 'array':
      return collect(inner(filter.body));
    case 'object':
      return computed(
        filter.entries.flatMap(({ key, value }) => [inner(key), inner(value)]),
        objectOf,
      );
    case 'index':
      return index(inner(filter.target), inner(filter.key), filter.isOptional);
    case 'iterate':
      return pipe(inner(filter.target), filter.isOptional ? EACH_IF_ANY : EACH);
    case 'negate':
      return pipe(inner(filter.operand), immediate(negate));
    case 'pipe':
      return pipe(inner(filter.left), inner(filter.right));
    case 'comma':
      return comma(inner(filter.left), inner(filter.right));
    case 'and':
      return conditional(inner(filter.left), computed([inner(filter.right)], truthOf), constant(false));
    case 'or':
      return conditional(inner(filter.left), constant(true), computed([inner(filter.right)], truthOf));
    case 'alternative':
      return orElse(pipe(inner(filter.left), select(IDENTITY)), inner(filter.right));
    case 'operation':
      return binary(inner(filter.left), inner(filter.right), OPERATIONS[filter.operator]);
    case 'assignment':
      return compileAssignment(filter, scope);
    case 'if':
      return conditional(inner(filter.condition), inner(filter.consequent), inner(filter.alternate));
    case 'try':
      return tryCatch(inner(filter.body), filter.handler ? inner(filter.handler) : EMPTY);
    case 'bind':
      return compileBind(filter, scope, compile);
    case 'reduce':
    case 'foreach':
      return compileLoop(filter, scope, compile);
    case 'define':
      return compile(filter.body, scope.withDefinitions(filter.definitions));
    case 'call':
      return compileCall(filter, scope, findBuiltin, compile);
    case 'variable':
    case 'break':
      return compileName(filter, scope);
    case 'label':
      return compileLabel(filter, scope);
  }
}
