import type { Bytes } from '../../../../grammar/bytes.ts';
import { foresee } from '../../../../grammar/effort.ts';
import { inPieces } from '../../../../grammar/long-text.ts';
import { compileRegex, RegexSyntaxError } from '../../../../src/pattern/regex.ts';
import type { Context } from '../../shared/context.ts';
import { Failure, Misuse } from '../../shared/errors.ts';
import { parseCount } from '../../shared/numbers.ts';
import type { Arguments } from '../../shared/options.ts';
import type { OPTIONS } from './options.ts';
import { expandTabs } from './printer.ts';

export type Request = Arguments<typeof OPTIONS>;
export type Options = Request['options'];
export type Style = 'normal' | 'unified' | 'context' | 'columns' | 'template' | 'ed' | 'rcs' | 'conditional';
type LineTest = (line: Bytes) => boolean;

/** What the options ask of the comparison of two texts. */
export interface Settings {
  readonly options: Options;
  readonly style: Style;
  /** How many common lines are shown around a change. */
  readonly margin: number;
  readonly width: number;
  readonly tabSize: number;
  readonly labels: readonly Bytes[];
  readonly isColored: boolean;
  /** Lines count as equal where this makes them so. */
  readonly normalize: ((line: Bytes) => Bytes) | undefined;
  /** A change of only such lines does not count. */
  readonly isIgnorable: LineTest | undefined;
  readonly isHeading: LineTest | undefined;
}

const USUAL_MARGIN = '3';

/** As for `diff -u`. */
export const PLAIN_UNIFIED: Settings = {
  options: {},
  style: 'unified',
  margin: Number(USUAL_MARGIN),
  width: 0,
  tabSize: 8,
  labels: [],
  isColored: false,
  normalize: undefined,
  isIgnorable: undefined,
  isHeading: undefined,
};

export function valuesOf({ given }: Request, option: keyof Options): Bytes[] {
  return given.filter(({ key }) => key === option).map(({ value }) => value);
}

function styleOf(key: string): Style | undefined {
  if (/(Line|Group)$/.test(key)) return 'template';
  return (['normal', 'unified', 'context', 'columns', 'ed', 'rcs', 'conditional'] as const).find((style) =>
    key.startsWith(style),
  );
}

function chooseStyle({ given, options }: Request): Style {
  const styles = new Set(given.flatMap(({ key }) => styleOf(key) ?? []));
  if (styles.size > 1) throw new Misuse('conflicting output style options');
  return [...styles][0] ?? (options.showFunction ? 'context' : 'normal');
}

function chooseMargin({ given }: Request, style: Style): number {
  if (style !== 'unified' && style !== 'context') return 0;
  const counts = given
    .filter(({ key }) => styleOf(key))
    .map(({ value }) => parseCount(value || USUAL_MARGIN, 'context length'));
  return counts.length > 0 ? Math.max(...counts) : Number(USUAL_MARGIN);
}

function isColored({ host, stdout }: Context, when: Bytes = 'never'): boolean {
  if (when === 'always' || when === 'never') return when === 'always';
  if (when !== 'auto' && when !== '') throw new Misuse(`invalid color '${when}'`);
  return !!stdout.channel?.isTerminal() && host.variable('TERM') !== 'dumb';
}

function withoutTrailingSpace(line: Bytes): Bytes {
  let end = line.length;
  while (end > 0 && ' \t\v\f\r'.includes(line[end - 1])) end--;
  return line.slice(0, end);
}

const withoutSpace = (piece: Bytes): Bytes => piece.replace(/[ \t-\r]+/g, '');
const lowerCase = (piece: Bytes): Bytes => piece.replace(/[A-Z]+/g, (run) => run.toLowerCase());

function withSingleSpaces(line: Bytes): Bytes {
  foresee(3 * line.length);
  return withoutTrailingSpace(line).replace(/[ \t-\r]+/g, ' ');
}

function tabSizeOf(options: Options): number {
  return parseCount(options.tabSize ?? '8', 'tabsize', 1);
}

function spaceRule(options: Options): Settings['normalize'] {
  const { ignoreSpace, ignoreAmount, ignoreTrailing, ignoreTabs } = options;
  const tabSize = tabSizeOf(options);
  if (ignoreSpace) return (line) => inPieces(line, withoutSpace, 3);
  if (ignoreAmount) return withSingleSpaces;
  if (ignoreTabs) return (line) => expandTabs(ignoreTrailing ? withoutTrailingSpace(line) : line, tabSize);
  return ignoreTrailing && withoutTrailingSpace;
}

export function ignoresSpace(options: Options): boolean {
  return spaceRule(options) !== undefined;
}

function normalizer(options: Options): Settings['normalize'] {
  const trim = spaceRule(options);
  return options.ignoreCase ? (line) => inPieces(trim?.(line) ?? line, lowerCase, 3) : trim;
}

function matcher(pattern: Bytes, utf8: boolean): LineTest {
  try {
    const regex = compileRegex(pattern, { utf8, ignoreCase: false, syntax: 'basic' });
    return (line) => regex.test(line);
  } catch (error) {
    throw error instanceof RegexSyntaxError ? new Failure(`${pattern}: ${error.message}`) : error;
  }
}

function anyOf(tests: readonly LineTest[]): LineTest | undefined {
  return tests.length > 0 ? (line) => tests.some((test) => test(line)) : undefined;
}

export function readSettings(request: Request, context: Context): Settings {
  const { options } = request;
  const [style, labels, normalize] = [chooseStyle(request), valuesOf(request, 'label'), normalizer(options)];
  if (labels.length > 2) throw new Failure('too many file label options');
  const matchers = (option: keyof Options): LineTest[] =>
    valuesOf(request, option).map((pattern) => matcher(pattern, context.utf8));
  const isBlank: LineTest = (line) => (normalize?.(line) ?? line) === '';
  const startsFunction: LineTest = (line) => /^[A-Za-z$_]/.test(line);
  return {
    options,
    style,
    margin: chooseMargin(request, style),
    width: parseCount(options.width ?? '130', 'width', 1),
    tabSize: tabSizeOf(options),
    labels,
    isColored: isColored(context, options.color),
    normalize,
    isIgnorable: anyOf([...matchers('ignoreMatching'), ...(options.ignoreBlank ? [isBlank] : [])]),
    isHeading: anyOf([...matchers('heading'), ...(options.showFunction ? [startsFunction] : [])]),
  };
}
