import type { Bytes } from '../../../../grammar/bytes.ts';
import { compileRegex, type Regex, RegexSyntaxError } from '../../../../src/pattern/regex.ts';
import type { Account } from '../../../../src/runtime/budget/account.ts';
import { Failure } from '../../shared/errors.ts';
import { Alphabet } from './alphabet.ts';
import { type Conversions, notFinite, sprintf } from './printf.ts';
import { atBlanks, atRegex, atText, byWidths, intoCharacters, intoMatches, type Splitter } from './splitters.ts';
import { isNumeric, order, toNumber, type Value } from './values.ts';

export type FieldRule = 'FS' | 'FPAT' | 'FIELDWIDTHS';

export function awkRegex(pattern: Bytes, utf8: boolean, ignoreCase: boolean, failureStatus?: number): Regex {
  try {
    return compileRegex(pattern, { utf8, ignoreCase, syntax: 'awk' });
  } catch (error) {
    if (!(error instanceof RegexSyntaxError)) throw error;
    throw new Failure(`invalid regexp: ${error.message}: /${pattern}/`, failureStatus);
  }
}

/** What the special variables say, in the form that is quickest to use. */
export class Settings implements Conversions {
  readonly alphabet: Alphabet;
  conversionFormat: Bytes = '%.6g';
  outputFormat: Bytes = '%.6g';
  outputFieldSeparator: Bytes = ' ';
  outputRecordSeparator: Bytes = '\n';
  subscriptSeparator: Bytes = '\x1c';
  recordSeparator: Bytes = '\n';
  ignoreCase = false;
  /** The variable that was assigned last decides how records are split. */
  fieldRule: FieldRule = 'FS';
  splitter: Splitter = atBlanks;

  constructor(
    utf8: boolean,
    readonly budget: Account,
  ) {
    this.alphabet = new Alphabet(utf8);
  }

  /** The text, unless it is too long for one value. */
  checked(text: Bytes): Bytes {
    if (text.length > this.budget.valueSize) this.budget.checkSize(text.length);
    return text;
  }

  text(value: Value, format: Bytes = this.conversionFormat): Bytes {
    if (typeof value === 'string') return value;
    if (typeof value !== 'number') return value.text;
    if (Number.isInteger(value)) return String(Number.isSafeInteger(value) ? value : BigInt(value));
    return Number.isFinite(value) ? sprintf(format, [value], this) : notFinite(value);
  }

  /** The text as comparisons see it. */
  fold(text: Bytes): Bytes {
    return this.ignoreCase ? this.alphabet.changeCase(text, 'toLowerCase') : text;
  }

  compare(left: Value, right: Value): number {
    if (isNumeric(left) && isNumeric(right)) return order(toNumber(left), toNumber(right));
    return order(this.fold(this.text(left)), this.fold(this.text(right)));
  }

  regex(pattern: Bytes): Regex {
    return awkRegex(pattern, this.alphabet.utf8, this.ignoreCase);
  }

  /** What a value of FS, or the third argument of `split`, means. */
  splitterAt(separator: Bytes): Splitter {
    if (separator === ' ') return atBlanks;
    if (separator === '') return intoCharacters(this.alphabet);
    return separator.length === 1 ? atText(separator) : atRegex(this.regex(separator), this.alphabet);
  }

  splitBy(rule: FieldRule, text: Bytes): void {
    this.fieldRule = rule;
    if (rule === 'FPAT') this.splitter = intoMatches(this.regex(text), this.alphabet);
    else if (rule === 'FIELDWIDTHS') this.splitter = byWidths(text, this.alphabet);
    else {
      // In paragraphs a newline separates fields too, which gawk leaves out where FS is a regular expression.
      const addsNewline = this.recordSeparator === '' && text.length === 1 && text !== ' ';
      this.splitter = this.splitterAt(addsNewline ? `[\n${text.replace(/[\\\]-]/, '\\$&')}]` : text);
    }
  }
}
