import type { Bytes } from '../../../../grammar/bytes.ts';
import { Failure } from '../../shared/errors.ts';
import { unescape } from '../syntax/escapes.ts';
import { isReserved, withoutDefaultNamespace } from '../syntax/vocabulary.ts';
import type { Machine } from './machine.ts';
import { Datum, TypedRegex } from './values.ts';

export function isAssignment(argument: Bytes): boolean {
  return /^[A-Za-z_]\w*(?:::[A-Za-z_]\w*)?=/.test(argument);
}

/** Carries out `name=value` from `-v` or from among the operands. */
export function assignArgument(machine: Machine, argument: Bytes): void {
  const equals = argument.indexOf('=');
  const name = withoutDefaultNamespace(argument.slice(0, equals));
  if (!isAssignment(argument)) throw new Failure(`\`${name}' is not a legal variable name`);
  if (isReserved(name) || machine.program.functions.has(name))
    throw new Failure(`cannot use \`${name}' as a variable name`);
  const text = argument.slice(equals + 1);
  if (/^@\/[^]*\/$/.test(text)) machine.assign(name, new TypedRegex(text.slice(2, -1)));
  else machine.assign(name, new Datum(unescape(text, (message) => machine.warn(message))));
}
