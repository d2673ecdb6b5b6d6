import { type Environment, Frame, type Path, type Resume, type Run } from '../machine/frames.ts';
import { call, emit, emitLazily } from '../machine/machine.ts';
import { isWork, type Lazy } from '../values/meter.ts';
import type { Value } from '../values/value.ts';

/**
 * The fast path for a filter that has at most one output and no effects: it returns that output, or undefined. It
 * cannot pause, so where it turns out to take long it throws `TOO_LONG`, and the filter starts again on the machine.
 */
export type Single = (input: Value, environment: Environment) => Value | undefined;

export interface Code {
  readonly run: Run;
  readonly single?: Single;
}

export const TOO_LONG = Symbol('too long');

/** For use in a `Single`. */
export function now<T>(lazy: Lazy<T>): T {
  if (!isWork(lazy)) return lazy;
  const { done, value } = lazy.next();
  if (done) return value;
  throw TOO_LONG as unknown;
}

export function attempt(single: Single, input: Value, environment: Environment): Value | undefined | typeof TOO_LONG {
  try {
    return single(input, environment);
  } catch (error) {
    if (error === TOO_LONG) return TOO_LONG;
    throw error;
  }
}

export function code(general: Run, single: Single | undefined): Code {
  if (!single) return { run: general };
  const run: Run = (input, path, environment, next) => {
    const value = path ? TOO_LONG : attempt(single, input, environment);
    if (value === TOO_LONG) general(input, path, environment, next);
    else if (value !== undefined) emit(next, value, undefined);
  };
  return { run, single };
}

/** A filter that always has one output at once. */
export function immediate(single: (input: Value, environment: Environment) => Value): Code {
  return { run: (input, path, environment, next) => emit(next, single(input, environment), path), single };
}

export const IDENTITY = immediate((input) => input);
export const EMPTY: Code = { run: () => {}, single: () => undefined };

export function constant(value: Value): Code {
  return immediate(() => value);
}

/** A `Run` that carries something along. */
export type Stage<Held> = (
  input: Value,
  path: Path | undefined,
  environment: Environment,
  next: Frame,
  held?: Held,
) => void;

export type Use<Held> = (
  value: Value,
  input: Value,
  path: Path | undefined,
  environment: Environment,
  next: Frame,
  held: Held,
) => void;

/** Runs a filter on the side, and goes on from the same input and path with each of its outputs. */
export function forEach<Held = undefined>({ run, single }: Code, use: Use<Held>): Stage<Held> {
  const resume: Resume<Held> = (value, _path, { input, path, environment, next, held }) =>
    use(value, input, path, environment, next, held);
  return (input, path, environment, next, held) => {
    const value = single ? attempt(single, input, environment) : TOO_LONG;
    if (value === TOO_LONG)
      run(input, undefined, environment, new Frame(resume, input, path, environment, next, held as Held));
    else if (value !== undefined) use(value, input, path, environment, next, held as Held);
  };
}

export type UseAll = (
  values: Value[],
  input: Value,
  path: Path | undefined,
  environment: Environment,
  next: Frame,
) => void;

/** `forEach` for each combination of the filters' outputs. Those of the first filter vary most slowly. */
export function forAll(codes: readonly Code[], use: UseAll): Run {
  const last: Stage<Value[]> = (input, path, environment, next, values = []) =>
    use(values, input, path, environment, next);
  return codes.reduceRight(
    (rest, code) =>
      forEach<Value[] | undefined>(code, (value, input, path, environment, next, values) =>
        rest(input, path, environment, next, values ? [...values, value] : [value]),
      ),
    last,
  );
}

/** A value that is computed from the outputs of filters. Those of the first vary most slowly. */
export function computed(codes: readonly Code[], compute: (values: Value[], input: Value) => Lazy<Value>): Code {
  const general = forAll(codes, (values, input, path, _environment, next) =>
    emitLazily(next, compute(values, input), path),
  );
  const singles = codes.map(({ single }) => single);
  if (!singles.every((single) => single !== undefined)) return { run: general };
  return code(general, (input, environment) => {
    const values = new Array<Value>(singles.length);
    for (let index = 0; index < singles.length; index++) {
      const value = singles[index](input, environment);
      if (value === undefined) return undefined;
      values[index] = value;
    }
    return now(compute(values, input));
  });
}

/** A function of the input alone. */
export function transform(change: (input: Value) => Lazy<Value>): Code {
  return code(
    (input, path, _environment, next) => emitLazily(next, change(input), path),
    (input) => now(change(input)),
  );
}

/** The outputs of the right side vary most slowly. */
export function binary(left: Code, right: Code, operation: (left: Value, right: Value) => Lazy<Value>): Code {
  const withRight = forEach<Value>(left, (a, _input, path, _environment, next, b) =>
    emitLazily(next, operation(a, b), path),
  );
  const [first, second] = [right.single, left.single];
  return code(
    forEach(right, (b, input, path, environment, next) => withRight(input, path, environment, next, b)),
    first &&
      second &&
      ((input, environment) => {
        const b = first(input, environment);
        if (b === undefined) return undefined;
        const a = second(input, environment);
        return a === undefined ? undefined : now(operation(a, b));
      }),
  );
}

/** A filter that is defined in terms of itself. */
export function recursive(define: (self: Code) => Code): Code {
  const self: Code = { run: (input, path, environment, next) => call(run, input, path, environment, next) };
  const { run } = define(self);
  return self;
}
