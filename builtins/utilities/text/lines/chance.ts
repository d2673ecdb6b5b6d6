import { settle, type Step, type Task } from '../../../../src/runtime/step.ts';
import { Failure } from '../../shared/errors.ts';
import type { Input } from '../../shared/input.ts';
import { quoted } from '../../shared/quote.ts';
import { naming } from '../streams.ts';

/** Gives a whole number from 0 to `choices - 1`, each as likely as any other. */
export type Chance = (choices: number) => Step<number>;

export const pseudoRandom: Chance = (choices) => Math.floor(Math.random() * choices);

/**
 * Draws from the bytes of a file. They are read as digits of a number, and what one draw leaves of that number is used
 * for the next, as in GNU's shuf, so that the same file gives the same order.
 */
export function chanceFrom(source: Input): Chance {
  // `value` is equally likely to be anything below `span`.
  let [value, span] = [0n, 1n];
  return function* (count) {
    for (const choices = BigInt(count); ;) {
      while (span < choices) {
        const byte = yield* naming(source.name, source.read(1));
        if (byte === '') throw new Failure(`${quoted(source.name)}: end of file`);
        [value, span] = [256n * value + BigInt(byte.charCodeAt(0)), 256n * span];
      }
      const [drawn, spare] = [value % choices, span % choices];
      const isFair = value < span - spare;
      [value, span] = isFair ? [value / choices, span / choices] : [drawn, spare];
      if (isFair) return Number(drawn);
    }
  };
}

/** Deals the numbers below `size` in a random order. It needs memory only for those that it has dealt. */
export function dealer(chance: Chance, size: number): () => Task<number> {
  const moved = new Map<number, number>();
  let dealt = 0;
  return function* () {
    const place = dealt + (yield* settle(chance(size - dealt)));
    const card = moved.get(place) ?? place;
    moved.set(place, moved.get(dealt) ?? dealt);
    moved.delete(dealt++);
    return card;
  };
}
