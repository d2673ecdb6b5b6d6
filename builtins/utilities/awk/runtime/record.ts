import type { Bytes } from '../../../../grammar/bytes.ts';
import { Failure } from '../../shared/errors.ts';
import type { Settings } from './settings.ts';
import { atBlanks, Bounds, type Splitter } from './splitters.ts';
import { Datum, NO_FIELD, parseNumber, toNumber, type Value } from './values.ts';

const FIELD_LIMIT = 10_000_000;

/** `$0` and its fields. It is split only as far as the program asks, and joined again only when that is needed. */
export class InputRecord {
  private source: Bytes = '';
  /** `$0` where the program made it, which is then no numeric string. */
  private assigned: Value | undefined = NO_FIELD;
  /** A new FS applies from the next record on. */
  private splitter: Splitter = atBlanks;
  private readonly bounds = new Bounds();
  /** All the fields, once one has been changed. */
  private fields: Value[] | undefined = undefined;
  private isStale = false;

  constructor(private readonly settings: Settings) {}

  read(text: Bytes): void {
    this.source = text;
    this.assigned = this.fields = undefined;
    this.isStale = false;
    this.splitter = this.settings.splitter;
    this.bounds.count = this.bounds.position = 0;
  }

  text(): Bytes {
    if (this.isStale) this.join();
    return this.source;
  }

  fieldCount(): number {
    return this.fields?.length ?? this.splitUpTo(FIELD_LIMIT);
  }

  field(index: number): Value {
    if (index === 0) {
      const text = this.text();
      return this.assigned ?? new Datum(text);
    }
    if (this.fields) return this.fields[index - 1] ?? NO_FIELD;
    return index > this.splitUpTo(index) ? NO_FIELD : new Datum(this.slice(index));
  }

  fieldText(index: number): Bytes {
    if (index === 0) return this.text();
    if (this.fields) return this.settings.text(this.field(index));
    return index > this.splitUpTo(index) ? '' : this.slice(index);
  }

  fieldNumber(index: number): number {
    return this.fields ? toNumber(this.field(index)) : parseNumber(this.fieldText(index));
  }

  setField(index: number, value: Value): void {
    if (index > 0) this.resize(Math.max(index, this.fieldCount()))[index - 1] = value;
    else {
      this.read(this.settings.text(value));
      this.assigned = typeof value === 'number' ? undefined : value;
    }
  }

  /** Gives the fields, for changing. */
  resize(count: number): Value[] {
    if (!(count >= 0)) throw new Failure('NF set to negative value');
    if (count > FIELD_LIMIT) throw new Failure(`a record cannot have ${count} fields`);
    const fields = this.fields ?? [];
    while (fields.length < count) fields.push(this.field(fields.length + 1));
    if (fields.length > count) fields.length = count;
    this.isStale = true;
    return (this.fields = fields);
  }

  private splitUpTo(wanted: number): number {
    const { bounds, source } = this;
    if (bounds.count < wanted && bounds.position <= source.length && source !== '')
      this.splitter(source, bounds, wanted);
    return bounds.count;
  }

  private slice(index: number): Bytes {
    return this.source.slice(this.bounds.starts[index - 1], this.bounds.ends[index - 1]);
  }

  private join(): void {
    const { settings } = this;
    this.assigned = this.source = this.fields!.map((field) => settings.text(field)).join(settings.outputFieldSeparator);
    this.isStale = false;
  }
}
