import { demand, spend } from './effort.ts';

/** What a small node takes with its compiled code, in bytes. */
const NODE_SIZE = 500;

/**
 * The list with an item added, which may be another list than the one given. The engine gives a list room for seventeen
 * items at its first `push`, and most lists in a tree hold one or two, so that room would be most of the tree's size.
 */
export function appended<T>(list: T[], item: T): T[] {
  switch (list.length) {
    case 0:
      return [item];
    case 1:
      return [list[0], item];
    case 2:
      return [list[0], list[1], item];
    case 3:
      return [list[0], list[1], list[2], item];
    default:
      spend(30);
      demand(NODE_SIZE * list.push(item));
      return list;
  }
}
