import { type Bytes, characterLength } from '../../../../grammar/bytes.ts';
import { foreseeRescans } from '../../../../grammar/long-text.ts';
import { PatternCache } from '../../../../src/pattern/cache.ts';
import { compileRegex, type Offsets, type Regex, RegexSyntaxError } from '../../../../src/pattern/regex.ts';
import { interruptible } from '../../../../src/runtime/interruptible.ts';
import { raise, refuse } from '../values/errors.ts';
import { finish, type Lazy, spendOnText, type Work } from '../values/meter.ts';
import type { Value } from '../values/value.ts';

/** An escape, a bracketed class, a comment, the start of a group, or `$`. */
const TOKEN =
  /\\Q[^]*?(?:\\E|$)|\\[^]|\[\^?\]?(?:\[:\^?\w+:\]|\\[^]|[^\]\\])*\]|\(\?#[^)]*\)|\((?:\?P?[<'](\w+)[>']|(?!\?))|\$/g;
const SPACED_TOKEN = new RegExp(`${TOKEN.source}|#[^\\n]*`, 'g');

const cache = new PatternCache<Pattern>();

/** A regular expression with jq's flags. */
export class Pattern {
  /** Of each group, in order. */
  readonly names: (Bytes | null)[] = [];
  readonly isGlobal: boolean;
  private readonly skipsEmpty: boolean;
  private readonly regex: Regex;
  /** `$` also matches before a last newline. That is slower, so only texts that have one get this form. */
  private readonly beforeNewline: Regex;

  private constructor(source: Bytes, flags: Bytes) {
    if (/[^gixnpslm]/.test(flags)) raise(`${flags} is not a valid modifier string`);
    if (flags.includes('l')) raise('The modifier l is not supported');
    this.isGlobal = flags.includes('g');
    this.skipsEmpty = flags.includes('n');
    const isMultiline = /\(\?[isx]*m/.test(source);
    foreseeRescans(source, '[');
    const lenient = source.replace(flags.includes('x') ? SPACED_TOKEN : TOKEN, (token, name?: Bytes) => {
      if (token === '(' || name) this.names.push(name ?? null);
      return token === '$' && !isMultiline ? '\\Z' : token;
    });
    const prefix = (flags.includes('x') ? '(?x)' : '') + (/[pm]/.test(flags) ? '(?s)' : '');
    const options = { syntax: 'perl', utf8: true, unicodeClasses: true, ignoreCase: flags.includes('i') } as const;
    try {
      [this.regex, this.beforeNewline] = [source, lenient].map((text) => compileRegex(prefix + text, options));
    } catch (error) {
      throw error instanceof RegexSyntaxError ? raise(`Regex failure: ${error.message}`) : error;
    }
  }

  static for(source: Value, flags: Value): Pattern {
    if (typeof source !== 'string') refuse(source, 'is not a string');
    if (typeof flags !== 'string' && flags !== null) refuse(flags, 'is not a string');
    const key = `${flags?.length ?? 0} ${flags ?? ''}${source}`;
    return cache.get(0, key) ?? cache.add(0, key, new Pattern(source, flags ?? ''));
  }

  test(text: Bytes): Lazy<boolean> {
    spendOnText(8 * text.length);
    return this.skipsEmpty ? this.hasMatch(text) : interruptible(() => this.regexFor(text).test(text));
  }

  *search(text: Bytes, isGlobal: boolean = this.isGlobal): Work<Offsets[]> {
    const regex = this.regexFor(text);
    const matches: Offsets[] = [];
    for (let from = 0; from <= text.length && (isGlobal || matches.length === 0);) {
      const match = yield* finish(interruptible(() => regex.search(text, from)));
      if (spendOnText(256 + 8 * ((match?.[1] ?? text.length) - from))) yield matches;
      if (!match) break;
      const [start, end] = match;
      if (end > start || !this.skipsEmpty) matches.push(match);
      from = end > start ? end : end + characterLength(text, end);
    }
    return matches;
  }

  private *hasMatch(text: Bytes): Work<boolean> {
    return (yield* this.search(text, false)).length > 0;
  }

  private regexFor(text: Bytes): Regex {
    return text.endsWith('\n') ? this.beforeNewline : this.regex;
  }
}
