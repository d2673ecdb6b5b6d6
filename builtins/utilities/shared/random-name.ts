import type { Bytes } from '../../../grammar/bytes.ts';

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';

/** Letters and digits that nobody can guess, for the name of a temporary file. */
export function randomName(length: number): Bytes {
  const draw = (): string => LETTERS[crypto.getRandomValues(new Uint32Array(1))[0] % LETTERS.length];
  return Array.from({ length }, draw).join('');
}
