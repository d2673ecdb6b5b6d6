import type { Bytes } from '../../../grammar/bytes.ts';
import { demand, foresee } from '../../../grammar/effort.ts';
import { splitText } from '../../../grammar/long-text.ts';
import { compileRegex, Regex, type RegexOptions, RegexSyntaxError } from '../../../src/pattern/regex.ts';
import { BARE_CLASS, hasBareClass, loneQuantifiers, UnsupportedRegex } from '../../../src/pattern/regex-syntax.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import { Unsupported } from '../../../src/runtime/utility.ts';
import type { Context } from '../shared/context.ts';
import { Failure } from '../shared/errors.ts';
import type { GrepArguments } from './options.ts';
import { WordList } from './word-list.ts';

/** What a plain word takes to compile, and then holds in bytes. */
const [PATTERN_EFFORT, PATTERN_SIZE] = [50, 200];

export type Matcher = Pick<Regex, 'skim' | 'test' | 'search'>;

/** The lines of a file that an option names. */
export function* readList(context: Context, path: Bytes): Task<Bytes[]> {
  try {
    const input = yield* context.open(path);
    const text = yield* input.all();
    input.close();
    return text === '' ? [] : splitText(text.replace(/\n$/, ''), '\n');
  } catch (error) {
    throw isSystemError(error) ? new Failure(`${path}: ${error.message}`) : error;
  }
}

/** The patterns of `-e` and `-f`. */
export function* givenPatterns(context: Context, { given }: GrepArguments): Task<Bytes[]> {
  const lists: Bytes[][] = [];
  for (const { key, value } of given) {
    if (key === 'pattern') lists.push(value.split('\n'));
    else if (key === 'patternFile') lists.push(yield* readList(context, value));
  }
  const count = lists.reduce((sum, { length }) => sum + length, 0);
  demand(PATTERN_SIZE * count);
  foresee(PATTERN_EFFORT * count);
  return [...new Set(lists.flat())];
}

/** `mayHandOver` says that nothing has been read which the host's grep would need. */
export function compilePatterns(
  context: Context,
  patterns: readonly Bytes[],
  options: RegexOptions,
  mayHandOver: boolean,
): Matcher {
  const { syntax } = options;
  if (syntax === 'perl' && patterns.length > 1) throw new Failure('the -P option only supports a single pattern');
  if ((syntax === 'basic' || syntax === 'egrep') && patterns.some(hasBareClass)) throw new Failure(BARE_CLASS);
  if (syntax === 'egrep')
    for (const sign of patterns.flatMap(loneQuantifiers)) context.warn(`warning: ${sign} at start of expression`);
  try {
    if (patterns.length === 1) return compileRegex(patterns[0], options);
    return WordList.suits(patterns, options) ? new WordList(patterns, options) : new Regex(patterns, options);
  } catch (error) {
    if (error instanceof UnsupportedRegex && mayHandOver) throw new Unsupported(error.message, 2);
    throw error instanceof RegexSyntaxError ? new Failure(error.message) : error;
  }
}
