import type { Bytes } from '../../../grammar/bytes.ts';
import type { System } from '../../../src/runtime/host.ts';

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';

/** Letters and digits that nobody can guess, for the name of a temporary file. The system may have a quicker source. */
export function randomName(length: number, system?: System): Bytes {
  const numbers = new Uint16Array(Math.min(length, 255));
  if (!system?.fillRandomly?.(numbers)) crypto.getRandomValues(numbers);
  return Array.from({ length }, (_, index) => LETTERS[numbers[index % numbers.length] % LETTERS.length]).join('');
}
