import type { Bytes } from '../../../../grammar/bytes.ts';
import { choose } from '../../shared/choice.ts';
import type { Context } from '../../shared/context.ts';
import { Failure, Misuse } from '../../shared/errors.ts';
import { compileNamePattern, type NamePattern } from '../../shared/name-pattern.ts';
import type { Arguments } from '../../shared/options.ts';
import { QUOTING_STYLES, type QuotingStyle } from '../../shared/quoting-styles.ts';
import { MARK_STYLES, type MarkStyle } from '../marks.ts';
import { type FileTime, TIME_WORDS } from '../times.ts';
import { blocksOf, humanUnit, parseUnit, type Unit, unitFromEnvironment, usualBlocks } from '../units.ts';
import type { OPTIONS } from './options.ts';

const FORMATS = {
  long: 'long',
  verbose: 'long',
  'single-column': 'single',
  vertical: 'vertical',
  across: 'across',
  horizontal: 'across',
  commas: 'commas',
} as const;
const ORDERS = ['none', 'name', 'size', 'time', 'version', 'extension', 'width'] as const;
const TIMES = { ...TIME_WORDS, mtime: 'modified', birth: 'born', creation: 'born' } as const;
const WHEN = { always: 1, yes: 1, force: 1, never: 0, no: 0, none: 0, auto: 'tty', tty: 'tty', 'if-tty': 'tty' };

export type Order = (typeof ORDERS)[number];

/** What several options decide, so that the last of them counts. */
interface Choices {
  format: (typeof FORMATS)[keyof typeof FORMATS];
  shown: 'visible' | 'almostAll' | 'all';
  follows?: 'always' | 'operands' | 'folders';
  order?: Order;
  time: FileTime;
  timeStyle?: Bytes;
  marks: MarkStyle;
  hasColour?: boolean;
  hasLinks?: boolean;
  hasBlocks?: boolean;
  quoting?: QuotingStyle;
  masks: boolean;
  unit?: Unit;
}

export interface Settings extends Readonly<Choices> {
  readonly options: Arguments<typeof OPTIONS>['options'];
  readonly order: Order;
  readonly quoting: QuotingStyle;
  readonly ignored: readonly NamePattern[];
  readonly sizeUnit: Unit;
  readonly blockUnit: Unit;
  /** Infinity where there is no limit. */
  readonly lineWidth: number;
  readonly tabSize: number;
  readonly lineEnd: Bytes;
}

type Effect = Partial<Choices> | ((value: Bytes, before: Choices, isTerminal: boolean) => Partial<Choices>);

/** A wrong keyword gives status 1, unlike ls's other faults of usage. */
function keyword<Meaning>(word: Bytes, option: string, meanings: Readonly<Record<string, Meaning>>): Meaning {
  try {
    return choose(word, meanings, `--${option}`);
  } catch (error) {
    throw error instanceof Misuse ? new Misuse(error.message, 1) : error;
  }
}

function listedKeyword<Word extends string>(word: Bytes, option: string, words: readonly Word[]): Word {
  return keyword(word, option, Object.fromEntries(words.map((known) => [known, known])));
}

function applies(when: Bytes, option: string, isTerminal: boolean): boolean {
  const answer = keyword(when || 'always', option, WHEN);
  return answer === 'tty' ? isTerminal : answer === 1;
}

const EFFECTS: Readonly<Partial<Record<keyof typeof OPTIONS, Effect>>> = {
  all: { shown: 'all' },
  almostAll: { shown: 'almostAll' },
  dereference: { follows: 'always' },
  dereferenceOperands: { follows: 'operands' },
  dereferenceFolders: { follows: 'folders' },
  long: { format: 'long' },
  noOwner: { format: 'long' },
  longNoGroup: { format: 'long' },
  numeric: { format: 'long' },
  fullTime: { format: 'long', timeStyle: 'full-iso' },
  single: (_, { format }) => ({ format: format === 'long' ? format : 'single' }),
  vertical: { format: 'vertical' },
  across: { format: 'across' },
  commas: { format: 'commas' },
  format: (word) => ({ format: keyword(word, 'format', FORMATS) }),
  zero: (_, { format }) => ({
    format: format === 'long' ? format : 'single',
    hasColour: false,
    quoting: 'literal',
    masks: false,
  }),
  blocks: { hasBlocks: true },
  human: { unit: humanUnit(1024) },
  si: { unit: humanUnit(1000) },
  blockSize: (size) => ({ unit: parseUnit(size) }),
  changed: { time: 'changed' },
  accessed: { time: 'accessed' },
  time: (word) => ({ time: keyword(word, 'time', TIMES) }),
  timeStyle: (timeStyle) => ({ timeStyle }),
  byTime: { order: 'time' },
  bySize: { order: 'size' },
  byExtension: { order: 'extension' },
  byVersion: { order: 'version' },
  unsorted: { order: 'none' },
  plain: (_, { format }, isTerminal) => ({
    format: format !== 'long' ? format : isTerminal ? 'vertical' : 'single',
    shown: 'all',
    order: 'none',
    hasColour: false,
    hasLinks: false,
    hasBlocks: false,
  }),
  sort: (word) => ({ order: listedKeyword(word, 'sort', ORDERS) }),
  classify: { marks: 'classify' },
  classifyWhen: (when, _, isTerminal) => (applies(when, 'classify', isTerminal) ? { marks: 'classify' } : {}),
  fileType: { marks: 'file-type' },
  slash: { marks: 'slash' },
  marks: (word) => ({ marks: listedKeyword(word, 'indicator-style', MARK_STYLES) }),
  colour: (when, _, isTerminal) => ({ hasColour: applies(when, 'color', isTerminal) }),
  hyperlink: (when, _, isTerminal) => ({ hasLinks: applies(when, 'hyperlink', isTerminal) }),
  escape: { quoting: 'escape' },
  literal: { quoting: 'literal' },
  quote: { quoting: 'c' },
  quoting: (word) => ({ quoting: listedKeyword(word, 'quoting-style', QUOTING_STYLES) }),
  mask: { masks: true },
  unmask: { masks: false },
};

/** As C writes a number: `0x` starts a hexadecimal one, and `0` an octal one. */
function cNumber(text: Bytes): number | undefined {
  if (!/^\s*\+?(?:0[0-7]*|0[xX][\da-fA-F]+|[1-9]\d*)$/.test(text)) return undefined;
  const number = Number(text.replace(/^\s*\+?/, '').replace(/^0(?=\d)/, '0o'));
  return number < 2 ** 63 ? number : Infinity;
}

function parseCount(text: Bytes, what: string): number {
  const count = cNumber(text);
  if (count === undefined) throw new Failure(`invalid ${what}: '${text}'`);
  return count;
}

/** A value that makes no sense is passed over with a warning. */
function fromEnvironment<Value>(
  context: Context,
  variable: Bytes,
  what: string,
  parse: (text: Bytes) => Value | undefined,
): Value | undefined {
  const text = context.host.variable(variable);
  const value = text ? parse(text) : undefined;
  if (text && value === undefined) context.warn(`ignoring invalid ${what} environment variable ${variable}: '${text}'`);
  return value;
}

function lineWidth(given: Bytes | undefined, matters: boolean, context: Context): number {
  if (given !== undefined) return parseCount(given, 'line width') || Infinity;
  if (!matters) return Infinity;
  const columns = context.stdout.channel?.terminalSize()?.columns;
  return (columns ?? fromEnvironment(context, 'COLUMNS', 'width in', cNumber) ?? 80) || Infinity;
}

function ignoredPatterns({ given }: Arguments<typeof OPTIONS>, { shown }: Choices, context: Context): NamePattern[] {
  const patterns = given.flatMap(({ key, value }) => {
    if (key === 'backups') return ['*~', '.*~'];
    return key === 'ignore' || (key === 'hide' && shown === 'visible') ? [value] : [];
  });
  return patterns.map((pattern) => compileNamePattern(pattern, context.utf8));
}

export function readSettings(args: Arguments<typeof OPTIONS>, context: Context): Settings {
  const { options } = args;
  const isTerminal = context.stdout.channel?.isTerminal() ?? false;
  const format = isTerminal ? 'vertical' : 'single';
  const choices: Choices = { format, shown: 'visible', time: 'modified', marks: 'none', masks: isTerminal };
  for (const { key, value } of args.given) {
    const effect = EFFECTS[key];
    Object.assign(choices, typeof effect === 'function' ? effect(value, choices, isTerminal) : effect);
  }
  const isLong = choices.format === 'long';
  const showsLinks = isLong || options.directory || choices.marks === 'classify';
  const fillsLines = !isLong && choices.format !== 'single';
  const quoting =
    choices.quoting ??
    fromEnvironment(context, 'QUOTING_STYLE', 'value of', (text) => QUOTING_STYLES.find((style) => style === text));
  let tabSize = options.tabSize === undefined ? undefined : parseCount(options.tabSize, 'tab size');
  if (fillsLines) tabSize ??= fromEnvironment(context, 'TABSIZE', 'tab size in', cNumber);
  if (options.dired && options.zero && isLong) throw new Failure('--dired and --zero are incompatible');
  return {
    ...choices,
    options,
    follows: choices.follows ?? (showsLinks ? undefined : 'folders'),
    // Where the time that was asked for is not shown, it can only be meant for the order.
    order: choices.order ?? (choices.time === 'modified' || isLong ? 'name' : 'time'),
    quoting: quoting ?? (isTerminal ? 'shell-escape' : 'literal'),
    ignored: ignoredPatterns(args, choices, context),
    sizeUnit: choices.unit ?? unitFromEnvironment(context, 'LS_BLOCK_SIZE', 'BLOCK_SIZE') ?? blocksOf(1),
    blockUnit: choices.unit ?? (options.kibibytes ? blocksOf(1024) : usualBlocks(context, 'LS_BLOCK_SIZE')),
    lineWidth: lineWidth(options.width, fillsLines || !!choices.hasColour, context),
    tabSize: tabSize ?? 8,
    lineEnd: options.zero ? '\0' : '\n',
  };
}
