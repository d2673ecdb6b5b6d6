import type { Bytes } from '../../../grammar/bytes.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import { parseCount } from '../shared/numbers.ts';
import type { Arguments } from '../shared/options.ts';

/** An option that is also a key's modifier is declared under its letter. */
export const OPTIONS = {
  b: { short: 'b', long: 'ignore-leading-blanks', help: 'skip the blanks at the start of a key' },
  d: { short: 'd', long: 'dictionary-order', help: 'compare only blanks, letters and digits' },
  f: { short: 'f', long: 'ignore-case', help: 'treat lower case as upper case' },
  g: { short: 'g', long: 'general-numeric-sort', help: 'compare floating-point numbers, such as 1e-3' },
  h: { short: 'h', long: 'human-numeric-sort', help: 'compare sizes, such as 2K and 1G' },
  i: { short: 'i', long: 'ignore-nonprinting', help: 'compare only printable characters' },
  M: { short: 'M', long: 'month-sort', help: 'compare the names of months' },
  n: { short: 'n', long: 'numeric-sort', help: 'compare decimal numbers' },
  R: { short: 'R', long: 'random-sort', help: 'shuffle, and keep equal keys together' },
  r: { short: 'r', long: 'reverse', help: 'reverse the order' },
  V: { short: 'V', long: 'version-sort', help: 'compare version numbers within text' },
  sort: { long: 'sort', value: 'KIND', help: 'general-numeric, human-numeric, month, numeric, random or version' },
  key: {
    short: 'k',
    long: 'key',
    value: 'KEY',
    help: 'compare by FIELD[.CHAR][MODIFIERS][,FIELD[.CHAR][MODIFIERS]]; also +POS -POS',
  },
  separator: { short: 't', long: 'field-separator', value: 'BYTE', help: 'split fields here, not before blanks' },
  stable: { short: 's', long: 'stable', help: 'keep lines with equal keys in their order' },
  unique: { short: 'u', long: 'unique', help: 'keep the first of the lines with equal keys' },
  zero: { short: 'z', long: 'zero-terminated', help: 'lines end with NUL' },
  check: { short: 'c', help: 'report the first line out of order, and do not sort' },
  checkQuietly: { short: 'C', help: 'like -c, but tell only by the status' },
  checkMode: { long: 'check', value: 'MODE', optional: true, help: 'diagnose-first for -c, or quiet or silent for -C' },
  merge: { short: 'm', long: 'merge', help: 'merge files that are sorted already' },
  output: { short: 'o', long: 'output', value: 'FILE', help: 'write to this file, which may be an input' },
  list: { long: 'files0-from', value: 'FILE', help: 'read the names of the inputs from here, each ended by NUL' },
  randomSource: { long: 'random-source', value: 'FILE', help: 'let the first bytes of this file decide the shuffle' },
  memory: { short: 'S', long: 'buffer-size', value: 'SIZE', help: 'use temporary files past this much memory' },
  folder: { short: 'T', long: 'temporary-directory', value: 'DIR', help: 'put temporary files here, not in TMPDIR' },
  width: { long: 'batch-size', value: 'N', help: 'merge this many inputs at a time' },
  compressor: { long: 'compress-program', value: 'PROGRAM', help: 'accepted; temporary files are not compressed' },
  parallel: { long: 'parallel', value: 'N', help: 'use at most this many threads' },
} as const;

type Given = Arguments<typeof OPTIONS>['given'];

const KINDS = { 'general-numeric': 'g', 'human-numeric': 'h', month: 'M', numeric: 'n', random: 'R', version: 'V' };
const CHECKS = { 'diagnose-first': 'c', quiet: 'C', silent: 'C' };
/** The default, and also the most: a larger batch is no faster than a merge, and growing it would stall other jobs. */
const MEMORY = 64 << 20;
const LEAST_MEMORY = 1 << 10;

function choose(choices: Readonly<Record<string, string>>, word: Bytes, option: string): string {
  const matches = Object.keys(choices).filter((name) => name.startsWith(word));
  if (matches.length !== 1) throw new Misuse(`invalid argument '${word}' for '--${option}'`, 1);
  return choices[matches[0]];
}

export function valuesOf(given: Given, option: keyof typeof OPTIONS): Bytes[] {
  return given.filter(({ key }) => key === option).map(({ value }) => value);
}

/** The value of an option that may be repeated, but not changed. */
export function soleValue(values: readonly Bytes[], conflict: string): Bytes | undefined {
  if (values.some((value) => value !== values[0])) throw new Failure(conflict);
  return values[0];
}

export function globalModifiers(given: Given): string {
  return given
    .map(({ key, value }) => (key === 'sort' ? choose(KINDS, value, key) : key.length === 1 ? key : ''))
    .join('');
}

/** `c`, `C` or undefined. */
export function checkLetter(given: Given): string | undefined {
  const letters = given.flatMap(({ key, value }) => {
    if (key === 'checkMode') return choose(CHECKS, value || 'diagnose-first', 'check');
    return key === 'check' || key === 'checkQuietly' ? OPTIONS[key].short : [];
  });
  return soleValue(letters, "options '-cC' are incompatible");
}

export function fieldSeparator(given: Given): Bytes | undefined {
  const separators = valuesOf(given, 'separator').map((value) => {
    if (value.length === 1 || value === '\\0') return value === '\\0' ? '\0' : value;
    throw new Failure(value === '' ? 'empty tab' : `multi-character tab '${value}'`);
  });
  return soleValue(separators, 'incompatible tabs');
}

/** A bare number counts kibibytes. */
export function memoryBudget(size: Bytes = '100%'): number {
  const [, digits, unit] = /^\s*\+?(\d+)([%bkKmMgGtTPEZY]?)$/.exec(size) ?? [];
  if (digits === undefined) throw new Failure(`invalid -S argument '${size}'`);
  if (unit === '%') return MEMORY;
  const bytes = Number(digits) * 1024 ** 'BKMGTPEZY'.indexOf(unit.toUpperCase() || 'K');
  return Math.max(LEAST_MEMORY, Math.min(MEMORY, bytes));
}

export function mergeWidth(width: Bytes = '16'): number {
  return parseCount(width, '--batch-size argument', 2);
}
