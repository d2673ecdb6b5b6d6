import type { Bytes } from '../../../../grammar/bytes.ts';
import { foresee } from '../../../../grammar/effort.ts';
import { Failure } from '../../shared/errors.ts';

export const ALPHABETS = { letters: 'abcdefghijklmnopqrstuvwxyz', decimal: '0123456789', hex: '0123456789abcdef' };

export interface Naming {
  readonly prefix: Bytes;
  readonly ending: Bytes;
  readonly alphabet: Bytes;
  /** The first suffix, as it was given. */
  readonly start: Bytes | undefined;
  readonly length: number | undefined;
  /** How many names are needed, where that is known. */
  readonly count: number | undefined;
}

const DEFAULT_LENGTH = 2;

/** Gives the names of the pieces in turn: `xaa`, `xab` and so on. */
export function nameMaker({ prefix, ending, alphabet, start, length: given, count }: Naming): () => Bytes {
  const radix = alphabet.length;
  if (ending.includes('/')) throw new Failure(`invalid suffix '${ending}', contains directory separator`);
  if ([...(start ?? '')].some((digit) => !alphabet.includes(digit)))
    throw new Failure(`'${start}': invalid start value for numerical suffix`);
  if (given && given >= 2 ** 31) throw new Failure(`invalid suffix length: '${given}'`);
  let next = parseInt(start ?? '0', radix);
  const needed = count === undefined ? 0 : (count - 1 + (next < count ? next : 0)).toString(radix).length;
  if (given && given < needed) throw new Failure(`the suffix length needs to be at least ${needed}`);
  let length = given || Math.max(DEFAULT_LENGTH, needed);
  if (next >= radix ** length) throw new Failure('numerical suffix start value is too large for the suffix length');
  const widens = !given && start === undefined && count === undefined;
  let stem = prefix;
  return () => {
    // The last letter is kept to lead longer suffixes, so that the names still sort in order: xyz, xzaaa.
    if (widens && next === (radix - 1) * radix ** (length - 1))
      [stem, length, next] = [stem + alphabet[radix - 1], length + 1, 0];
    if (next >= radix ** length) throw new Failure('output file suffixes exhausted');
    foresee(20 * length);
    const digits = [...(next++).toString(radix).padStart(length, '0')];
    return stem + digits.map((digit) => alphabet[parseInt(digit, radix)]).join('') + ending;
  };
}
