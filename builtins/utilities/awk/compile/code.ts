import type { Bytes } from '../../../../grammar/bytes.ts';
import { isIndex, type Key, keyOf } from '../runtime/array.ts';
import type { Machine } from '../runtime/machine.ts';
import { isTrue, parseNumber, toNumber, type Value } from '../runtime/values.ts';

export type Evaluate<T> = (machine: Machine) => T;

/** A compiled expression, in each form that its user may want, so that most conversions are chosen only once. */
export interface Code {
  readonly kind: 'number' | 'string' | 'any';
  readonly value: Evaluate<Value>;
  readonly number: Evaluate<number>;
  readonly text: Evaluate<Bytes>;
  /** As `print` shows it, which for a number is by OFMT. */
  readonly printed: Evaluate<Bytes>;
  readonly truth: Evaluate<boolean>;
  readonly key: Evaluate<Key>;
}

export function dynamic(value: Evaluate<Value>): Code {
  return {
    kind: 'any',
    value,
    number: (machine) => toNumber(value(machine)),
    text: (machine) => machine.settings.text(value(machine)),
    printed: (machine) => machine.settings.text(value(machine), machine.settings.outputFormat),
    truth: (machine) => isTrue(value(machine)),
    key: (machine) => {
      const subscript = value(machine);
      return typeof subscript === 'number' && isIndex(subscript)
        ? subscript | 0
        : keyOf(machine.settings.text(subscript));
    },
  };
}

export function numeric(number: Evaluate<number>): Code {
  return { ...dynamic(number), kind: 'number', number };
}

export function logical(truth: Evaluate<boolean>): Code {
  return { ...numeric((machine) => (truth(machine) ? 1 : 0)), truth };
}

export function textual(text: Evaluate<Bytes>): Code {
  return {
    kind: 'string',
    value: text,
    number: (machine) => parseNumber(text(machine)),
    text,
    printed: text,
    truth: (machine) => text(machine) !== '',
    key: (machine) => keyOf(text(machine)),
  };
}

/** A text that may be longer than those that it is made of. */
export function limited(text: Evaluate<Bytes>): Code {
  return textual((machine) => machine.settings.checked(text(machine)));
}

export function constant(value: number | Bytes): Code {
  return typeof value === 'number' ? numeric(() => value) : textual(() => value);
}

/** The texts one after another, with a separator between them. */
export function joined(parts: readonly Evaluate<Bytes>[], separator?: Evaluate<Bytes>): Evaluate<Bytes> {
  const [first, ...rest] = parts;
  if (rest.length === 0) return first;
  return (machine) => {
    let text = first(machine);
    for (const part of rest) text += separator ? separator(machine) + part(machine) : part(machine);
    return text;
  };
}
