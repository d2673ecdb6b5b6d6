// The values that the command line gives to a program.
import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from '../shared/context.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import { Scope } from './compile/scope.ts';
import { Malformed } from './json/builders.ts';
import { parseValue, parseValues } from './json/reader.ts';
import { perform } from './machine/machine.ts';
import type { CommandLine } from './options.ts';
import { wellFormed } from './values/text.ts';
import { JqArray, JqObject, type Value } from './values/value.ts';

/** Throws a `SystemError`. */
export function* readFile(context: Context, path: Bytes): Task<Bytes> {
  const input = yield* context.open(path);
  try {
    return yield* input.all();
  } finally {
    input.close();
  }
}

function* jsonArgument(context: Context, text: Bytes, option: Bytes): Task<Value> {
  try {
    return yield* perform(parseValue(text), context);
  } catch (error) {
    throw error instanceof Malformed ? new Misuse(`invalid JSON text passed to --${option}`) : error;
  }
}

function* fileArgument(context: Context, path: Bytes, option: Bytes, name: Bytes): Task<Value> {
  try {
    const text = yield* readFile(context, path);
    return option === 'rawfile' ? wellFormed(text) : new JqArray(yield* perform(parseValues(text), context));
  } catch (error) {
    if (!(error instanceof Malformed) && !isSystemError(error)) throw error;
    const reason = error instanceof Malformed ? error.message : `Could not open ${path}: ${error.message}`;
    throw new Failure(`Bad JSON in --${option} ${name} ${path}: ${reason}`);
  }
}

/** A scope that has `$ARGS` and the named arguments. Of two with one name, the first counts. */
export function* scopeOfArguments(context: Context, { given, positional }: CommandLine): Task<Scope> {
  const named = context.budget.keep(new Map<Bytes, Value>());
  const values = context.budget.keep<Value[]>([]);
  for (const { key, name, value } of given) {
    if (name === undefined || named.has(name)) continue;
    if (key === 'arg') named.set(name, wellFormed(value));
    else
      named.set(
        name,
        yield* key === 'argjson' ? jsonArgument(context, value, key) : fileArgument(context, value, key, name),
      );
  }
  for (const { text, isJson } of positional)
    values.push(isJson ? yield* jsonArgument(context, text, 'jsonargs') : wellFormed(text));
  let scope = new Scope();
  for (const [name, value] of named) scope = scope.withConstant(`$${name}`, value);
  return scope.withConstant('$ARGS', JqObject.of({ positional: new JqArray(values), named: new JqObject(named) }));
}
