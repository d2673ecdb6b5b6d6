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

/** All the patterns as one expression. */
interface Compiled {
  readonly source: Bytes;
  readonly options: RegexOptions;
  readonly regex: Regex;
}

function regexOptions({ options }: Settings, utf8: boolean, isLowerCase: boolean): RegexOptions {
  const ignoreCase = Boolean(options.ignoreCase || (options.smartCase && isLowerCase));
  return { syntax: 'perl', utf8, unicodeClasses: utf8, ignoreCase, whole: options.words ? 'word' : undefined };
}

function compile(given: readonly Bytes[], settings: Settings): Compiled {
  const { fixed, noUnicode, multiline, dotAll, nullData, lines } = settings.options;
  const asBytes = fixed || given.length !== 1 ? null : WITHOUT_UNICODE.exec(given[0]);
  const patterns = fixed ? given.map(escapeRegex) : asBytes ? [`(?${asBytes[1]}:${asBytes[2] ?? asBytes[3]})`] : given;
  try {
    const { texts, isLowerCase } = spelled(patterns, settings);
    const options = regexOptions(settings, !noUnicode && !asBytes, isLowerCase);
    const flags = multiline && dotAll ? '(?ms)' : multiline || nullData ? '(?m)' : '';
    const choice = texts.map((text) => `(?:${text})`).join('|') || '(?!)';
    const source = flags + (lines ? `^(?:${choice})$` : choice);
    return { source, options, regex: new Regex([source], options) };
  } catch (error) {
    throw error instanceof RegexSyntaxError ? new Failure(`regex parse error: ${error.message}`) : error;
  }
}

/** Many plain texts need no expression, as long as the question is only whether a line has one of them. */
function wordList(patterns: readonly Bytes[], settings: Settings): WordList | undefined {
  const { fixed, noUnicode, multiline, nullData, lines, smartCase } = settings.options;
  const options = regexOptions(settings, !noUnicode, false);
  if (
    multiline ||
    nullData ||
    smartCase ||
    patterns.some((pattern) => /\n/.test(pattern) || (!fixed && pattern.includes(')')))
  )
    return undefined;
  if (!WordList.suits(patterns, { ...options, syntax: fixed ? 'fixed' : 'perl' })) return undefined;
  return new WordList(patterns, lines ? { ...options, whole: 'text' } : options);
}

/** All the patterns of a search. Its methods take lines without their ends, or under -U a whole file. */
export class Matcher {
  /** A match may hold a line end, so files are searched whole. */
  readonly spansLines: boolean;
  private readonly quickest: Pick<Regex, 'skim' | 'test'>;
  private known: Compiled | undefined;

  constructor(
    private readonly patterns: readonly Bytes[],
    private readonly settings: Settings,
  ) {
    this.quickest = wordList(patterns, settings) ?? this.compiled.regex;
    this.spansLines = Boolean(settings.options.multiline) && canMatch(this.compiled, settings.lineEnd);
  }

  private get compiled(): Compiled {
    return (this.known ??= compile(this.patterns, this.settings));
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
    const { regex, options } = this.compiled;
    let from = 0;
    return interruptible(() => {
      for (let match; (match = regex.search(text, from)); checkpoint(20)) {
        const [start, end] = match;
        if (end > start || end !== matches.at(-1)?.[1]) demand(MATCH_SIZE * matches.push(match));
        from = end > start ? end : end < text.length ? end + widthAt(text, end, options.utf8) : Infinity;
      }
      return matches;
    });
  }

  /** The numbers of the groups that have names. */
  groupNames(): Map<Bytes, number> {
    const groups = [...this.compiled.source.matchAll(GROUP_OR_OTHER)].filter(([token]) => token[0] === '(');
    return new Map(groups.flatMap(([, name], index) => (name ? [[name, index + 1] as const] : [])));
  }
}

/** `\A` and `\z` count too, since they would hold on every line if lines were searched one by one. */
function canMatch({ source, options }: Compiled, byte: Bytes): boolean {
  return contains(parseRegex([source], options).root, (node) =>
    node.type === 'set'
      ? node.set.has(byte.charCodeAt(0))
      : node.type === 'assertion' && /^(start|end)$/.test(node.kind),
  );
}
