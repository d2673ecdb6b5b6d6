import type { Parameter, ParameterOperation } from '../../../grammar/ast.ts';
import { type Bytes, characterLength, isAscii } from '../../../grammar/bytes.ts';
import { spend } from '../../../grammar/effort.ts';
import { SHORT_TEXT } from '../../../grammar/long-text.ts';
import type { Shell } from '../../runtime/shell.ts';
import { chain } from '../../runtime/step.ts';
import { IndexedArray } from '../../state/arrays.ts';
import { ShellError } from '../../state/errors.ts';
import { add, type Integer, numberOf } from '../../state/integer.ts';
import { compileArithmetic } from '../arithmetic/load.ts';
import type { Edit } from './edits.ts';
import { collect, type Getter } from './getter.ts';
import { findVariable } from './namerefs.ts';

type Slice = ParameterOperation & { type: 'Slice' };

/** Where each character starts, and the end. */
function measure(text: Bytes): ArrayLike<number> {
  const offsets = text.length > SHORT_TEXT ? new Int32Array(text.length + 1) : [];
  let count = 0;
  for (let index = 0; index <= text.length; index += characterLength(text, index)) offsets[count++] = index;
  spend(count);
  return Array.isArray(offsets) ? offsets : offsets.subarray(0, count);
}

/** Undefined where characters are bytes. */
function characterOffsets(shell: Shell, text: Bytes): ArrayLike<number> | undefined {
  if (!shell.utf8) return undefined;
  // Loops take slice after slice of one text, so the last answer is kept.
  if (shell.measured?.text !== text) shell.measured = { text, offsets: isAscii(text) ? undefined : measure(text) };
  return shell.measured.offsets;
}

export function characterCount(shell: Shell, text: Bytes): number {
  const offsets = characterOffsets(shell, text);
  return offsets ? offsets.length - 1 : text.length;
}

function compileBounds({ offset, length }: Slice): Getter<Integer[]> {
  const words = length ? [offset, length] : [offset];
  const numbers = words.map(({ text }) => numberOf(text.trim()));
  return numbers.some(Number.isNaN) ? collect(words.map(compileArithmetic)) : () => numbers;
}

function negativeLength({ length }: Slice): never {
  throw new ShellError(`${length!.text}: substring expression < 0`);
}

/** Undefined where a negative length reaches back past the start. */
export function substring(shell: Shell, text: Bytes, offset: number, length: number | undefined): Bytes | undefined {
  const offsets = characterOffsets(shell, text);
  const count = offsets ? offsets.length - 1 : text.length;
  const start = offset < 0 ? count + offset : offset;
  if (start < 0 || start > count) return '';
  const end = length === undefined ? count : length < 0 ? count + length : Math.min(count, start + length);
  if (end < start) return undefined;
  return offsets ? text.slice(offsets[start], offsets[end]) : text.slice(start, end);
}

function sliceText(shell: Shell, text: Bytes, slice: Slice, bounds: Integer[]): Bytes {
  const length = bounds.length > 1 ? Number(bounds[1]) : undefined;
  return substring(shell, text, Number(bounds[0]), length) ?? negativeLength(slice);
}

export function compileTextSlice(slice: Slice): Getter<Edit> {
  return chain(compileBounds(slice), (shell, bounds) => (text: Bytes) => sliceText(shell, text, slice, bounds));
}

export function compileListSlice({ name, subscript }: Parameter, slice: Slice): Getter<readonly Bytes[]> {
  return chain(compileBounds(slice), (shell, bounds) => {
    const value = subscript ? findVariable(shell, name)?.value : shell.positional;
    if (typeof value !== 'object') return value === undefined ? [] : [sliceText(shell, value, slice, bounds)];
    const last = value instanceof IndexedArray ? value.last : 'count' in value ? value.count : value.size;
    const start = bounds[0] < 0 ? add(add(last, 1), bounds[0]) : bounds[0];
    if (start < 0 || start > last) return [];
    const length = Number(bounds[1] ?? Infinity);
    if (length < 0) negativeLength(slice);
    if (value instanceof IndexedArray) return value.slice(start, length);
    const first = Number(start);
    // Bash counts the items of an associative array from 1, and takes 0 as 1.
    if (!('count' in value))
      return value
        .values()
        .slice(Math.max(0, first - 1))
        .slice(0, length);
    return Array.from({ length: Math.min(length, value.count + 1 - first) }, (_, index) =>
      first + index === 0 ? shell.name : value.get(first + index)!,
    );
  });
}
