// JSON's grammar, over the tokens that the reader finds.
import type { Bytes } from '../../../../grammar/bytes.ts';
import { spend } from '../values/meter.ts';
import { JqArray, JqObject, type Value } from '../values/value.ts';

const DEEPEST = 10_000;
const UNPAIRED = 'Objects must consist of key:value pairs';

/** The message says what is wrong, and the reader adds where. It is no `Error`, since `tonumber?` makes many. */
export class Malformed {
  constructor(readonly message: Bytes) {}
}

export function reject(message: Bytes): never {
  throw new Malformed(message) as unknown;
}

/** An array or object that is still open. */
class Level {
  count = 0;
  /** The key whose value comes next, or the last one. */
  key: Bytes = '';
  hasKey = false;

  constructor(
    readonly items: Value[] | undefined,
    readonly fields: Map<Bytes, Value> | undefined,
  ) {}
}

/** Puts values together. */
export class ValueBuilder {
  /** What is complete, oldest first. */
  readonly ready: Value[] = [];
  protected readonly levels: Level[] = [];
  protected level: Level | undefined = undefined;
  /** A value whose place the next token decides. */
  protected pending: Value | undefined = undefined;

  get isInside(): boolean {
    return this.level !== undefined;
  }

  /** The keys that lead to where the reader is. */
  get path(): Value[] {
    spend(this.levels.length >> 2);
    return this.levels.map(({ items, count, key, hasKey }) => (items ? count : hasKey ? key : null));
  }

  reset(): void {
    this.levels.length = this.ready.length = 0;
    this.level = this.pending = undefined;
  }

  scalar(value: Value): void {
    if (this.pending !== undefined) reject('Expected separator between values');
    this.complete(value);
  }

  open(isArray: boolean): void {
    if (this.pending !== undefined) reject('Expected separator between values');
    if (this.levels.length === DEEPEST) reject('Exceeds depth limit for parsing');
    this.levels.push((this.level = isArray ? new Level([], undefined) : new Level(undefined, new Map())));
  }

  colon(): void {
    const { level, pending } = this;
    if (pending === undefined) reject("Expected string key before ':'");
    if (!level?.fields || level.hasKey) reject("':' not as part of an object");
    if (typeof pending !== 'string') reject('Object keys must be strings');
    level.key = pending;
    level.hasKey = true;
    this.pending = undefined;
  }

  comma(): void {
    if (this.pending === undefined) reject("Expected value before ','");
    this.place(this.level!, this.pending);
  }

  closeArray(): void {
    const { level, pending } = this;
    if (!level?.items) reject("Unmatched ']'");
    if (pending !== undefined) this.place(level, pending);
    else if (level.count > 0) reject('Expected another array element');
    // An array that grew by pushing has room to spare.
    this.close(level, new JqArray(level.items.length < 16 ? level.items.slice() : level.items));
  }

  closeObject(): void {
    const { level, pending } = this;
    if (level?.items && pending !== undefined) reject(UNPAIRED);
    if (!level?.fields || (level.hasKey && pending === undefined)) reject("Unmatched '}'");
    if (pending !== undefined) this.place(level, pending);
    else if (level.count > 0) reject('Expected another key-value pair');
    this.close(level, new JqObject(level.fields));
  }

  protected store({ items, fields, key }: Level, value: Value): void {
    if (items) items.push(value);
    else fields!.set(key, value);
  }

  protected complete(value: Value): void {
    if (this.level) this.pending = value;
    else this.ready.push(value);
  }

  protected close(_level: Level, container: Value): void {
    this.levels.pop();
    this.level = this.levels.at(-1);
    this.complete(container);
  }

  private place(level: Level, value: Value): void {
    if (level.fields && !level.hasKey) reject(UNPAIRED);
    this.store(level, value);
    level.count++;
    level.hasKey = false;
    this.pending = undefined;
  }
}

/** Stands for a container whose events have been given. */
const REPORTED = new JqArray([]);

/** Gives the events of `--stream`: `[path, leaf]` for each leaf, and `[path]` after a container's last child. */
export class EventBuilder extends ValueBuilder {
  override open(isArray: boolean): void {
    const { level } = this;
    if (level?.fields && !level.hasKey && this.pending === undefined)
      reject(`Expected string key after ${level.count > 0 ? "',' in object" : "'{'"}, not '${isArray ? '[' : '{'}'`);
    super.open(isArray);
  }

  protected override store(_level: Level, value: Value): void {
    if (value !== REPORTED) this.ready.push(new JqArray([new JqArray(this.path), value]));
  }

  protected override complete(value: Value): void {
    if (this.level) this.pending = value;
    else if (value !== REPORTED) this.ready.push(new JqArray([new JqArray([]), value]));
  }

  protected override close(level: Level, container: Value): void {
    const last = level.items ? level.count - 1 : level.key;
    if (level.count > 0) this.ready.push(new JqArray([new JqArray([...this.path.slice(0, -1), last])]));
    super.close(level, level.count > 0 ? REPORTED : container);
  }
}
