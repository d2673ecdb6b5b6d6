import type { Bytes } from '../../../grammar/bytes.ts';
import { demand } from '../../../grammar/effort.ts';
import { SHORT_TEXT } from '../../../grammar/long-text.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, isTask, settle, type Step, type Task } from '../../runtime/step.ts';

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

function* concatenateLater(
  shell: Shell,
  start: Bytes,
  task: Task<Bytes>,
  rest: readonly (Bytes | Getter<Bytes>)[],
): Task<Bytes> {
  let text = start + (yield* task);
  for (const operand of rest) text += typeof operand === 'string' ? operand : yield* settle(operand(shell));
  demand(2 * text.length);
  return text;
}

export function concatenate(operands: readonly (Bytes | Getter<Bytes>)[]): Getter<Bytes> {
  return (shell) => {
    let text = '';
    for (let index = 0; index < operands.length; index++) {
      const operand = operands[index];
      const step = typeof operand === 'string' ? operand : operand(shell);
      if (typeof step !== 'string') return concatenateLater(shell, text, step, operands.slice(index + 1));
      text += step;
    }
    // Joining costs nothing yet, but reading the result will, and so will what is made of it.
    if (text.length > SHORT_TEXT) demand(2 * text.length);
    return text;
  };
}

function* collectLater<T>(
  shell: Shell,
  getters: readonly Getter<T>[],
  values: T[],
  at: number,
  task: Task<T>,
): Task<T[]> {
  values[at] = yield* task;
  for (let index = at + 1; index < getters.length; index++) values[index] = yield* settle(getters[index](shell));
  return values;
}

/** The values of getters, in order. */
export function collect<T>(getters: readonly Getter<T>[]): Getter<T[]> {
  return (shell) => {
    const values = new Array<T>(getters.length);
    for (let index = 0; index < getters.length; index++) {
      const step = getters[index](shell);
      if (isTask(step)) return collectLater(shell, getters, values, index, step);
      values[index] = step;
    }
    return values;
  };
}

/** `collect` for texts, which are quicker to tell from tasks than other values are. */
export function collectTexts<T extends Bytes | undefined>(getters: readonly Getter<T>[]): Getter<T[]> {
  return (shell) => {
    const texts = new Array<T>(getters.length);
    for (let index = 0; index < getters.length; index++) {
      const step = getters[index](shell);
      if (typeof step === 'object') return collectLater(shell, getters, texts, index, step);
      texts[index] = step;
    }
    return texts;
  };
}

/** `chain` for a list of texts. */
export function withTexts<T>(
  get: Getter<readonly Bytes[]>,
  next: (shell: Shell, texts: readonly Bytes[]) => Step<T>,
): Getter<T> {
  const later = (shell: Shell, task: Task<readonly Bytes[]>): Step<T> => after(task, (texts) => next(shell, texts));
  return (shell) => {
    const step = get(shell);
    return Array.isArray(step) ? next(shell, step as Bytes[]) : later(shell, step as Task<Bytes[]>);
  };
}

/** Gets two texts in order, and passes them on. */
export function combine<T>(
  first: Getter<Bytes>,
  second: Getter<Bytes>,
  next: (shell: Shell, a: Bytes, b: Bytes) => Step<T>,
): Getter<T> {
  const later = (shell: Shell, task: Task<Bytes>): Step<T> => after(task, (a) => resume(second(shell), next, shell, a));
  return (shell) => {
    const a = first(shell);
    if (typeof a !== 'string') return later(shell, a);
    const b = second(shell);
    return typeof b === 'string' ? next(shell, a, b) : resume(b, next, shell, a);
  };
}

function* withTextLater<T>(shell: Shell, task: Task<Bytes>, next: (shell: Shell, text: Bytes) => Step<T>): Task<T> {
  return yield* settle(next(shell, yield* task));
}

/** `chain` for a text, which is quicker to tell from a task than other values are. */
export function withText<T>(get: Getter<Bytes>, next: (shell: Shell, text: Bytes) => Step<T>): Getter<T> {
  return (shell) => {
    const step = get(shell);
    return typeof step === 'string' ? next(shell, step) : withTextLater(shell, step, next);
  };
}

function resume<T>(
  step: Step<Bytes>,
  next: (shell: Shell, a: Bytes, b: Bytes) => Step<T>,
  shell: Shell,
  a: Bytes,
): Step<T> {
  return after(step, (b) => next(shell, a, b));
}
