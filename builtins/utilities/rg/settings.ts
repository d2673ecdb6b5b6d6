import type { Bytes } from '../../../grammar/bytes.ts';
import { Failure } from '../shared/errors.ts';
import { type Key, OPTIONS, type RgArguments, UNDO } from './options.ts';

/** Of each group, only the last option that is given counts. */
const RIVALS: readonly (readonly Key[])[] = [
  ['ignoreCase', 'heedCase', 'smartCase'],
  ['words', 'lines'],
  ['perl', 'hybrid', 'engine'],
  ['text', 'binary'],
  ['unzip', 'filter'],
  ['crlf', 'nullData'],
  ['count', 'countMatches'],
  ['matching', 'missing'],
  ['lineNumber', 'noLineNumber'],
  ['withName', 'noName'],
  ['separator', 'noSeparator'],
  ['sort', 'sortReversed', 'sortFiles'],
  ['lineBuffered', 'blockBuffered'],
  ['context', 'after'],
  ['context', 'before'],
  ['passthru', 'context'],
  ['passthru', 'after'],
  ['passthru', 'before'],
];

const UNRESTRICTED: readonly Key[] = ['noIgnore', 'hidden', 'binary'];
const ESCAPES: Readonly<Record<string, Bytes>> = { n: '\n', r: '\r', t: '\t', 0: '\0', '\\': '\\' };

/** The options that are in force. One that has been undone is false. */
export type Options = { [Name in Key]?: RgArguments['options'][Name] | false };

export type Report = 'lines' | 'json' | 'count' | 'matches' | 'matching' | 'missing' | 'nothing';

/** What the options come to, once later ones have overridden earlier ones. */
export class Settings {
  readonly options: Options = {};
  readonly report: Report;
  readonly lineEnd: Bytes;
  readonly before: number;
  readonly after: number;
  readonly maxCount: number;

  constructor(readonly given: RgArguments['given']) {
    const options: Record<string, Bytes | boolean | undefined> = this.options;
    for (const { key, value } of given) {
      const name = key.replace(UNDO, '') as Key;
      for (const group of RIVALS) if (group.includes(name)) for (const rival of group) delete options[rival];
      options[name] = name === key && ('value' in OPTIONS[name] ? value : true);
    }
    for (const key of UNRESTRICTED.slice(0, this.all('unrestricted').length)) options[key] = true;
    this.report = reportOf(this.options);
    this.lineEnd = options.nullData ? '\0' : '\n';
    const context = this.number('context') ?? 0;
    this.before = this.number('before') ?? context;
    this.after = options.passthru ? Infinity : (this.number('after') ?? context);
    this.maxCount = this.number('maxCount') ?? Infinity;
    this.number('threads');
  }

  /** The values of an option that may be repeated. */
  all(wanted: Key): Bytes[] {
    return this.given.filter(({ key }) => key === wanted).map(({ value }) => value);
  }

  text(key: Key): Bytes | undefined {
    const value = this.options[key];
    return typeof value === 'string' ? value : undefined;
  }

  number(key: Key): number | undefined {
    const text = this.text(key);
    if (text !== undefined && !/^\+?\d+$/.test(text)) throw invalid(key, text, 'a number');
    return text === undefined ? undefined : Number(text);
  }

  size(key: Key): number | undefined {
    const text = this.text(key);
    if (text === undefined) return undefined;
    const [, digits, unit] = /^(\d+)([KMG]?)$/.exec(text) ?? [];
    if (!digits) throw invalid(key, text, 'a number, which may end in K, M or G');
    return Number(digits) * 1024 ** ['', 'K', 'M', 'G'].indexOf(unit);
  }

  word<const Word extends string>(key: Key, words: readonly Word[]): Word | undefined {
    const text = this.text(key);
    const word = words.find((known) => known === text);
    if (text !== undefined && word === undefined) throw invalid(key, text, `one of ${words.join(', ')}`);
    return word;
  }

  /** A value in which `\t` and `\x09` stand for a tab. */
  escaped(key: Key): Bytes | undefined {
    return this.text(key)?.replace(/\\(?:x([\da-fA-F]{2})|([nrt0\\]))/g, (_, hex?: string, letter?: string) =>
      hex ? String.fromCharCode(parseInt(hex, 16)) : ESCAPES[letter!],
    );
  }
}

function invalid(key: Key, text: Bytes, wanted: string): Failure {
  const [name] = [(OPTIONS[key] as { long: string | readonly string[] }).long].flat();
  return new Failure(`invalid value '${text}' for '--${name}': it must be ${wanted}`);
}

function reportOf(options: Options): Report {
  const { count, countMatches, matching, missing, only, invert } = options;
  if (options.json && (count || countMatches || matching || missing || options.files))
    throw new Failure('--json cannot be used with an option that counts or names files');
  if (options.quiet) return 'nothing';
  if (count || countMatches) return (countMatches ? !invert : only) ? 'matches' : 'count';
  return matching ? 'matching' : missing ? 'missing' : options.json ? 'json' : 'lines';
}
