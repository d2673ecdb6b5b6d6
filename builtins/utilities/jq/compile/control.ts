import { Catcher, type Environment, Frame, type Path, type Resume } from '../machine/frames.ts';
import { current, cut, emit, fork, height } from '../machine/machine.ts';
import { Raised } from '../values/errors.ts';
import { isTruthy, JqArray, type Value } from '../values/value.ts';
import { type Code, code, EMPTY, forEach, IDENTITY, type Stage } from './code.ts';

function resumeWith({ run }: Code): Resume<undefined> {
  return (value, path, frame) => run(value, path, frame.environment, frame.next);
}

export function pipe(left: Code, right: Code): Code {
  if (left === IDENTITY || right === IDENTITY) return left === IDENTITY ? right : left;
  const resume = resumeWith(right);
  const [first, second] = [left.single, right.single];
  return code(
    (input, path, environment, next) =>
      left.run(input, path, environment, new Frame(resume, null, undefined, environment, next, undefined)),
    first &&
      second &&
      ((input, environment) => {
        const value = first(input, environment);
        return value === undefined ? undefined : second(value, environment);
      }),
  );
}

export function comma(left: Code, right: Code): Code {
  const resume = resumeWith(right);
  return {
    run(input, path, environment, next) {
      fork(new Frame(resume, input, path, environment, next, undefined));
      left.run(input, path, environment, next);
    },
  };
}

export function conditional(condition: Code, consequent: Code, alternate: Code): Code {
  const [test, yes, no] = [condition.single, consequent.single, alternate.single];
  return code(
    forEach(condition, (value, input, path, environment, next) =>
      (isTruthy(value) ? consequent : alternate).run(input, path, environment, next),
    ),
    test &&
      yes &&
      no &&
      ((input, environment) => {
        const value = test(input, environment);
        return value === undefined ? undefined : isTruthy(value) ? yes(input, environment) : no(input, environment);
      }),
  );
}

export function select(condition: Code): Code {
  return conditional(condition, IDENTITY, EMPTY);
}

/** The outputs of `left`, or those of `right` where there are none. */
export function orElse(left: Code, right: Code): Code {
  const otherwise: Resume<undefined> = (input, path, frame) => {
    if (frame.count === 0) right.run(input, path, frame.environment, frame.next);
  };
  const found: Resume<Frame<undefined>> = (value, path, frame) => {
    frame.held.count = 1;
    if (current().forks.at(-1) === frame.held) cut(height() - 1);
    emit(frame.next, value, path);
  };
  const [first, second] = [left.single, right.single];
  return code(
    (input, path, environment, next) => {
      const fallback = new Frame(otherwise, input, path, environment, next, undefined);
      fork(fallback);
      left.run(input, path, environment, new Frame(found, null, undefined, environment, next, fallback));
    },
    first &&
      second &&
      ((input, environment) => {
        const value = first(input, environment);
        return value === undefined ? second(input, environment) : value;
      }),
  );
}

const reenter: Resume<Catcher> = (_input, _path, frame) => {
  frame.held.isActive = true;
};

const leave: Resume<Catcher> = (value, path, frame) => {
  const catcher = frame.held;
  if (current().forks.at(-1) === catcher) cut(height() - 1);
  else {
    catcher.isActive = false;
    fork(new Frame(reenter, null, undefined, frame.environment, frame.next, catcher));
  }
  emit(frame.next, value, path);
};

/** Errors in the body go to `handle`, whose frame has the body's arguments. Those in what uses its outputs do not. */
export function guarded<Held>(body: Stage<Held>, handle: Resume<Held>): Stage<Held> {
  return (input, path, environment, next, held) => {
    const catcher = new Catcher(handle as Resume, input, path, environment, next, held);
    fork(catcher);
    body(input, path, environment, new Frame(leave, null, undefined, environment, next, catcher), held);
  };
}

export function tryCatch(body: Code, handler: Code): Code {
  const [attempt, recover] = [body.single, handler.single];
  return code(
    guarded(body.run, resumeWith(handler)),
    attempt &&
      recover &&
      ((input, environment) => {
        try {
          return attempt(input, environment);
        } catch (error) {
          if (error instanceof Raised) return recover(error.value, environment);
          throw error;
        }
      }),
  );
}

const append: Resume<Value[]> = (value, _path, frame) => {
  frame.held.push(value);
};

const deliver: Resume<Value[]> = (_input, path, frame) => emit(frame.next, new JqArray(frame.held), path);

/** `[body]` */
export function collect({ run, single }: Code): Code {
  return code(
    (input, path, environment, next) => {
      const items: Value[] = [];
      fork(new Frame(deliver, null, path, environment, next, items));
      run(input, undefined, environment, new Frame(append, null, undefined, environment, next, items));
    },
    single &&
      ((input, environment) => {
        const value = single(input, environment);
        return new JqArray(value === undefined ? [] : [value]);
      }),
  );
}

const countDown: Resume<number> = (value, path, frame) => {
  if (--frame.held <= 0) cut(frame.count);
  emit(frame.next, value, path);
};

/** Gives the first outputs of the body, and at least one. It is not run any further. */
export function take(
  count: number,
  body: Code,
  input: Value,
  path: Path | undefined,
  environment: Environment,
  next: Frame,
): void {
  const frame = new Frame(countDown, null, undefined, environment, next, count);
  frame.count = height();
  body.run(input, path, environment, frame);
}

export function first(body: Code): Code {
  return body.single
    ? body
    : { run: (input, path, environment, next) => take(1, body, input, path, environment, next) };
}
