import type { Bytes } from '../../../grammar/bytes.ts';
import { Failure } from '../shared/errors.ts';

/** One end of a key. Fields and characters count from 1, and character 0 is the end of the field. */
export interface Position {
  readonly field: number;
  readonly character: number;
  readonly skipsBlanks: boolean;
}

export interface Key {
  readonly start: Position;
  /** Undefined for the end of the line. */
  readonly end: Position | undefined;
  /** The letters of the options that apply to it, such as `nr`. */
  readonly modifiers: string;
}

const POSITION = /^\s*\+?(\d*)(?:\.\s*\+?(\d*))?([bdfghiMnRrV]*)/;

interface WrittenPosition extends Position {
  readonly modifiers: string;
  readonly rest: Bytes;
}

function parsePosition(text: Bytes, specification: Bytes, isEnd: boolean): WrittenPosition {
  const [whole, field, character = isEnd ? '0' : '1', modifiers] = POSITION.exec(text)!;
  if (field === '' || character === '') {
    const place = field === '' ? (isEnd ? "after ','" : 'at field start') : "after '.'";
    const found = field === '' ? text : text.slice(text.indexOf('.') + 1);
    throw new Failure(`invalid number ${place}: invalid count at start of '${found}'`);
  }
  if (Number(field) === 0) throw invalid('field number is zero', specification);
  if (Number(character) === 0 && !isEnd) throw invalid('character offset is zero', specification);
  const skipsBlanks = modifiers.includes('b');
  return { field: Number(field), character: Number(character), skipsBlanks, modifiers, rest: text.slice(whole.length) };
}

function invalid(reason: string, specification: Bytes): Failure {
  return new Failure(`${reason}: invalid field specification '${specification}'`);
}

function parseKey(specification: Bytes): Key {
  const start = parsePosition(specification, specification, false);
  const end = start.rest[0] === ',' ? parsePosition(start.rest.slice(1), specification, true) : undefined;
  if ((end ?? start).rest !== '') throw invalid('stray character in field spec', specification);
  return { start, end, modifiers: start.modifiers + (end?.modifiers ?? '') };
}

/** A key with no modifier of its own takes the global ones. */
function inherit(key: Key, modifiers: string): Key {
  if (key.modifiers !== '') return key;
  const skipsBlanks = modifiers.includes('b');
  return { start: { ...key.start, skipsBlanks }, end: key.end && { ...key.end, skipsBlanks }, modifiers };
}

function checkModifiers({ modifiers }: Key): void {
  if ([/g/, /h/, /M/, /n/, /[diRV]/].filter((kind) => kind.test(modifiers)).length < 2) return;
  const letters = [...'dfghiMnRV'].filter((letter) => modifiers.includes(letter));
  throw new Failure(`options '-${letters.join('')}' are incompatible`);
}

/** The keys that lines are compared by, in turn. With `lastResort`, whole lines decide where those are equal. */
export function parseKeys(specifications: readonly Bytes[], modifiers: string, lastResort: boolean): Key[] {
  const keys = (specifications.length > 0 ? specifications : ['1']).map((text) => inherit(parseKey(text), modifiers));
  keys.forEach(checkModifiers);
  const isWholeLine = specifications.length === 0 && /^r*$/.test(modifiers);
  return lastResort && !isWholeLine ? [...keys, parseKey(modifiers.includes('r') ? '1r' : '1')] : keys;
}
