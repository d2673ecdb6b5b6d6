import type { Bytes } from '../../../../grammar/bytes.ts';
import { compareVersions } from '../../shared/version-order.ts';
import type { Item } from './inspector.ts';
import type { Settings } from './settings.ts';

export function compare<Value extends Bytes | number | bigint>(a: Value, b: Value): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function extension({ name }: Item): Bytes {
  return name.includes('.') ? name.slice(name.lastIndexOf('.')) : '';
}

function isFolder({ kind, target }: Item): boolean {
  return (target?.kind ?? kind) === 'directory';
}

/** Sorts in place. Names settle ties, and folders that go first do so in either direction. */
export function sortItems(items: Item[], { order, time, options }: Settings, widthOf: (item: Item) => number): Item[] {
  if (order === 'none') return items;
  const byKey = {
    name: (): number => 0,
    size: (a: Item, b: Item): number => (b.status?.size ?? 0) - (a.status?.size ?? 0),
    time: (a: Item, b: Item): number => compare(b.status?.[time] ?? 0n, a.status?.[time] ?? 0n),
    version: (a: Item, b: Item): number => compareVersions(a.name, b.name),
    extension: (a: Item, b: Item): number => compare(extension(a), extension(b)),
    width: (a: Item, b: Item): number => widthOf(a) - widthOf(b),
  }[order];
  items.sort((a, b) => byKey(a, b) || compare(a.name, b.name));
  if (options.reverse) items.reverse();
  return options.foldersFirst ? items.sort((a, b) => Number(isFolder(b)) - Number(isFolder(a))) : items;
}
