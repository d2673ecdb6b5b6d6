import fs from 'node:fs';
import { attempt } from './native.ts';

// Finds the inherited descriptors where there is no /proc, as on macOS, by asking for the status of each.

/** Without /dev/fd to list them, descriptors below this are tried. Each miss costs an exception. */
const PROBED = 64;

export interface Probed {
  readonly number: number;
  /** An event queue is the runtime's kqueue, epoll or eventfd. */
  readonly kind: 'event queue' | 'read end' | 'write end' | 'other';
  /** Linux gives both ends of a pipe the same one, and macOS does not. */
  readonly identity: string;
  /** All its times are later than the start of this process. */
  readonly isNew: boolean;
}

/**
 * The runtime takes the lowest free numbers, and an event queue first. So its pipes lie between that and `firstOwn`, the
 * first descriptor that the shell opened, and there they are the ones that are new or of which both ends are here.
 */
export function inheritedAmong(all: readonly Probed[], firstOwn: number): number[] {
  const queues = all.filter(({ kind }) => kind === 'event queue');
  const firstQueue = Math.min(...queues.map(({ number }) => number));
  const suspects = all.filter(({ number, kind }) => number > firstQueue && number < firstOwn && kind !== 'other');
  const runtimes = suspects.filter(
    (end) => end.isNew || suspects.some(({ kind, identity }) => identity === end.identity && kind !== end.kind),
  );
  return all.filter((entry) => !queues.includes(entry) && !runtimes.includes(entry)).map(({ number }) => number);
}

function kindOf(number: number, stats: fs.Stats): Probed['kind'] {
  // Linux gives an event queue no type, and macOS calls it a pipe without permissions.
  if ((stats.mode & fs.constants.S_IFMT) === 0 || stats.mode === fs.constants.S_IFIFO) return 'event queue';
  if (!stats.isFIFO()) return 'other';
  return attempt(() => fs.writeSync(number, '')) === undefined ? 'read end' : 'write end';
}

/** `own` are the descriptors that the shell has opened so far. */
export function probeDescriptors(own: readonly number[]): number[] {
  const started = Date.now() - process.uptime() * 1000;
  const listed = attempt(() => fs.readdirSync('/dev/fd'))?.map(Number) ?? [];
  // The BSDs list only 0, 1 and 2 unless they have been set up to do more.
  const numbers =
    listed.length > 3 ? listed.sort((a, b) => a - b) : Array.from({ length: PROBED }, (_, index) => index);
  const all = numbers.flatMap((number): Probed[] => {
    const stats = number > 2 && !own.includes(number) && attempt(() => fs.fstatSync(number));
    if (!stats) return [];
    const isNew = Math.min(stats.atimeMs, stats.mtimeMs, stats.ctimeMs) >= started;
    return [{ number, kind: kindOf(number, stats), identity: `${stats.dev}:${stats.ino}`, isNew }];
  });
  return inheritedAmong(all, Math.min(...own));
}
