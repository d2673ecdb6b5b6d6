import type { Bytes } from '../../../../grammar/bytes.ts';
import { checkpoint, demand } from '../../../../grammar/effort.ts';
import { widthAt } from '../../../../src/pattern/character-set.ts';
import { type Offsets, parseRegex, Regex, type RegexOptions, RegexSyntaxError } from '../../../../src/pattern/regex.ts';
import { contains } from '../../../../src/pattern/regex/tree.ts';
import { escapeRegex } from '../../../../src/pattern/regex-syntax.ts';
import { interruptible } from '../../../../src/runtime/interruptible.ts';
import type { Step } from '../../../../src/runtime/step.ts';
import { WordList } from '../../grep/word-list.ts';
import { Failure } from '../../shared/errors.ts';
import type { Settings } from '../settings.ts';
import { PerlOnly, Respelling } from './syntax.ts';

/** What a match takes in a list of them, in bytes. */
const MATCH_SIZE = 100;
const WITHOUT_UNICODE = /^\(\?([imsx]*)-u(?:\)([^]*)|:([^()]*)\))$/;
const GROUP_OR_OTHER = /\\[^]|\[\^?\]?(?:\\[^]|\[:\w+:\]|[^\]])*\]|\((?!\?)|\(\?P?[<'](\w+)[>']/g;

/** The patterns in Perl's syntax, and whether smart case would ignore case. */
interface Spelled {
  readonly texts: readonly Bytes[];
  readonly isLowerCase: boolean;
}

function fromPerl(patterns: readonly Bytes[]): Spelled {
  return { texts: patterns, isLowerCase: !patterns.some((text) => /[A-Z]/.test(text.replace(/\\[^]/g, ''))) };
}

function fromRust(patterns: readonly Bytes[], { options }: Settings): Spelled {
  const lineEnd = options.crlf && options.multiline ? '(?=\\r?$)' : '$';
  const all = patterns.map((pattern) => new Respelling(pattern, lineEnd));
  if (!options.multiline && !options.nullData && all.some(({ hasNewline }) => hasNewline))
    throw new RegexSyntaxError('the literal "\\n" is not allowed in a regex; -U lets a match span lines');
  const isLowerCase = all.some(({ hasLiteral }) => hasLiteral) && !all.some(({ hasUpperCase }) => hasUpperCase);
  return { texts: all.map(({ text }) => text), isLowerCase };
}

function spelled(patterns: readonly Bytes[], settings: Settings): Spelled {
  const { perl, hybrid } = settings.options;
  const engine = settings.word('engine', ['default', 'pcre2', 'auto']);
  if (perl || engine === 'pcre2') return fromPerl(patterns);
  try {
    return fromRust(patterns, settings);
  } catch (error) {
    if (!(error instanceof RegexSyntaxError)) throw error;
    if (hybrid || engine === 'auto') return fromPerl(patterns);
    throw error instanceof PerlOnly ? new RegexSyntaxError(`${error.message}; -P has more of Perl's syntax`) : error;
  }
}

/** All the patterns of a search. Its methods take lines without their ends, or under -U a whole file. */
export class Matcher {
  /** A match may hold a line end, so files are searched whole. */
  readonly spansLines: boolean;
  private readonly regex: Regex;
  private readonly quickest: Pick<Regex, 'skim' | 'test'>;
  private readonly source: Bytes;
  private readonly utf8: boolean;

  constructor(given: readonly Bytes[], settings: Settings) {
    const { options, lineEnd } = settings;
    const asBytes = options.fixed || given.length !== 1 ? null : WITHOUT_UNICODE.exec(given[0]);
    const patterns = asBytes ? [`(?${asBytes[1]}:${asBytes[2] ?? asBytes[3]})`] : given;
    const utf8 = (this.utf8 = !options.noUnicode && !asBytes);
    try {
      const { texts, isLowerCase } = spelled(options.fixed ? patterns.map(escapeRegex) : patterns, settings);
      const ignoreCase = Boolean(options.ignoreCase || (options.smartCase && isLowerCase));
      const whole = options.words ? 'word' : undefined;
      const regexOptions: RegexOptions = { syntax: 'perl', utf8, unicodeClasses: utf8, ignoreCase, whole };
      const flags = options.multiline ? (options.dotAll ? '(?ms)' : '(?m)') : options.nullData ? '(?m)' : '';
      const choice = texts.map((text) => `(?:${text})`).join('|') || '(?!)';
      this.source = flags + (options.lines ? `^(?:${choice})$` : choice);
      this.regex = new Regex([this.source], regexOptions);
      this.spansLines = Boolean(options.multiline) && canMatch(this.source, regexOptions, lineEnd);
      const isList = !flags && WordList.suits(patterns, { ...regexOptions, syntax: options.fixed ? 'fixed' : 'perl' });
      this.quickest = isList
        ? new WordList(patterns, { ...regexOptions, whole: options.lines ? 'text' : whole })
        : this.regex;
    } catch (error) {
      throw error instanceof RegexSyntaxError ? new Failure(`regex parse error: ${error.message}`) : error;
    }
  }

  /** No line between `from` and the result has a match. -1 stands for the end. */
  skim(lines: Bytes, from: number): number {
    return this.quickest.skim(lines, from);
  }

  test(line: Bytes): boolean {
    return this.quickest.test(line);
  }

  /** An empty match counts, unless it touches the one before. */
  matchesIn(text: Bytes): Step<Offsets[]> {
    const matches: Offsets[] = [];
    let from = 0;
    return interruptible(() => {
      for (let match; (match = this.regex.search(text, from)); checkpoint(20)) {
        const [start, end] = match;
        if (end > start || end !== matches.at(-1)?.[1]) demand(MATCH_SIZE * matches.push(match));
        from = end > start ? end : end < text.length ? end + widthAt(text, end, this.utf8) : Infinity;
      }
      return matches;
    });
  }

  /** The numbers of the groups that have names. */
  groupNames(): Map<Bytes, number> {
    const groups = [...this.source.matchAll(GROUP_OR_OTHER)].filter(([token]) => token[0] === '(');
    return new Map(groups.flatMap(([, name], index) => (name ? [[name, index + 1] as const] : [])));
  }
}

function canMatch(source: Bytes, options: RegexOptions, byte: Bytes): boolean {
  return contains(parseRegex([source], options).root, (node) =>
    node.type === 'set'
      ? node.set.has(byte.charCodeAt(0))
      : node.type === 'assertion' && /^(start|end)$/.test(node.kind),
  );
}
