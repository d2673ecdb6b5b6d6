import type { Bytes } from '../../../grammar/bytes.ts';
import type { RegexSyntax } from '../../../src/pattern/regex.ts';
import { Unsupported } from '../../../src/runtime/utility.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import type { GrepArguments } from './options.ts';

/** What the options come to, once later ones have overridden earlier ones. */
export interface Settings {
  syntax: RegexSyntax | undefined;
  ignoreCase: boolean;
  report: 'lines' | 'count' | 'matching' | 'missing' | 'nothing';
  /** Undefined where that depends on the number of files. */
  withNames: boolean | undefined;
  binaryFiles: 'binary' | 'text' | 'without-match';
  directories: 'read' | 'recurse' | 'skip';
  /** Undefined reads those that are operands. */
  devices: 'read' | 'skip' | undefined;
  /** Undefined where none is printed. */
  groupSeparator: Bytes | undefined;
  readonly before: number;
  readonly after: number;
  readonly maxCount: number;
  readonly lineEnd: Bytes;
}

const SYNTAXES = { extended: 'egrep', fixed: 'fixed', basic: 'basic', perl: 'perl' } as const;
const MATCHERS = { egrep: 'egrep', fgrep: 'fixed', grep: 'basic', perl: 'perl' } as const;
const INTEGER = /^\s*[+-]?\d+$/;

function contextLength(text: Bytes = '0'): number {
  if (!INTEGER.test(text) || Number(text) < 0) throw new Failure(`${text}: invalid context length argument`);
  return Number(text);
}

function maxCount(text: Bytes = '-1'): number {
  if (!INTEGER.test(text)) throw new Failure('invalid max count');
  return Number(text) < 0 ? Infinity : Number(text);
}

function oneOf<const Word extends string>(text: Bytes, words: readonly Word[], complaint: string): Word {
  const word = words.find((known) => known === text);
  if (word === undefined) throw new Failure(complaint);
  return word;
}

function directoryAction(text: Bytes): Settings['directories'] {
  const actions = (['read', 'recurse', 'skip'] as const).filter((action) => action.startsWith(text));
  if (actions.length !== 1) throw new Misuse(`invalid argument '${text}' for '--directories'`, 1);
  return actions[0];
}

function syntaxNamed(name: Bytes): RegexSyntax {
  if (name.endsWith('awk')) throw new Unsupported(`unsupported matcher ${name}`, 2);
  return MATCHERS[oneOf(name, ['egrep', 'fgrep', 'grep', 'perl'], `invalid matcher ${name}`)];
}

function apply(settings: Settings, { key, value }: GrepArguments['given'][number]): void {
  if (key === 'extended' || key === 'fixed' || key === 'basic' || key === 'perl' || key === 'matcher') {
    const syntax = key === 'matcher' ? syntaxNamed(value) : SYNTAXES[key];
    if ((settings.syntax ??= syntax) !== syntax) throw new Failure('conflicting matchers specified');
  } else if (key === 'ignoreCase' || key === 'heedCase') settings.ignoreCase = key === 'ignoreCase';
  else if (key === 'matching' || key === 'missing') settings.report = key;
  else if (key === 'withName' || key === 'noName') settings.withNames = key === 'withName';
  else if (key === 'text' || key === 'skipBinary') settings.binaryFiles = key === 'text' ? key : 'without-match';
  else if (key === 'binaryFiles')
    settings.binaryFiles = oneOf(value, ['binary', 'text', 'without-match'], 'unknown binary-files type');
  else if (key === 'recursive' || key === 'dereference') settings.directories = 'recurse';
  else if (key === 'directories') settings.directories = directoryAction(value);
  else if (key === 'devices') settings.devices = oneOf(value, ['read', 'skip'], 'unknown devices method');
  else if (key === 'separator' || key === 'noSeparator')
    settings.groupSeparator = key === 'separator' ? value : undefined;
}

export function resolveSettings({ options, given }: GrepArguments, syntax: RegexSyntax | undefined): Settings {
  const settings: Settings = {
    syntax,
    ignoreCase: false,
    report: options.count ? 'count' : 'lines',
    withNames: undefined,
    binaryFiles: 'binary',
    directories: 'read',
    devices: options.dereference ? 'read' : undefined,
    groupSeparator: '--',
    before: contextLength(options.before ?? options.context),
    after: contextLength(options.after ?? options.context),
    maxCount: maxCount(options.maxCount),
    lineEnd: options.nullData ? '\0' : '\n',
  };
  for (const option of given) apply(settings, option);
  if (options.quiet) settings.report = 'nothing';
  if ((options.before ?? options.after ?? options.context) === undefined) settings.groupSeparator = undefined;
  return settings;
}
