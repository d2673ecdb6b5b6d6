// `as`, `reduce` and `foreach`.
import type { Bytes } from '../../../../grammar/bytes.ts';
import { Environment, Frame, type Resume, type Run } from '../machine/frames.ts';
import { emit, fork } from '../machine/machine.ts';
import type { Binding, Filter, Pattern } from '../syntax/ast.ts';
import type { Value } from '../values/value.ts';
import { index } from './access.ts';
import { type Code, code, constant, forEach, IDENTITY, immediate, type Stage } from './code.ts';
import { guarded, pipe } from './control.ts';
import type { Scope } from './scope.ts';

export type Compile = (filter: Filter, scope: Scope) => Code;

/** Compiles what runs with the variables that have been bound. */
type Body = (scope: Scope) => Code;

export function slot(depth: number, scope: Scope): Code {
  const levels = scope.depth - depth;
  return immediate((_input, environment) => environment.up(levels).value);
}

/** Runs the body with a new slot for each output of the source. */
export function bindSlot(source: Code, body: Code): Code {
  const [getValue, getResult] = [source.single, body.single];
  return code(
    forEach(source, (value, input, path, environment, next) =>
      body.run(input, path, new Environment(environment, value), next),
    ),
    getValue &&
      getResult &&
      ((input, environment) => {
        const value = getValue(input, environment);
        return value === undefined ? undefined : getResult(input, new Environment(environment, value));
      }),
  );
}

function namesIn(pattern: Pattern | undefined): Bytes[] {
  if (pattern?.type !== 'container') return pattern ? [pattern.name] : [];
  return pattern.parts.flatMap(({ name, pattern }) => [...(name ? [name] : []), ...namesIn(pattern)]);
}

function nameOf(pattern: Pattern | undefined): Bytes | undefined {
  return pattern?.type === 'variable' ? pattern.name : undefined;
}

/** Takes apart the value in the scope's newest slot. Where the pattern is a variable, that slot has its name already. */
function destructure(pattern: Pattern | undefined, scope: Scope, body: Body, compile: Compile): Code {
  const parts = pattern?.type === 'container' ? pattern.parts : [];
  const from = (at: number, inner: Scope): Code => {
    if (at === parts.length) return body(inner);
    const { key, name, pattern } = parts[at];
    const whole = slot(scope.depth, inner);
    const access = index(IDENTITY, compile(key, inner), false);
    const named = name ? inner.withSlot(name) : inner;
    const rest = (scope: Scope): Code => from(at + 1, scope);
    const child = destructure(pattern, named.withSlot(nameOf(pattern)), rest, compile);
    return bindSlot(pipe(whole, access), name ? bindSlot(slot(named.depth, named), child) : child);
  };
  return from(0, scope);
}

/** `?//`: an error moves on to the next pattern. Each alternative has all the variables, which start as null. */
function alternatives(patterns: readonly Pattern[], scope: Scope, body: Body, compile: Compile): Code {
  const names = [...new Set(patterns.flatMap(namesIn))];
  const blank = names.reduce((outer, name) => outer.withSlot(name), scope);
  const choices = patterns.map((pattern) =>
    bindSlot(slot(scope.depth, blank), destructure(pattern, blank.withSlot(nameOf(pattern)), body, compile)),
  );
  const chosen = choices.reduceRight((rest, { run }) => ({
    run: guarded(run, (_error, path, { input, environment, next }) => rest.run(input, path, environment, next)),
  }));
  return names.reduce((inner) => bindSlot(constant(null), inner), chosen);
}

/** The body, for an environment whose newest slot holds an output of the binding's source. */
function matched({ patterns }: Binding, scope: Scope, body: Body, compile: Compile): Code {
  if (patterns.length > 1) return alternatives(patterns, scope.withSlot(), body, compile);
  return destructure(patterns[0], scope.withSlot(nameOf(patterns[0])), body, compile);
}

export function compileBind({ binding, body }: Filter & { type: 'bind' }, scope: Scope, compile: Compile): Code {
  const source = compile(binding.source, scope);
  return bindSlot(
    source,
    matched(binding, scope, (inner) => compile(body, inner), compile),
  );
}

/** The state of a loop is in a slot, which is the only kind that changes. Without an output, an update leaves null. */
function takeState(cell: Environment): Value {
  const state = cell.value;
  cell.value = null;
  return state;
}

function loop(filter: Filter & { type: 'reduce' | 'foreach' }, scope: Scope, round: Body, compile: Compile): Run {
  const stateScope = scope.withSlot();
  const source = compile(filter.binding.source, scope);
  const { run } = matched(filter.binding, stateScope, round, compile);
  const eachItem: Resume<undefined> = (item, path, { environment, next }) =>
    run(null, path, new Environment(environment, item), next);
  return (input, path, cell, next) =>
    source.run(input, path, cell.parent!, new Frame(eachItem, null, undefined, cell, next, undefined));
}

/** Updates the state, and goes on with the new one. */
function updating(update: Code, levels: number, then: Run | undefined): Code {
  const step: Stage<Environment> = forEach<Environment>(update, (state, _input, path, environment, next, cell) => {
    cell.value = state;
    then?.(state, path, environment, next);
  });
  return {
    run(_input, path, environment, next) {
      const cell = environment.up(levels);
      step(takeState(cell), path, environment, next, cell);
    },
  };
}

const deliver: Resume<undefined> = (_input, path, { environment, next }) => emit(next, environment.value, path);

export function compileLoop(filter: Filter & { type: 'reduce' | 'foreach' }, scope: Scope, compile: Compile): Code {
  const round: Body = (inner) => {
    const extract = filter.type === 'foreach' ? compile(filter.extract, inner).run : undefined;
    return updating(compile(filter.update, inner), inner.depth - scope.depth - 1, extract);
  };
  const start = compile(filter.start, scope);
  const run = loop(filter, scope, round, compile);
  return {
    run: forEach(start, (state, input, path, environment, next) => {
      const cell = new Environment(environment, state);
      if (filter.type === 'foreach') return run(input, path, cell, next);
      fork(new Frame(deliver, null, path, cell, next, undefined));
      run(input, undefined, cell, next);
    }),
  };
}
