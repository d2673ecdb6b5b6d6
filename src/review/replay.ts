import type { Bytes } from '../../grammar/bytes.ts';
import type { Difference } from './differences.ts';
import { folderOf, nameOf, namesIn } from './paths.ts';

/** Keeps the names that break a circle of renames apart from any that a folder has. */
const TOKEN = Math.random().toString(36).slice(2, 10);
/** A longer chain of renames, each into the place of the next, is broken like a circle, to spare the stack. */
const LONGEST_CHAIN = 200;

/** A file while the steps are carried out. Only those that some difference mentions have one, with their folders. */
class Entry<File> {
  readonly children = new Map<Bytes, Entry<File>>();
  /** The deletion or rename that is still to take it away. */
  departure: Difference<File> | undefined;
  private folder: Entry<File> | undefined;
  private name: Bytes = '';

  get path(): Bytes {
    return this.folder ? `${this.folder.path}/${this.name}` : '';
  }

  get isInRenamedFolder(): boolean {
    return !!this.folder && (this.folder.departure?.type === 'renamed' || this.folder.isInRenamedFolder);
  }

  child(name: Bytes): Entry<File> {
    return this.children.get(name) ?? new Entry<File>().moveTo(this, name);
  }

  moveTo(folder: Entry<File> | undefined, name: Bytes): this {
    this.folder?.children.delete(this.name);
    [this.folder, this.name] = [folder, name];
    folder?.children.set(name, this);
    return this;
  }
}

class Replay<File> {
  readonly steps: Difference<File>[] = [];
  private readonly root = new Entry<File>();
  /** The entry that each deletion or rename takes away. */
  private readonly departing = new Map<Difference<File>, Entry<File>>();
  /** These four go by new paths. */
  private readonly arrivals = new Map<Bytes, Difference<File>>();
  private readonly changes = new Map<Bytes, Difference<File>>();
  private readonly settled = new Map<Bytes, Entry<File>>([['', this.root]]);
  private readonly waiting = new Set<Bytes>();
  private parked = 0;

  constructor(differences: readonly Difference<File>[]) {
    for (const difference of differences) {
      const { type, path, from = path } = difference;
      if (type !== 'deleted') (type === 'changed' ? this.changes : this.arrivals).set(path, difference);
      if (type !== 'deleted' && type !== 'renamed') continue;
      const entry = namesIn(from).reduce((folder, name) => folder.child(name), this.root);
      entry.departure = difference;
      this.departing.set(difference, entry);
    }
    // These go while their folders still have the old names.
    for (const [{ type }, entry] of this.departing)
      if (type === 'deleted' && entry.isInRenamedFolder) this.clear(entry, this.root);
    for (const difference of differences) {
      if (difference.type === 'deleted') this.clear(this.departing.get(difference)!, this.root);
      else if (difference.path === '/') this.steps.push(difference);
      else this.settle(difference.path);
    }
  }

  /** Gives a path, and the folders on the way, what they are to have in the end. */
  private settle(path: Bytes): Entry<File> {
    const folder = this.settled.has(path) ? undefined : this.settle(folderOf(path));
    // Making room for a folder may have brought this along.
    if (!folder || this.settled.has(path)) return this.settled.get(path)!;
    const [arrival, change] = [this.arrivals.get(path), this.changes.get(path)];
    const entry = arrival ? this.bring(arrival, folder) : folder.child(nameOf(path));
    if (change) this.steps.push(change);
    this.settled.set(path, entry);
    return entry;
  }

  private bring(arrival: Difference<File>, folder: Entry<File>): Entry<File> {
    const name = nameOf(arrival.path);
    const occupant = folder.children.get(name);
    this.waiting.add(arrival.path);
    if (occupant) this.clear(occupant, folder);
    this.waiting.delete(arrival.path);
    const entry = this.departing.get(arrival) ?? new Entry<File>();
    this.steps.push(entry.departure ? { ...arrival, from: entry.path } : arrival);
    entry.departure = undefined;
    return entry.moveTo(folder, name);
  }

  /** Takes an entry out of its place. What cannot go to its new one yet waits in `shelter`, a folder that stays. */
  private clear(entry: Entry<File>, shelter: Entry<File>): void {
    const { departure } = entry;
    if (departure?.type === 'deleted') {
      for (const child of entry.children.values()) this.clear(child, shelter);
      if (entry.departure) this.steps.push({ ...departure, path: entry.path });
      entry.moveTo(undefined, '').departure = undefined;
    } else if (departure && this.isBlocked(departure.path)) {
      const from = entry.path;
      entry.moveTo(shelter, `.limpet-${TOKEN}-${++this.parked}`);
      this.steps.push({ ...departure, from, path: entry.path });
    } else if (departure) this.settle(departure.path);
  }

  private isBlocked(path: Bytes): boolean {
    for (let rest = path; rest !== ''; rest = folderOf(rest)) if (this.waiting.has(rest)) return true;
    return this.waiting.size > LONGEST_CHAIN;
  }
}

/**
 * The differences as steps, whose paths are right at the time of each. A folder is empty before it is deleted, nothing
 * is put where something still is, and what is created or changed has its final path.
 */
export function inReplayOrder<File>(differences: readonly Difference<File>[]): Difference<File>[] {
  return new Replay(differences).steps;
}
