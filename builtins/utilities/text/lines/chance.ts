import type { Account } from '../../../../src/runtime/budget/account.ts';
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

/** What an entry of a map takes, as a multiple of a 32-bit number. */
const ENTRY_WORDS = 16;

/** A card for every place, in the form of a map. 0 stands for one that has not been moved. */
function fullDeck(size: number): Deck {
  const cards = new Uint32Array(size);
  return {
    get: (place) => (cards[place] === 0 ? undefined : cards[place] - 1),
    set: (place, card) => (cards[place] = card + 1),
    delete() {},
  };
}

interface Deck {
  get(place: number): number | undefined;
  set(place: number, card: number): unknown;
  delete(place: number): unknown;
}

/** Deals `count` of the numbers below `size` in a random order. Where they are few, it needs memory only for those. */
export function dealer(chance: Chance, size: number, count: number, budget: Account): () => Task<number> {
  const isDense = size <= ENTRY_WORDS * count && size < 2 ** 31;
  budget.charge(4 * (isDense ? size : ENTRY_WORDS * count));
  const moved = isDense ? fullDeck(size) : new Map<number, number>();
  let dealt = 0;
  return function* () {
    const place = dealt + (yield* settle(chance(size - dealt)));
    const card = moved.get(place) ?? place;
    moved.set(place, moved.get(dealt) ?? dealt);
    moved.delete(dealt++);
    return card;
  };
}
