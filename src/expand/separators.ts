import { type Bytes, characters } from '../../grammar/bytes.ts';
import { SHORT_TEXT } from '../../grammar/long-text.ts';
import { PatternCache } from '../pattern/cache.ts';
import type { State } from '../state/state.ts';
import { Attribute, type Variable } from '../state/variable.ts';
import { Slot } from '../state/variables.ts';
import { variableText } from './parameters/namerefs.ts';

const enum Kind {
  Ordinary,
  Space,
  Delimiter,
  /** The first byte of a delimiter that has several. */
  Lead,
}

/** The characters of one value of IFS. */
export class Separators {
  /** What `"$*"` joins with. */
  readonly first: Bytes;
  readonly splitsNumbers: boolean;
  readonly hasSpaces: boolean;
  private readonly areSpaces: boolean;
  private readonly isOneSpace: boolean;
  private readonly kinds = new Uint8Array(256);
  private readonly wide: Bytes[];

  constructor(
    readonly ifs: Bytes,
    readonly utf8: boolean,
  ) {
    const all = characters(ifs, utf8);
    this.first = all[0] ?? '';
    this.splitsNumbers = /[-\d]/.test(ifs);
    this.hasSpaces = /[ \t\n\r\f\v]/.test(ifs);
    this.areSpaces = /^[ \t\n]*$/.test(ifs);
    this.isOneSpace = ifs === ' ';
    this.wide = all.filter((character) => character.length > 1);
    for (const character of all) {
      const kind = character.length > 1 ? Kind.Lead : ' \t\n\r\f\v'.includes(character) ? Kind.Space : Kind.Delimiter;
      this.kinds[character.charCodeAt(0)] = kind;
    }
  }

  isSpace(text: Bytes, index: number): boolean {
    return this.kindAt(text, index) === Kind.Space;
  }

  /** The length of the separator at `index`, or 0. */
  lengthAt(text: Bytes, index: number): number {
    const kind = this.kindAt(text, index);
    if (kind !== Kind.Lead) return kind === Kind.Ordinary ? 0 : 1;
    return this.wide.find((separator) => text.startsWith(separator, index))?.length ?? 0;
  }

  /** Whether the text is short, and has nothing to split at and none of the characters that may make it a pattern: `*?[(`. */
  isInert(text: Bytes): boolean {
    if (text.length > SHORT_TEXT) return false;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (this.kinds[code] !== 0 || code === 0x2a || code === 0x3f || code === 0x5b || code === 0x28) return false;
    }
    return true;
  }

  /** The index of the next separator, or the length of the text. */
  next(text: Bytes, from: number): number {
    if (this.ifs.length === 1) {
      const found = text.indexOf(this.ifs, from);
      return found < 0 ? Math.max(from, text.length) : found;
    }
    let index = from;
    const { kinds } = this;
    while (index < text.length && (kinds[text.charCodeAt(index)] === 0 || this.lengthAt(text, index) === 0)) index++;
    return index;
  }

  /** At most `most` fields, of which the last keeps the rest. Undefined unless all separators are white space. */
  splitAtSpaces(text: Bytes, most: number): Bytes[] | undefined {
    if (!this.areSpaces) return undefined;
    const { kinds } = this;
    const fields: Bytes[] = [];
    // Searching for one character is several times as quick as looking at each.
    const hasOnlyBlanks = this.isOneSpace || (kinds[0x20] !== 0 && !text.includes('\t') && !text.includes('\n'));
    let limit = text.length;
    while (limit > 0 && kinds[text.charCodeAt(limit - 1)] !== 0) limit--;
    for (let start = 0; start < limit; start++) {
      if (kinds[text.charCodeAt(start)] !== 0) continue;
      let end = fields.length === most - 1 ? limit : start + 1;
      if (!hasOnlyBlanks) while (end < limit && kinds[text.charCodeAt(end)] === 0) end++;
      else if (end < limit && (end = text.indexOf(' ', end)) < 0) end = limit;
      fields[fields.length] = text.slice(start, end);
      start = end;
    }
    return fields;
  }

  private kindAt(text: Bytes, index: number): Kind {
    return this.kinds[text.charCodeAt(index)];
  }
}

const IFS = new Slot('IFS');
const DEFAULT_IFS = ' \t\n';
const DEFAULT_SEPARATORS = new Separators(DEFAULT_IFS, false);
const cache = new PatternCache<Separators>();
let last = DEFAULT_SEPARATORS;

export function separatorsOf(state: State): Separators {
  const variable = state.variables.findIn(IFS);
  return variable?.stored === DEFAULT_IFS && variable.attributes === 0
    ? DEFAULT_SEPARATORS
    : separatorsIn(state, variable);
}

function separatorsIn(state: State, variable: Variable | undefined): Separators {
  const ifs = (variable?.has(Attribute.Nameref) ? variableText(state, 'IFS') : variable?.text) ?? DEFAULT_IFS;
  if (ifs === DEFAULT_IFS) return DEFAULT_SEPARATORS;
  const { utf8 } = state;
  if (last.ifs === ifs && last.utf8 === utf8) return last;
  return (last = cache.get(Number(utf8), ifs) ?? cache.add(Number(utf8), ifs, new Separators(ifs, utf8)));
}
