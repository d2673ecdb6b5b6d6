import type { Bytes } from '../../grammar/bytes.ts';

export interface HistoryEntry {
  readonly text: Bytes;
  /** In seconds since the epoch, where it is known. */
  readonly time: number | undefined;
}

/** The commands that a shell remembers, oldest first. */
export class History {
  entries: HistoryEntry[] = [];
  /** The number of the oldest entry. */
  first = 1;
  /** The newest entry is the command that is running. */
  endsWithCurrent = false;
  /** Entries that are in no file yet. */
  unsaved = new Set<HistoryEntry>();
  /** How many entries HISTFILE had when it was last read, and the texts that this shell has added to it since. */
  seen: { count: number; own: Bytes[] } = { count: 0, own: [] };
  /** What `:s` and `!?text?` were last given, for the forms that repeat them. */
  lastSubstitution: { old: Bytes; replacement: Bytes } | undefined = undefined;
  lastSearch: Bytes = '';

  /** The number that the next entry gets. */
  get next(): number {
    return this.first + this.entries.length;
  }

  /** The entries before the running command. */
  get earlier(): readonly HistoryEntry[] {
    return this.endsWithCurrent ? this.entries.slice(0, -1) : this.entries;
  }

  copy(): History {
    const { entries, unsaved, seen } = this;
    const own = { entries: [...entries], unsaved: new Set(unsaved), seen: { ...seen, own: [...seen.own] } };
    return Object.assign(new History(), this, own);
  }

  /** Removes the entries from one index up to and including another. */
  remove(from: number, to: number = from): void {
    if (to === this.entries.length - 1) this.endsWithCurrent = false;
    for (const entry of this.entries.splice(from, to - from + 1)) this.unsaved.delete(entry);
  }

  /** For a command that puts another in its own place. */
  dropCurrent(): void {
    if (this.endsWithCurrent) this.remove(this.entries.length - 1);
  }

  /** Forgets the oldest entries. The others keep their numbers. */
  keepLast(count: number): void {
    const surplus = this.entries.length - count;
    if (surplus <= 0) return;
    this.remove(0, surplus - 1);
    this.first += surplus;
  }

  clear(): void {
    this.keepLast(0);
    this.first = 1;
  }
}
