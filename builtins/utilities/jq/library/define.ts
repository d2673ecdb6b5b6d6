import type { Native } from '../compile/calls.ts';
import { computed, constant, transform } from '../compile/code.ts';
import type { Lazy } from '../values/meter.ts';
import type { Value } from '../values/value.ts';

/** Built-in functions by name and arity, as in `length/0`. A string is the text of a definition in jq's own language. */
export type Builtins = Readonly<Record<string, Native | string>>;

/** A function of the input and of its arguments' values. The outputs of the last argument vary most slowly. */
export function pure(compute: (input: Value, ...args: Value[]) => Lazy<Value>): Native {
  return (...args) => {
    if (args.length === 0) return transform(compute);
    return computed(args.reverse(), (values, input) =>
      values.length === 1 ? compute(input, values[0]) : compute(input, ...values.reverse()),
    );
  };
}

export function always(value: Value): Native {
  return () => constant(value);
}
