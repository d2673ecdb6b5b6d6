import type { Bytes } from '../../grammar/bytes.ts';
import { type AssociativeArray, IndexedArray } from './arrays.ts';
import type { State } from './state.ts';

export type Value = Bytes | IndexedArray | AssociativeArray;

export enum Attribute {
  Indexed = 1 << 0,
  Associative = 1 << 1,
  Integer = 1 << 2,
  Nameref = 1 << 3,
  Readonly = 1 << 4,
  Trace = 1 << 5,
  Exported = 1 << 6,
  Capitalized = 1 << 7,
  Lowercase = 1 << 8,
  Uppercase = 1 << 9,
  /** From `name=value command`. */
  Temporary = 1 << 10,
  /** A temporary variable that `export` or `readonly` made outlast its command. */
  Lasting = 1 << 11,
  Array = Indexed | Associative,
  Case = Capitalized | Lowercase | Uppercase,
}

/** In the order in which `declare -p` prints them. */
export const ATTRIBUTE_LETTERS: ReadonlyMap<string, Attribute> = new Map([
  ['a', Attribute.Indexed],
  ['A', Attribute.Associative],
  ['i', Attribute.Integer],
  ['n', Attribute.Nameref],
  ['r', Attribute.Readonly],
  ['t', Attribute.Trace],
  ['x', Attribute.Exported],
  ['c', Attribute.Capitalized],
  ['l', Attribute.Lowercase],
  ['u', Attribute.Uppercase],
]);

/** The behaviour of a variable such as RANDOM. Without `set`, assignments are ignored. */
export interface Computed {
  get(state: State): Value | undefined;
  set?(state: State, value: Bytes, key?: Bytes): void;
}

export class Variable {
  /** The value as a number, where arithmetic has assigned or read it. Its text is made only when that is asked for. */
  integer: number | undefined = undefined;
  /** The value, unless that is so far only a number. Change it through `value`. */
  stored: Value | undefined = undefined;
  attributes: number = 0;
  computed: Computed | undefined = undefined;

  constructor(
    readonly name: Bytes,
    /** The depth of its scope; 0 is global. */
    readonly depth: number,
    /** The variable of this name that it hides. */
    public outer: Variable | undefined,
    /** Who may change it in place: see `Variables`. */
    public lease: object,
  ) {}

  /** Undefined for a variable that is declared but not set. */
  get value(): Value | undefined {
    return this.stored !== undefined || this.integer === undefined ? this.stored : (this.stored = String(this.integer));
  }

  set value(value: Value | number | undefined) {
    const isNumber = typeof value === 'number';
    this.stored = isNumber ? undefined : value;
    this.integer = isNumber ? value : undefined;
  }

  has(attribute: Attribute): boolean {
    return (this.attributes & attribute) !== 0;
  }

  /** An indexed array with no other attribute. */
  get isPlainArray(): boolean {
    return (this.attributes ^ Attribute.Indexed) === 0;
  }

  /** The value of `$name`, which for an array is that of element 0. */
  get text(): Bytes | undefined {
    const value = this.stored ?? this.value;
    if (typeof value !== 'object') return value;
    return value instanceof IndexedArray ? value.get(0) : value.get('0');
  }

  /** The values of `${name[@]}`. */
  get values(): Bytes[] {
    const { value } = this;
    return typeof value === 'object' ? value.values() : value === undefined ? [] : [value];
  }

  get letters(): string {
    let letters = '';
    ATTRIBUTE_LETTERS.forEach((attribute, letter) => (letters += this.has(attribute) ? letter : ''));
    return letters;
  }

  copy(lease: object): Variable {
    const copy = new Variable(this.name, this.depth, this.outer, lease);
    copy.value = typeof this.value === 'object' ? this.value.copy() : this.value;
    copy.attributes = this.attributes;
    copy.computed = this.computed;
    return copy;
  }
}
