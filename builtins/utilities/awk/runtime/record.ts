import type { Bytes } from '../../../../grammar/bytes.ts';
import { demand } from '../../../../grammar/effort.ts';
import { TextBuilder } from '../../../../grammar/long-text.ts';
import { Failure } from '../../shared/errors.ts';
import type { Settings } from './settings.ts';
import { ALL_FIELDS, atBlanks, Bounds, type Splitter } from './splitters.ts';
import { Datum, NO_FIELD, parseNumber, plainInteger, toNumber, type Value } from './values.ts';

const FIELD_LIMIT = 10_000_000;

/** `$0` and its fields. It is split only as far as the program asks, and joined again only when that is needed. */
export class InputRecord {
  /** The text that the fields are cut from. */
  private source: Bytes = '';
  /** `$0` where the program made it, which is then no numeric string. */
  private assigned: Value | undefined = NO_FIELD;
  /** A new FS applies from the next record on. */
  private splitter: Splitter = atBlanks;
  private readonly bounds = new Bounds();
  /** One place for each field, once any has been changed. Those that have not are empty. */
  private changes: (Value | undefined)[] | undefined = undefined;
  /** `$0`, unless a field has changed since it was last joined. */
  private whole: Bytes | undefined = '';

  constructor(private readonly settings: Settings) {}

  read(text: Bytes): void {
    this.whole = this.source = text;
    this.assigned = this.changes = undefined;
    this.splitter = this.settings.splitter;
    this.bounds.count = this.bounds.position = 0;
  }

  text(): Bytes {
    return (this.whole ??= this.assigned = this.join());
  }

  fieldCount(): number {
    return this.changes?.length ?? this.splitUpTo(ALL_FIELDS);
  }

  field(index: number): Value {
    if (index > 0) return this.has(index) ? (this.changes?.[index - 1] ?? new Datum(this.slice(index))) : NO_FIELD;
    const text = this.text();
    return this.assigned ?? new Datum(text);
  }

  /** `format` is for a number that was assigned to the field. It is CONVFMT by default. */
  fieldText(index: number, format?: Bytes): Bytes {
    if (index === 0) return this.text();
    if (!this.has(index)) return '';
    const changed = this.changes?.[index - 1];
    return changed === undefined ? this.slice(index) : this.settings.text(changed, format);
  }

  fieldNumber(index: number): number {
    if (this.changes || index === 0 || !this.has(index)) return toNumber(this.field(index));
    const integer = plainInteger(this.source, this.bounds.starts[index - 1], this.bounds.ends[index - 1]);
    return integer >= 0 ? integer : parseNumber(this.slice(index));
  }

  setField(index: number, value: Value): void {
    if (index > 0) {
      this.resize(Math.max(index, this.fieldCount()));
      this.changes![index - 1] = value;
    } else {
      this.read(this.settings.text(value));
      this.assigned = typeof value === 'number' ? undefined : value;
    }
  }

  resize(count: number): void {
    if (!(count >= 0)) throw new Failure('NF set to negative value');
    if (count > FIELD_LIMIT) throw new Failure(`a record cannot have ${count} fields`);
    demand(32 * count);
    const changes = (this.changes ??= new Array<Value | undefined>(this.fieldCount()));
    while (changes.length < count) changes.push(NO_FIELD);
    if (changes.length > count) changes.length = count;
    this.whole = undefined;
  }

  private has(index: number): boolean {
    return index <= (this.changes?.length ?? this.splitUpTo(index));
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

  private join(): Bytes {
    const count = this.fieldCount();
    const text = new TextBuilder(this.settings.budget);
    text.add(this.fieldText(1));
    for (let index = 2; index <= count; index++) text.add(this.settings.outputFieldSeparator + this.fieldText(index));
    return text.toString();
  }
}
