import { spend } from '../../grammar/effort.ts';

let lastVersion = 0;

/** A map that a subshell takes over at no cost. Whichever side writes first copies the entries. */
export class SharedMap<Key, Value> {
  /** Two maps with the same version have the same entries. */
  version = 0;
  private shared = false;

  constructor(private items: Map<Key, Value> = new Map()) {}

  get size(): number {
    return this.items.size;
  }

  get(key: Key): Value | undefined {
    return this.items.get(key);
  }

  has(key: Key): boolean {
    return this.items.has(key);
  }

  keys(): Key[] {
    return [...this.items.keys()];
  }

  entries(): [Key, Value][] {
    return [...this.items];
  }

  set(key: Key, value: Value): void {
    this.own().set(key, value);
  }

  delete(key: Key): boolean {
    return this.items.has(key) && this.own().delete(key);
  }

  clear(): void {
    if (this.items.size > 0) this.items = new Map();
    this.version = 0;
  }

  fork(): SharedMap<Key, Value> {
    const copy = new SharedMap(this.items);
    copy.version = this.version;
    copy.shared = this.shared = true;
    return copy;
  }

  private own(): Map<Key, Value> {
    if (this.shared) {
      spend(10 * this.items.size);
      this.items = new Map(this.items);
    }
    this.shared = false;
    this.version = ++lastVersion;
    return this.items;
  }
}
