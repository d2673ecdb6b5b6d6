import type { Bytes } from '../../../grammar/bytes.ts';
import { foresee } from '../../../grammar/effort.ts';

const EXTENSION = /^[A-Za-z~][A-Za-z0-9~]*$/;

/** What stands for the end of a run of non-digits. Only a tilde ranks below it. */
const RUN_END = '\x02';

/** The name without its extensions, such as `.tar.gz`. */
function stem(name: Bytes): Bytes {
  let end = name.length;
  for (let dot; end > 0 && (dot = name.lastIndexOf('.', end - 1)) >= 0 && EXTENSION.test(name.slice(dot + 1, end));)
    end = dot;
  return name.slice(0, end);
}

/** A tilde comes first, then the end of the run, then letters, then every other byte. */
function rankRun(run: Bytes): string {
  return run.replace(/[^A-Za-z]/g, (byte) => (byte === '~' ? '\x01' : `\x7f${byte}`)) + RUN_END;
}

/** The length goes first, so that a longer number is a greater one. */
function rankNumber(digits: Bytes): string {
  const { length } = digits;
  return '\xff'.repeat(Math.floor(length / 255)) + String.fromCharCode(length % 255) + digits;
}

/** A version is runs of non-digits and numbers in turn. A missing number counts as 0. */
function rank(version: Bytes): string {
  const ranked = (version || '0').replace(
    /(?=[^])(\D*)0*(\d*)/g,
    (_, run: Bytes, digits: Bytes) => rankRun(run) + rankNumber(digits),
  );
  return ranked + RUN_END;
}

/**
 * A text whose plain order is GNU's version order, for sorting many names. The empty name, `.`, `..` and hidden names
 * come first, and extensions count only between names that are otherwise equal.
 */
export function versionKey(name: Bytes): string {
  const special = ['', '.', '..'].indexOf(name);
  if (special >= 0) return String(special);
  foresee(30 * name.length);
  return (name[0] === '.' ? '3' : '4') + rank(stem(name)) + rank(name);
}

/** The order of `sort -V` and `ls -v`. Names that differ only in leading zeros are equal. */
export function compareVersions(a: Bytes, b: Bytes): number {
  const [first, second] = [versionKey(a), versionKey(b)];
  return first < second ? -1 : first > second ? 1 : 0;
}
