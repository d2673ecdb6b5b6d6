// Functions that steer a stream of outputs.
import { EACH, EACH_IF_ANY, index } from '../compile/access.ts';
import { type Code, constant, EMPTY, forAll, forEach, IDENTITY, immediate, recursive } from '../compile/code.ts';
import { collect, comma, conditional, first, orElse, pipe, select, take } from '../compile/control.ts';
import { Frame, type Resume } from '../machine/frames.ts';
import { emit, fork } from '../machine/machine.ts';
import { raise } from '../values/errors.ts';
import { isTruthy, numberIn, type Value } from '../values/value.ts';
import { type Builtins, pure } from './define.ts';

const NOT = immediate((value) => !isTruthy(value));

const nextNumber: Resume<[next: number, end: number, step: number]> = (_input, path, frame) => {
  const bounds = frame.held;
  const [number, end, step] = bounds;
  if (!(step > 0 ? number < end : step < 0 && number > end)) return;
  bounds[0] += step;
  fork(frame);
  emit(frame.next, number, path);
};

function range(from: Code, upto: Code, by: Code = constant(1)): Code {
  return {
    run: forAll([from, upto, by], (values, _input, path, environment, next) => {
      const [start, end, step] = values.map((value) => numberIn(value) ?? raise('Range bounds must be numeric'));
      fork(new Frame(nextNumber, null, path, environment, next, [start, end, step]));
    }),
  };
}

/** Anything but a number sorts below or above them all. */
function countIn(value: Value): number {
  return numberIn(value) ?? (value === null || typeof value === 'boolean' ? -1 : Infinity);
}

function limit(count: Code, body: Code): Code {
  return {
    run: forEach(count, (value, input, path, environment, next) => {
      const wanted = countIn(value);
      if (wanted !== 0) take(wanted > 0 ? wanted : Infinity, body, input, path, environment, next);
    }),
  };
}

const passAfter: Resume<number> = (value, path, frame) => {
  if (frame.held-- <= 0) emit(frame.next, value, path);
};

function skip(count: Code, body: Code, name: string, once: boolean): Code {
  return {
    run: forEach(count, (value, input, path, environment, next) => {
      const skipped = countIn(value);
      if (skipped < 0) raise(`${name} doesn't support negative ${once ? 'indices' : 'count'}`);
      const rest: Code = {
        run: (input, path, environment, next) =>
          body.run(input, path, environment, new Frame(passAfter, null, undefined, environment, next, skipped)),
      };
      (once ? first(rest) : rest).run(input, path, environment, next);
    }),
  };
}

/** Whether some output passes the test, or none does. */
function exists(outputs: Code, answer: boolean): Code {
  return orElse(first(pipe(outputs, constant(answer))), constant(!answer));
}

function any(source: Code, condition: Code): Code {
  return exists(pipe(source, select(condition)), true);
}

function all(source: Code, condition: Code): Code {
  return exists(pipe(source, select(pipe(condition, NOT))), false);
}

function recurse(step: Code): Code {
  return recursive((self) => comma(IDENTITY, pipe(step, self)));
}

export function map(change: Code): Code {
  return collect(pipe(EACH, change));
}

export const GENERATORS: Builtins = {
  'empty/0': () => EMPTY,
  'error/0': pure(raise),
  'error/1': pure((_input, message) => raise(message)),
  'not/0': () => NOT,
  'select/1': select,
  'map/1': map,
  'range/1': (upto) => range(constant(0), upto),
  'range/2': range,
  'range/3': range,
  'limit/2': limit,
  'skip/2': (count, body) => skip(count, body, 'skip', false),
  'first/0': () => index(IDENTITY, constant(0), false),
  'last/0': () => index(IDENTITY, constant(-1), false),
  'nth/1': (position) => index(IDENTITY, position, false),
  'first/1': first,
  'last/1': 'def last(outputs): reduce outputs as $output (null; $output);',
  'nth/2': (count, body) => skip(count, body, 'nth', true),
  'isempty/1': (outputs) => exists(outputs, false),
  'any/0': () => any(EACH, IDENTITY),
  'any/1': (condition) => any(EACH, condition),
  'any/2': any,
  'all/0': () => all(EACH, IDENTITY),
  'all/1': (condition) => all(EACH, condition),
  'all/2': all,
  'IN/1': 'def IN(members): . as $wanted | any(members; . == $wanted);',
  'IN/2': 'def IN(candidates; members): isempty(select(candidates == members)) | not;',
  'recurse/0': () => recurse(EACH_IF_ANY),
  'recurse/1': recurse,
  'recurse/2': (step, condition) => recurse(pipe(step, select(condition))),
  'repeat/1': (body) => recursive((self) => comma(body, self)),
  'until/2': (condition, step) => recursive((self) => conditional(condition, IDENTITY, pipe(step, self))),
  'while/2': (condition, step) => recursive((self) => conditional(condition, comma(IDENTITY, pipe(step, self)), EMPTY)),
  'combinations/0': `def combinations:
    . as $lists | def extend: if length == ($lists | length) then . else $lists[length][] as $item | . + [$item] | extend end;
    [] | extend;`,
  'combinations/1': 'def combinations(count): . as $list | [range(count) | $list] | combinations;',
};
