// Functions about types, keys and paths.
import { EACH } from '../compile/access.ts';
import { update } from '../compile/assignment.ts';
import { type Code, code, computed, forEach, IDENTITY, immediate, recursive, transform } from '../compile/code.ts';
import { collect, conditional, pipe, select } from '../compile/control.ts';
import { Frame, Path, type Resume } from '../machine/frames.ts';
import { emit } from '../machine/machine.ts';
import { asKey, iterated, raise, refuse, refuseBoth } from '../values/errors.ts';
import { andThen, finish, type Lazy, mapSlowly, spend, spendOnText, type Work } from '../values/meter.ts';
import { equal, sortedKeys } from '../values/order.ts';
import { deletePaths, getPath, setPath } from '../values/paths.ts';
import { countCharacters } from '../values/text.ts';
import { isTruthy, JqArray, JqObject, numberIn, type TypeName, typeOf, type Value } from '../values/value.ts';
import { type Builtins, pure } from './define.ts';
import { map } from './generators.ts';

function isOfType(...types: TypeName[]): Code {
  return immediate((value) => types.includes(typeOf(value)));
}

export function lengthOf(value: Value): number {
  if (value instanceof JqArray) return value.items.length;
  if (value instanceof JqObject) return value.fields.size;
  if (typeof value === 'string') return countCharacters(value);
  return value === null ? 0 : Math.abs(numberIn(value) ?? refuse(value, 'has no length'));
}

function keysOf(value: Value): Value[] {
  if (!(value instanceof JqArray || value instanceof JqObject)) refuse(value, 'has no keys');
  spend(lengthOf(value) >> 1);
  return value instanceof JqArray ? value.items.map((_, index) => index) : [...value.fields.keys()];
}

function has(container: Value, key: Value): boolean {
  if (container instanceof JqObject && typeof key === 'string') return container.fields.has(key);
  const index = numberIn(key);
  if (container instanceof JqArray && index !== undefined) return index > -1 && index < container.items.length;
  return container !== null && raise(`Cannot check whether ${typeOf(container)} has a ${typeOf(key)} key`);
}

function* includes(whole: Value, part: Value): Work<boolean> {
  if (spend()) yield;
  if (whole instanceof JqObject && part instanceof JqObject) {
    for (const [key, wanted] of part.fields) {
      const found = whole.fields.get(key);
      if (found === undefined || !(yield* includes(found, wanted))) return false;
    }
    return true;
  }
  if (whole instanceof JqArray && part instanceof JqArray) {
    const { items } = whole;
    for (const wanted of part.items) {
      let index = 0;
      while (index < items.length && !(yield* includes(items[index], wanted))) index++;
      if (index === items.length) return false;
    }
    return true;
  }
  if (typeof whole !== 'string' || typeof part !== 'string') return yield* finish(equal(whole, part));
  spendOnText(whole.length);
  return whole.includes(part);
}

function contains(whole: Value, part: Value): Lazy<Value> {
  const isAlike = typeof whole === 'boolean' ? whole === part : typeOf(whole) === typeOf(part);
  return isAlike ? includes(whole, part) : refuseBoth(whole, part, 'cannot have their containment checked');
}

function* toEntries(container: Value): Work<Value> {
  const keys = keysOf(container);
  const values = iterated(container);
  const entry = (key: Value, at: number): Value =>
    new JqObject(new Map<string, Value>().set('key', key).set('value', values[at]));
  return new JqArray(yield* mapSlowly(keys, entry));
}

function* fromEntries(entries: Value): Work<Value> {
  const fields = new Map<string, Value>();
  for (const entry of iterated(entries)) {
    let key: Value = null;
    for (const name of ['key', 'Key', 'name', 'Name']) if (isTruthy((key = getPath(entry, [name])))) break;
    fields.set(asKey(key), getPath(entry, [has(entry, 'value') ? 'value' : 'Value']));
    if (spend()) yield fields;
  }
  return new JqObject(fields);
}

function keysIn(path: Value): readonly Value[] {
  return path instanceof JqArray ? path.items : raise('Path must be specified as an array');
}

const reportPath: Resume<undefined> = (value, path, frame) =>
  emit(frame.next, new JqArray(path!.keysTo(value)), frame.path);

function pathsOf({ run }: Code): Code {
  return {
    run: (input, path, environment, next) =>
      run(input, new Path(input), environment, new Frame(reportPath, null, path, environment, next, undefined)),
  };
}

function followPath(keys: Code): Code {
  const general = forEach(keys, (given, input, path, _environment, next) => {
    let [value, end] = [input, path];
    for (const key of keysIn(given)) {
      value = getPath(value, [key]);
      if (path?.leadsTo(input)) end = new Path(value, end, key);
    }
    emit(next, value, end);
  });
  return code(general, computed([keys], ([given], input) => getPath(input, keysIn(given))).single);
}

function deleteAll(input: Value, paths: Value): Lazy<Value> {
  if (!(paths instanceof JqArray)) raise('Paths must be specified as an array');
  const checked = (path: Value): JqArray =>
    path instanceof JqArray ? path : raise(`Path must be specified as array, not ${typeOf(path)}`);
  return deletePaths(input, paths.items.map(checked));
}

function walk(change: Code): Code {
  return recursive((self) => {
    const withinObjects = conditional(isOfType('object'), update(EACH, self), IDENTITY);
    return pipe(conditional(isOfType('array'), map(self), withinObjects), change);
  });
}

export const STRUCTURE: Builtins = {
  'type/0': pure(typeOf),
  'length/0': pure(lengthOf),
  'arrays/0': () => select(isOfType('array')),
  'objects/0': () => select(isOfType('object')),
  'iterables/0': () => select(isOfType('array', 'object')),
  'booleans/0': () => select(isOfType('boolean')),
  'numbers/0': () => select(isOfType('number')),
  'strings/0': () => select(isOfType('string')),
  'nulls/0': () => select(isOfType('null')),
  'values/0': () => select(immediate((value) => value !== null)),
  'scalars/0': () => select(isOfType('null', 'boolean', 'number', 'string')),
  'keys/0': pure((value) =>
    andThen(value instanceof JqObject ? sortedKeys(value) : keysOf(value), (keys) => new JqArray(keys)),
  ),
  'keys_unsorted/0': pure((value) => new JqArray(keysOf(value))),
  'has/1': pure(has),
  'in/1': pure((key, container) => has(container, key)),
  'contains/1': pure(contains),
  'inside/1': pure((part, whole) => contains(whole, part)),
  'to_entries/0': pure(toEntries),
  'from_entries/0': pure(fromEntries),
  'with_entries/1': (change) => pipe(transform(toEntries), pipe(map(change), transform(fromEntries))),
  'map_values/1': (change) => update(EACH, change),
  'walk/1': walk,
  'path/1': pathsOf,
  'getpath/1': followPath,
  'setpath/2': pure((input, path, value) => setPath(input, [...keysIn(path)], value)),
  'delpaths/1': pure(deleteAll),
  'del/1': (target) => computed([collect(pathsOf(target))], ([paths], input) => deleteAll(input, paths)),
  'paths/0': 'def paths: path(.[]? | ..);',
  'paths/1': 'def paths(wanted): path(.[]? | .. | select(wanted));',
  'leaf_paths/0': 'def leaf_paths: paths(scalars);',
  'pick/1':
    'def pick(wanted): . as $whole | reduce path(wanted) as $path (null; setpath($path; $whole | getpath($path)));',
  'tostream/0': `def tostream:
    def events($path):
      if isempty(.[]?) then [$path, .]
      else keys_unsorted as $keys | ($keys[] as $key | .[$key] | events($path + [$key])), [$path + $keys[-1:]] end;
    events([]);`,
  'fromstream/1': `def fromstream(events):
    foreach events as $event ([null, false];
      (if .[1] then null else .[0] end) as $partial
      | if $event | length == 2 then [($partial | setpath($event[0]; $event[1])), $event[0] == []]
        else [$partial, ($event[0] | length == 1)] end;
      select(.[1])[0]);`,
  'truncate_stream/1': `def truncate_stream(events):
    . as $depth | null | events | select(.[0] | length > $depth) | .[0] |= .[$depth:];`,
  'INDEX/1': 'def INDEX(key): INDEX(.[]; key);',
  'INDEX/2': 'def INDEX(rows; key): reduce rows as $row ({}; setpath([$row | key | tostring]; $row));',
  'JOIN/2': 'def JOIN($table; key): [JOIN($table; .[]; key)];',
  'JOIN/3': 'def JOIN($table; rows; key): rows as $row | [$row, $table[$row | key]];',
  'JOIN/4': 'def JOIN($table; rows; key; combine): JOIN($table; rows; key) | combine;',
};
