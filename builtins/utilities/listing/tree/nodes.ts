import type { Bytes } from '../../../../grammar/bytes.ts';
import type { FileStatus } from '../../../../src/runtime/host.ts';
import { compareVersions } from '../../shared/version-order.ts';
import { Failure } from '../../shared/errors.ts';
import { compare } from '../ls/order.ts';
import type { Args } from './options.ts';

export interface Node {
  /** For a root, the operand. */
  readonly name: Bytes;
  readonly path: Bytes;
  /** Undefined for a root that does not exist. */
  readonly status: FileStatus | undefined;
  readonly linkText?: Bytes;
  /** The status after following links. */
  readonly target: FileStatus | undefined;
  size: number;
  children: Node[];
  /** Why it was not entered. */
  note?: string;
}

export interface Totals {
  folders: number;
  files: number;
  size: number;
}

/** Writes one of tree's formats. */
export interface Printer {
  /** The pieces of the output for one operand. */
  tree(root: Node, isLast: boolean): Iterable<Bytes>;
  readonly opening: Bytes;
  closing(totals: Totals | undefined): Bytes;
}

export function isFolder({ target }: Node): boolean {
  return target?.kind === 'directory';
}

type Comparison = (a: Node, b: Node) => number;

const ORDERS = new Map<string, Comparison>([
  ['name', () => 0],
  ['version', (a, b) => compareVersions(a.name, b.name)],
  ['size', (a, b) => b.size - a.size],
  ['mtime', (a, b) => compare(a.status!.modified / 1_000_000_000n, b.status!.modified / 1_000_000_000n)],
  ['ctime', (a, b) => compare(a.status!.changed / 1_000_000_000n, b.status!.changed / 1_000_000_000n)],
]);

export function chooseOrder({ options, given }: Args): Comparison {
  const chosen = given.findLast(({ key }) => ['sort', 'unsorted', 'version', 'mtime', 'ctime'].includes(key));
  if (chosen?.key === 'unsorted') return () => 0;
  const word = chosen?.key === 'sort' ? chosen.value : (chosen?.key ?? 'name');
  const byKey = ORDERS.get(word);
  if (!byKey) throw new Failure(`Sort type '${word}' not valid, should be one of: ${[...ORDERS.keys()].join(',')}`);
  const grouping = given.findLast(({ key }) => key === 'foldersFirst' || key === 'filesFirst')?.key;
  const [rank, direction] = [grouping ? (grouping === 'filesFirst' ? 1 : -1) : 0, options.reverse ? -1 : 1];
  return (a, b) =>
    rank * (Number(isFolder(a)) - Number(isFolder(b))) || direction * (byKey(a, b) || compare(a.name, b.name));
}
