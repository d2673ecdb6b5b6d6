import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { ancestorsOf } from '../../files/folders.ts';
import { baseName } from '../../shared/paths.ts';
import type { WorkTree } from './work-tree.ts';

/** Without so many leading components, or without all of them. Undefined where it has too few. */
export function stripped(name: Bytes | undefined, count: number | undefined): Bytes | undefined {
  const components = name?.split(/\/+/) ?? [];
  return (count === 0 ? name : components.slice(count ?? -1).join('/')) || undefined;
}

/** Whether a name leads out of the working folder, on any system. */
export function isDangerous(name: Bytes, hasDrives: boolean): boolean {
  return (hasDrives ? /^[/\\]|^[A-Za-z]:|(?:^|[/\\])\.\.(?![^/\\])/ : /^\/|(?:^|\/)\.\.(?![^/])/).test(name);
}

/** The one with the fewest components, and then the shortest. */
function simplest(names: readonly Bytes[]): Bytes | undefined {
  const depth = (name: Bytes): number => name.split('/').length;
  return names
    .toSorted((a, b) => depth(a) - depth(b) || baseName(a).length - baseName(b).length || a.length - b.length)
    .at(0);
}

/** Which of the names in a header is meant. One that exists is preferred, and then one that needs few new folders. */
export function* chooseName(tree: WorkTree, names: readonly Bytes[], mayBeNew: boolean): Task<Bytes | undefined> {
  const missing: number[] = [];
  for (const name of names) {
    let count = 0;
    for (const path of [...ancestorsOf(name), name]) if (!(yield* tree.status(path))) count++;
    missing.push(count);
  }
  const least = Math.min(...missing);
  return least === 0 || mayBeNew ? simplest(names.filter((_, index) => missing[index] === least)) : undefined;
}
