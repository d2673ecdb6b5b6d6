import type { Bytes } from '../../../grammar/bytes.ts';
import { demand } from '../../../grammar/effort.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, chain, isTask, settle, type Step, type Task } from '../../runtime/step.ts';

/** Compiled code that yields a value. It can block only where it holds a command substitution. */
export type Getter<T> = (shell: Shell) => Step<T>;

/** Compiles when the value is first needed. */
export function lazily<T>(compile: () => Getter<T>): Getter<T> {
  let getter: Getter<T> | undefined;
  return (shell) => (getter ??= compile())(shell);
}

/**
 * For one place in a script, where a pattern is usually the same each time: keeps what was last made of two texts, while
 * the locale and the `shopt` options stay as they were.
 */
export function remembering<T>(
  make: (shell: Shell, a: Bytes, b: Bytes) => T,
): (shell: Shell, a: Bytes, b?: Bytes) => T {
  let last: { a: Bytes; b: Bytes; shopt: object; utf8: boolean; made: T } | undefined;
  return (shell, a, b = '') => {
    const { shopt, utf8 } = shell;
    if (last?.a !== a || last.b !== b || last.shopt !== shopt || last.utf8 !== utf8)
      last = { a, b, shopt, utf8, made: make(shell, a, b) };
    return last.made;
  };
}

/** Folds the values of getters, in order. */
export function fold<T, Total>(
  getters: readonly Getter<T>[],
  initial: () => Total,
  combine: (total: Total, value: T) => Total,
): Getter<Total> {
  function* finish(shell: Shell, start: Total, task: Task<T>, from: number): Task<Total> {
    let total = combine(start, yield* task);
    for (const getter of getters.slice(from)) {
      const step = getter(shell);
      total = combine(total, isTask(step) ? yield* step : step);
    }
    return total;
  }
  return (shell) => {
    let total = initial();
    for (let index = 0; index < getters.length; index++) {
      const step = getters[index](shell);
      if (isTask(step)) return finish(shell, total, step, index + 1);
      total = combine(total, step);
    }
    return total;
  };
}

export function concatenate(getters: readonly Getter<Bytes>[]): Getter<Bytes> {
  if (getters.length === 1) return getters[0];
  const finish = function* (shell: Shell, start: Bytes, task: Task<Bytes>, from: number): Task<Bytes> {
    const text = start + (yield* task) + (yield* settle(concatenate(getters.slice(from))(shell)));
    demand(2 * text.length);
    return text;
  };
  return (shell) => {
    let text = '';
    for (let index = 0; index < getters.length; index++) {
      const step = getters[index](shell);
      if (typeof step !== 'string') return finish(shell, text, step, index + 1);
      text += step;
    }
    // Joining costs nothing yet, but reading the result will, and so will what is made of it.
    demand(2 * text.length);
    return text;
  };
}

function append<T>(values: T[], value: T): T[] {
  values.push(value);
  return values;
}

export function collect<T>(getters: readonly Getter<T>[]): Getter<T[]> {
  if (getters.length === 1) return chain(getters[0], (_, value) => [value]);
  return fold<T, T[]>(getters, () => [], append);
}

/** Gets two texts in order, and passes them on. */
export function combine<T>(
  first: Getter<Bytes>,
  second: Getter<Bytes>,
  next: (shell: Shell, a: Bytes, b: Bytes) => Step<T>,
): Getter<T> {
  const withFirst = (shell: Shell, a: Bytes): Step<T> => {
    const b = second(shell);
    return typeof b === 'string' ? next(shell, a, b) : resume(b, next, shell, a);
  };
  return chain(first, withFirst);
}

function resume<T>(
  task: Task<Bytes>,
  next: (shell: Shell, a: Bytes, b: Bytes) => Step<T>,
  shell: Shell,
  a: Bytes,
): Step<T> {
  return after(task, (b) => next(shell, a, b));
}
