// The filters that extend a path: `.[key]` and `.[]`.
import { Frame, Path, type Resume } from '../machine/frames.ts';
import { emit, emitLazily, fork } from '../machine/machine.ts';
import { iterated } from '../values/errors.ts';
import { isWork } from '../values/meter.ts';
import { cannotIndex, lookUp } from '../values/paths.ts';
import { JqArray, JqObject, type Value } from '../values/value.ts';
import { type Code, code, forEach, IDENTITY, now } from './code.ts';

/** `target[key]`, where the key is computed from the same input as the target. */
export function index(target: Code, keyCode: Code, isOptional: boolean): Code {
  const access: Resume<Value> = (container, path, { next, held: key }) => {
    path?.checkAccess(container, key);
    const child = lookUp(container, key);
    if (child !== undefined) emitLazily(next, child, path && !isWork(child) ? new Path(child, path, key) : path);
    else if (!isOptional) cannotIndex(container, key);
  };
  const [getKey, getTarget] = [keyCode.single, target.single];
  return code(
    forEach(keyCode, (key, input, path, environment, next) =>
      target.run(input, path, environment, new Frame(access, null, undefined, environment, next, key)),
    ),
    getKey &&
      getTarget &&
      ((input, environment) => {
        const key = getKey(input, environment);
        if (key === undefined) return undefined;
        const container = target === IDENTITY ? input : getTarget(input, environment);
        if (container === undefined) return undefined;
        if (container instanceof JqObject && typeof key === 'string') return container.fields.get(key) ?? null;
        const child = lookUp(container, key);
        return child !== undefined ? now(child) : isOptional ? undefined : cannotIndex(container, key);
      }),
  );
}

/** The frame's input is an array of the children, and it holds their keys where a path needs them. */
const nextChild: Resume<readonly Value[] | undefined> = (children, path, frame) => {
  const { items } = children as JqArray;
  const at = frame.count++;
  if (frame.count < items.length) fork(frame);
  emit(frame.next, items[at], path && new Path(items[at], path, frame.held ? frame.held[at] : at));
};

function iteration(isOptional: boolean): Code {
  return {
    run(input, path, environment, next) {
      path?.checkAccess(input);
      if (isOptional && !(input instanceof JqArray || input instanceof JqObject)) return;
      const children = input instanceof JqArray ? input : new JqArray(iterated(input) as Value[]);
      const keys = path && input instanceof JqObject ? [...input.fields.keys()] : undefined;
      if (children.items.length > 0)
        nextChild(children, path, new Frame(nextChild, children, path, environment, next, keys));
    },
  };
}

/** `.[]` and `.[]?` */
export const EACH = iteration(false);
export const EACH_IF_ANY = iteration(true);
