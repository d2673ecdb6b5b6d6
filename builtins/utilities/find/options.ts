import { Failure } from '../shared/errors.ts';
import { Information } from '../shared/options.ts';
import type { Primaries, Primary, Words } from './primary.ts';
import { REGEX_TYPES } from './regex-types.ts';
import type { Search } from './search.ts';

function levels(words: Words, search: Search): number {
  const text = words.take();
  if (/^\d+$/.test(text) && Number(text) >= 2 ** 31) throw new Failure(`${text}: Numerical result out of range`);
  if (/^\d+$/.test(text)) return Number(text);
  throw new Failure(`Expected a positive decimal integer argument to ${words.primary}, but got ${search.quote(text)}`);
}

/** An option that holds for the whole search, wherever it stands. */
function global(set: (search: Search, words: Words) => unknown): Primary {
  return (words, search) => {
    const earlier = [...search.used].find((word) => !(word in OPTIONS));
    if (earlier) search.advise(`${words.primary} comes after ${earlier}, but it applies to the whole expression`);
    set(search, words);
  };
}

function inform(kind: 'help' | 'version'): Primary {
  return () => {
    throw new Information(kind);
  };
}

export const OPTIONS: Primaries = {
  '-d': global((search) => (search.contentsFirst = true)),
  '-daystart': (_, search) => void (search.countsFromMidnight = true),
  '-depth': global((search) => (search.contentsFirst = true)),
  '-files0-from': global((search, words) => (search.rootList = words.take())),
  '-follow': (_, search) => void (search.following = 'always'),
  '-help': inform('help'),
  '--help': inform('help'),
  '-ignore_readdir_race': global((search) => (search.ignoresVanished = true)),
  '-maxdepth': global((search, words) => (search.maxDepth = levels(words, search))),
  '-mindepth': global((search, words) => (search.minDepth = levels(words, search))),
  '-mount': global((search) => (search.staysOnDevice = true)),
  '-noignore_readdir_race': global((search) => (search.ignoresVanished = false)),
  // It turns off a guess from the link counts of folders, which this walk never makes.
  '-noleaf': global(() => {}),
  '-nowarn': (_, search) => void (search.givesAdvice = false),
  '-regextype': (words, search) => {
    search.regexType = words.take();
    if (REGEX_TYPES.has(search.regexType)) return;
    const known = [...REGEX_TYPES.keys()].map((type) => search.quote(type)).join(', ');
    throw new Failure(`Unknown regular expression type ${search.quote(search.regexType)}; valid types are ${known}.`);
  },
  '-version': inform('version'),
  '--version': inform('version'),
  '-warn': (_, search) => void (search.givesAdvice = true),
  '-xdev': global((search) => (search.staysOnDevice = true)),
};
