import type { Bytes } from '../../../grammar/bytes.ts';
import { Misuse } from './errors.ts';

/** The meaning of a word that an option takes. As with GNU, the word may be shortened while it stays clear. */
export function choose<Meaning>(word: Bytes, choices: Readonly<Record<string, Meaning>>, option: string): Meaning {
  if (Object.hasOwn(choices, word)) return choices[word];
  const names = Object.keys(choices);
  const meanings = new Set(names.filter((name) => name.startsWith(word)).map((name) => choices[name]));
  if (meanings.size === 1) return [...meanings][0];
  const fault = meanings.size === 0 ? 'invalid' : 'ambiguous';
  const rows = [...new Set(Object.values(choices))].map((meaning) =>
    names.flatMap((name) => (choices[name] === meaning ? `'${name}'` : [])).join(', '),
  );
  throw new Misuse([`${fault} argument '${word}' for '${option}'\nValid arguments are:`, ...rows].join('\n  - '));
}
