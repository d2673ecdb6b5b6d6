// Values never change, yet `reduce .[] as $x ({}; .[$x] = 1)` must not copy its state in every round. So a changed
// version takes over the storage of the old one, which keeps only a note of how to undo the change. If the old version
// is read again it pays for the copy then, so the worst case is the cost of always copying.
import type { Bytes } from '../../../../grammar/bytes.ts';
import { foresee } from '../../../../grammar/effort.ts';
import { spend } from './meter.ts';
import type { Value } from './value.ts';

/** An old version keeps all later notes alive. Storage is handed on about as often as it has entries, then copied. */
const SPARE_HANDOVERS = 4;

/** Keys and their former values, in turn. */
type Undo = readonly (Value | undefined)[];

abstract class Versioned<Storage> {
  private successor: Versioned<Storage> | undefined = undefined;
  private undo: Undo | undefined = undefined;

  protected constructor(
    protected storage: Storage | undefined,
    private handovers: number,
  ) {}

  protected abstract copy(storage: Storage): Storage;
  protected abstract revert(storage: Storage, undo: Undo): void;

  protected restore(): Storage {
    const notes = [this.undo!];
    let latest = this.successor!;
    for (; !latest.storage; latest = latest.successor!) notes.push(latest.undo!);
    const storage = this.copy(latest.storage);
    for (const undo of notes.reverse()) this.revert(storage, undo);
    spend(notes.length);
    this.successor = this.undo = undefined;
    return (this.storage = storage);
  }

  /** Storage that may be changed, if `succeed` is called next. */
  protected borrow(): Storage {
    const storage = this.storage ?? this.restore();
    return this.handovers > 0 ? storage : this.copy(storage);
  }

  protected succeed<Next extends Versioned<Storage>>(next: Next, undo: Undo): Next {
    if (next.storage !== this.storage) return next;
    next.handovers = this.handovers - 1;
    this.storage = undefined;
    this.successor = next;
    this.undo = undo;
    return next;
  }
}

export class JqArray extends Versioned<Value[]> {
  /** It takes the array over. */
  constructor(items: Value[]) {
    // The `[]` of a built-in definition is shared by all runs, so it must keep its storage.
    super(items, items.length && items.length + SPARE_HANDOVERS);
  }

  /** Valid until a changed version is made. */
  get items(): readonly Value[] {
    return this.storage ?? this.restore();
  }

  /** Nulls fill any gap before the index. */
  with(index: number, value: Value): JqArray {
    const items = this.borrow();
    const undo = [items.length, index, items[index]];
    while (items.length < index) items.push(null);
    items[index] = value;
    return this.succeed(new JqArray(items), undo);
  }

  concat(other: JqArray): JqArray {
    const added = other.items;
    const count = added.length;
    if (count > this.items.length >> 1) return new JqArray(this.items.concat(added));
    const items = this.borrow();
    const undo = [items.length];
    for (let index = 0; index < count; index++) items.push(added[index]);
    return this.succeed(new JqArray(items), undo);
  }

  protected copy(items: Value[]): Value[] {
    spend(items.length >> 3);
    return items.slice();
  }

  protected revert(items: Value[], [length, index, former]: Undo): void {
    if (former !== undefined) items[index as number] = former;
    items.length = length as number;
  }
}

export class JqObject extends Versioned<Map<Bytes, Value>> {
  /** It takes the map over. */
  constructor(fields: Map<Bytes, Value>) {
    super(fields, fields.size + SPARE_HANDOVERS);
  }

  static of(fields: Readonly<Record<string, Value>>): JqObject {
    return new JqObject(new Map(Object.entries(fields)));
  }

  /** In the order in which they were added. Valid until a changed version is made. */
  get fields(): ReadonlyMap<Bytes, Value> {
    return this.storage ?? this.restore();
  }

  with(key: Bytes, value: Value): JqObject {
    const fields = this.borrow();
    const undo = [key, fields.get(key)];
    return this.succeed(new JqObject(fields.set(key, value)), undo);
  }

  merge(other: JqObject): JqObject {
    if (other === this) return this;
    const added = other.fields;
    const fields = this.borrow();
    const undo: (Value | undefined)[] = [];
    added.forEach((value, key) => {
      undo.push(key, fields.get(key));
      fields.set(key, value);
    });
    spend(added.size);
    return this.succeed(new JqObject(fields), undo);
  }

  protected copy(fields: Map<Bytes, Value>): Map<Bytes, Value> {
    spend(fields.size);
    foresee(15 * fields.size);
    return new Map(fields);
  }

  protected revert(fields: Map<Bytes, Value>, undo: Undo): void {
    for (let index = 0; index < undo.length; index += 2) {
      const former = undo[index + 1];
      if (former === undefined) fields.delete(undo[index] as Bytes);
      else fields.set(undo[index] as Bytes, former);
    }
  }
}
