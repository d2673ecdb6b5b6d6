import { type Bytes, characterLength, codePointAt, encodeCodePoint } from '../../../../grammar/bytes.ts';
import { Malformed } from '../json/builders.ts';
import { parseValue } from '../json/reader.ts';
import { toJson, toText } from '../json/writer.ts';
import { iterated, raise, refuse } from '../values/errors.ts';
import { andThen, type Lazy, spend, spendOnText, type Work } from '../values/meter.ts';
import { parseNumber } from '../values/numbers.ts';
import { add, checkLength, split } from '../values/operators.ts';
import { REPLACEMENT } from '../values/text.ts';
import { JqArray, JqObject, numberIn, type Value } from '../values/value.ts';
import { type Builtins, pure } from './define.ts';
import { formatted, rewrite } from './formats.ts';

function textFor(value: Value, complaint: Bytes): Bytes {
  if (typeof value !== 'string') raise(complaint);
  spendOnText(value.length);
  return value;
}

function* fromJson(text: Value): Work<Value> {
  if (typeof text !== 'string') refuse(text, 'only strings can be parsed');
  try {
    return yield* parseValue(text);
  } catch (error) {
    if (error instanceof Malformed) raise(`${error.message} (while parsing '${text}')`);
    throw error;
  }
}

function toNumber(value: Value): Lazy<Value> {
  const checked = (result: Value): Value =>
    numberIn(result) === undefined ? refuse(value, 'cannot be parsed as a number') : result;
  return typeof value === 'string' ? (parseNumber(value) ?? andThen(fromJson(value), checked)) : checked(value);
}

function toBoolean(value: Value): Value {
  if (value === 'true' || value === 'false') return value === 'true';
  return typeof value === 'boolean' ? value : refuse(value, 'cannot be parsed as a boolean');
}

function* explode(value: Value): Work<Value> {
  const text = textFor(value, 'explode input must be a string');
  const points: number[] = [];
  for (let index = 0, length; index < text.length; index += length) {
    points.push(codePointAt(text, index, (length = characterLength(text, index))));
    if (spend()) yield points;
  }
  return new JqArray(points);
}

function* implode(value: Value): Work<Value> {
  if (!(value instanceof JqArray)) raise('implode input must be an array');
  let text = '';
  for (const item of value.items) {
    const point = Math.trunc(numberIn(item) ?? NaN);
    if (Number.isNaN(point)) refuse(item, "can't be imploded, unicode codepoint needs to be numeric");
    text += point < 0 || point > 0x10ffff || (point >= 0xd800 && point < 0xe000) ? REPLACEMENT : encodeCodePoint(point);
    if (spend()) yield text;
  }
  checkLength(text.length);
  return text;
}

function* join(list: Value, separator: Value): Work<Value> {
  let text: Value | undefined;
  for (const item of iterated(list)) {
    const isKept = item instanceof JqArray || item instanceof JqObject;
    text = add(
      text === undefined ? '' : add(text, separator),
      item === null || isKept ? item : (toText(item) as Bytes),
    );
    if (spend()) yield text;
  }
  return text ?? '';
}

function withoutPrefix(text: Value, prefix: Value): Value {
  return typeof text === 'string' && typeof prefix === 'string' && text.startsWith(prefix)
    ? text.slice(prefix.length)
    : text;
}

function withoutSuffix(text: Value, suffix: Value): Value {
  const applies = typeof text === 'string' && typeof suffix === 'string' && text.endsWith(suffix);
  return applies ? text.slice(0, text.length - suffix.length) : text;
}

function trim(value: Value, atStart: boolean, atEnd: boolean): Value {
  const text = textFor(value, 'trim input must be a string');
  let [start, end] = [0, text.length];
  while (atStart && start < end && ' \t\n\v\f\r'.includes(text[start])) start++;
  while (atEnd && start < end && ' \t\n\v\f\r'.includes(text[end - 1])) end--;
  return text.slice(start, end);
}

function changeCase(value: Value, letters: RegExp, change: (run: Bytes) => Bytes): Lazy<Value> {
  return rewrite(textFor(value, 'explode input must be a string'), (piece) => piece.replace(letters, change));
}

function ofTwoStrings(complaint: Bytes, compute: (text: Bytes, other: Bytes) => Lazy<Value>): Builtins[string] {
  return pure((text, other) => compute(textFor(text, complaint), textFor(other, complaint)));
}

export const STRINGS: Builtins = {
  'tostring/0': pure(toText),
  'tojson/0': pure((value) => toJson(value)),
  'fromjson/0': pure(fromJson),
  'tonumber/0': pure(toNumber),
  'toboolean/0': pure(toBoolean),
  'format/1': pure((value, name) =>
    typeof name === 'string' ? formatted(name, value) : refuse(name, 'is not a valid format'),
  ),
  'utf8bytelength/0': pure((text) =>
    typeof text === 'string' ? text.length : refuse(text, 'only strings have UTF-8 byte length'),
  ),
  'explode/0': pure(explode),
  'implode/0': pure(implode),
  'ascii_downcase/0': pure((text) => changeCase(text, /[A-Z]+/g, (run) => run.toLowerCase())),
  'ascii_upcase/0': pure((text) => changeCase(text, /[a-z]+/g, (run) => run.toUpperCase())),
  'startswith/1': ofTwoStrings('startswith() requires string inputs', (text, prefix) => text.startsWith(prefix)),
  'endswith/1': ofTwoStrings('endswith() requires string inputs', (text, suffix) => text.endsWith(suffix)),
  'split/1': ofTwoStrings('split input and separator must be strings', split),
  'join/1': pure(join),
  'ltrimstr/1': pure(withoutPrefix),
  'rtrimstr/1': pure(withoutSuffix),
  'trimstr/1': pure((text, edge) => withoutSuffix(withoutPrefix(text, edge), edge)),
  'trim/0': pure((text) => trim(text, true, true)),
  'ltrim/0': pure((text) => trim(text, true, false)),
  'rtrim/0': pure((text) => trim(text, false, true)),
};
