import { Frame, Path, type Resume } from '../machine/frames.ts';
import { cut, emitLazily, fork, height } from '../machine/machine.ts';
import type { Operation } from '../values/operators.ts';
import { deletePaths, getPath, setPath } from '../values/paths.ts';
import { JqArray, type Value } from '../values/value.ts';
import { attempt, type Code, forEach, type Stage, TOO_LONG } from './code.ts';

/** An assignment under way. The paths are those of its input, and the changes add up in `result`. */
interface Edit {
  result: Value;
  /** The value of the right side, where that is computed once. */
  readonly operand: Value;
  deleted: JqArray[] | undefined;
}

type Change = (keys: Value[], frame: Frame<Edit>) => void;

const conclude: Resume<Edit> = (_input, path, { next, held: { result, deleted } }) =>
  emitLazily(next, deleted ? deletePaths(result, deleted) : result, path);

function editing(target: Code, change: Change): Stage<Value> {
  const visit: Resume<Edit> = (value, path, frame) => change(path!.keysTo(value), frame);
  return (input, path, environment, next, operand = null) => {
    const edit: Edit = { result: input, operand, deleted: undefined };
    fork(new Frame(conclude, null, path, environment, next, edit));
    target.run(input, new Path(input), environment, new Frame(visit, null, undefined, environment, next, edit));
  };
}

function withOperand(right: Code, edit: Stage<Value>): Code {
  return {
    run: forEach(right, (operand, input, path, environment, next) => edit(input, path, environment, next, operand)),
  };
}

/** No value deletes what is there, once all paths have been visited. */
function store(edit: Edit, keys: Value[], value: Value | undefined): void {
  if (value === undefined) (edit.deleted ??= []).push(new JqArray(keys));
  else edit.result = setPath(edit.result, keys, value);
}

const storeFirst: Resume<[Edit, Value[]]> = (value, _path, { held: [edit, keys], count }) => {
  cut(count);
  store(edit, keys, value);
};

const storeNothing: Resume<[Edit, Value[]]> = (_input, _path, { held: [edit, keys] }) => store(edit, keys, undefined);

/** A frame that stores the first value which it is given. */
function receiver(keys: Value[], { environment, next, held: edit }: Frame<Edit>): Frame {
  const frame = new Frame<[Edit, Value[]]>(storeFirst, null, undefined, environment, next, [edit, keys]);
  frame.count = height();
  fork(new Frame(storeNothing, null, undefined, environment, next, frame.held));
  return frame;
}

/** `target = right` */
export function assign(target: Code, right: Code): Code {
  return withOperand(
    right,
    editing(target, (keys, { held: edit }) => store(edit, keys, edit.operand)),
  );
}

/** `target += right` and its like. */
export function assignWith(operation: Operation, target: Code, right: Code): Code {
  const change: Change = (keys, frame) => {
    const { result, operand } = frame.held;
    emitLazily(receiver(keys, frame), operation(getPath(result, keys), operand), undefined);
  };
  return withOperand(right, editing(target, change));
}

/** `target |= right` */
export function update(target: Code, { run, single }: Code): Code {
  const edit = editing(target, (keys, frame) => {
    const former = getPath(frame.held.result, keys);
    const value = single ? attempt(single, former, frame.environment) : TOO_LONG;
    if (value === TOO_LONG) run(former, undefined, frame.environment, receiver(keys, frame));
    else store(frame.held, keys, value);
  });
  return { run: edit };
}
