import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Entry } from '../shared/tree-walk.ts';
import type { Destination } from './destinations.ts';
import { execute } from './exec.ts';
import { printListing } from './listing.ts';
import type { Predicate, Primaries, Words } from './primary.ts';
import { printFormatted } from './printf.ts';
import { Quit, type Search } from './search.ts';

export function printPath(destination: Destination): Predicate {
  return (entry) => destination.print(`${destination.shown(entry.path)}\n`);
}

/** Each action that prints has a twin that takes a file: `-print` and `-fprint`. */
function printing(name: string, compile: (to: Destination, search: Search, words: Words) => Predicate): Primaries {
  return {
    [`-${name}`]: (words, search) => compile(search.destinations.standard, search, words),
    [`-f${name}`]: (words, search) => compile(search.destinations.file(words.take()), search, words),
  };
}

function remove(entry: Entry, search: Search): boolean {
  const { context } = search;
  if (entry.path === '.') return true;
  try {
    const isFolder = entry.kind === 'directory' && (!entry.isFollowed || entry.lookUp(false).kind === 'directory');
    if (isFolder) context.files.removeDirectory(entry.location);
    else context.files.removeFile(entry.location);
    return true;
  } catch (error) {
    if (search.ignoresVanished && isSystemError(error, 'ENOENT')) return true;
    context.report(`cannot delete ${search.quote(entry.path)}`, error);
    return false;
  }
}

export const ACTIONS: Primaries = {
  ...printing('print', printPath),
  ...printing('print0', (destination) => (entry) => destination.print(`${entry.path}\0`)),
  ...printing('printf', (destination, search, words) => printFormatted(words.take(), destination, search)),
  ...printing('ls', printListing),
  '-exec': execute({ isLocal: false, asks: false }),
  '-execdir': execute({ isLocal: true, asks: false }),
  '-ok': execute({ isLocal: false, asks: true }),
  '-okdir': execute({ isLocal: true, asks: true }),
  '-delete': (_, search) => (entry) => remove(entry, search),
  '-prune': (_, search) => () => {
    search.prune();
    return true;
  },
  '-quit': () => () => {
    throw new Quit();
  },
};
