// The functions that reach outside the program.
import type { Bytes } from '../../../../grammar/bytes.ts';
import { after, settle, type Step, type Task } from '../../../../src/runtime/step.ts';
import { type Code, computed, constant, immediate } from '../compile/code.ts';
import { toText } from '../json/writer.ts';
import { Frame, type Resume } from '../machine/frames.ts';
import { current, emitAwaited, fork, perform, type World } from '../machine/machine.ts';
import { raise, refuse } from '../values/errors.ts';
import { JqArray, numberIn, type Value } from '../values/value.ts';
import { always, type Builtins } from './define.ts';

/** Ends the command. */
export class Halt extends Error {
  constructor(
    readonly status: number,
    /** It goes to standard error, unless it is null. */
    readonly report: Value,
  ) {
    super();
  }
}

function effect(act: (input: Value, world: World) => Step<Value | undefined>): () => Code {
  return () => ({ run: (input, path, _environment, next) => emitAwaited(next, act(input, current().world), path) });
}

function fact(read: (world: World) => Value): () => Code {
  return () => immediate(() => read(current().world));
}

const nextInput: Resume<undefined> = (_input, path, frame) => {
  const machine = current();
  const step = after(machine.world.nextInput(), (value) => {
    if (value !== undefined) machine.forks.push(frame);
    return value;
  });
  emitAwaited(frame.next, step, path);
};

function* toStderr(value: Value, { context }: World): Task<Value> {
  context.post(yield* perform(toText(value), context));
  return value;
}

function* debug(value: Value, world: World): Task<Value> {
  yield* world.debug(new JqArray(['DEBUG:', value]));
  return value;
}

function* input(_value: Value, world: World): Task<Value> {
  const value = yield* settle(world.nextInput());
  return value === undefined ? raise('break') : value;
}

function haltWithError(status: Code): Code {
  return computed([status], ([given], report) => {
    throw new Halt(Math.trunc(numberIn(given) ?? refuse(report, 'halt_error/1: number required')), report);
  });
}

function moduleName(value: Value): Bytes {
  return typeof value === 'string' ? value : raise('modulemeta input module name must be a string');
}

export const EFFECTS: Builtins = {
  'input/0': effect(input),
  'inputs/0': () => ({
    run: (_input, path, environment, next) => fork(new Frame(nextInput, null, path, environment, next, undefined)),
  }),
  'debug/0': effect(debug),
  'debug/1': 'def debug(messages): ([messages | debug] | empty), .;',
  'stderr/0': effect(toStderr),
  'halt/0': () =>
    immediate(() => {
      throw new Halt(0, null);
    }),
  'halt_error/0': () => haltWithError(constant(5)),
  'halt_error/1': haltWithError,
  'env/0': fact((world) => world.variables),
  'input_filename/0': fact((world) => world.fileName),
  'input_line_number/0': fact((world) => world.lineNumber),
  'modulemeta/0': effect((name, world) => world.describeModule(moduleName(name))),
  'get_search_list/0': fact((world) => new JqArray([...world.searchList])),
  'get_prog_origin/0': fact((world) => world.programFolder),
  'get_jq_origin/0': always('/usr/bin'),
};
