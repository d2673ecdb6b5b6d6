import type { Bytes } from '../../../grammar/bytes.ts';
import { isVacant } from '../../../src/runtime/channels/vacant.ts';
import { settle, type Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import { readList } from '../grep/patterns.ts';
import type { Context } from '../shared/context.ts';
import { type DescribedUtility, utility } from '../shared/define.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import { Information } from '../shared/options.ts';
import { asPaths } from '../shared/paths.ts';
import { Selection, type Subject } from './files/selection.ts';
import { Types } from './files/types.ts';
import { OPTIONS, rewriteOption, type RgArguments } from './options.ts';
import { chooseReporter } from './output/choice.ts';
import { summaryMessage } from './output/json.ts';
import { Palette } from './output/palette.ts';
import { statistics } from './output/summaries.ts';
import { Matcher } from './pattern/matcher.ts';
import { FileSearch, type Search } from './search/file-search.ts';
import { Tally } from './search/results.ts';
import { type Source, Sources, Unreadable } from './search/source.ts';
import { Settings } from './settings.ts';

const TROUBLE = 2;

/** The file that RIPGREP_CONFIG_PATH names has an argument on each line. They come before the others. */
function* withConfiguration(args: RgArguments, context: Context): Task<Pick<RgArguments, 'given' | 'operands'>> {
  const path = context.host.variable('RIPGREP_CONFIG_PATH');
  if (!path || args.options.noConfig) return args;
  let lines: Bytes[] = [];
  try {
    lines = yield* readList(context, path);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    context.warn(error.message);
  }
  const words = lines.map((line) => line.replace(/^[\t ]+/, '').replace(/(?<![\t\r ])[\t\r ]+$/, ''));
  const first = rg.parse(words.filter((word) => /^[^#]/.test(word))) as RgArguments;
  return { given: [...first.given, ...args.given], operands: [...first.operands, ...args.operands] };
}

/** Takes the first operand, unless options give the patterns. */
function* patternsOf(context: Context, settings: Settings, operands: Bytes[]): Task<Bytes[]> {
  const lists = [settings.all('pattern')];
  for (const path of settings.all('patternFile'))
    lists.push((yield* readList(context, path)).map((line) => line.replace(/\r$/, '')));
  if (lists.length > 1 || lists[0].length > 0) return lists.flat();
  if (operands.length === 0) throw new Misuse('no pattern given');
  return operands.splice(0, 1);
}

/** Without operands, input that has been piped or redirected is searched in place of the working folder. */
function hasInput({ host }: Context, settings: Settings): boolean {
  const input = host.descriptor(0);
  if (!input || isVacant(input) || settings.all('patternFile').includes('-')) return false;
  return ['file', 'fifo', 'socket'].includes(input.status().kind);
}

function complain(context: Context, settings: Settings, message: Bytes): void {
  context.status = TROUBLE;
  if (!settings.options.noMessages) context.warn(message);
}

function* listFiles(
  context: Context,
  settings: Settings,
  selection: Selection,
  paths: readonly Bytes[],
): Task<boolean> {
  const { quiet, nullName } = settings.options;
  const palette = new Palette(context, settings);
  let hasListed = false;
  yield* selection.each(paths, function* ({ name }) {
    hasListed = true;
    if (!quiet) context.stdout.write(palette.path(name) + (nullName ? '\0' : '\n'));
    return yield* settle(!quiet);
  });
  return hasListed;
}

function* searchFile(search: Search, sources: Sources, subject: Subject): Task<Tally> {
  const { context, settings, reporter } = search;
  const { clock } = context.host;
  const start = clock.now();
  const file = new FileSearch(search, subject.isOperand || Boolean(settings.options.binary));
  const { tally } = file;
  let source: Source | undefined;
  try {
    source = yield* sources.open(subject);
    reporter.begin(subject.name);
    yield* file.run(source);
    tally.searches = 1;
    tally.searchesWithMatch = Number(tally.selected > 0);
    tally.milliseconds = clock.now() - start;
    reporter.end(tally, file.binary);
  } catch (error) {
    if (!isSystemError(error) && !(error instanceof Unreadable)) throw error;
    complain(context, settings, `${subject.name}: ${error.message}`);
  } finally {
    source?.close();
  }
  return tally;
}

function* searchFiles(context: Context, settings: Settings, selection: Selection, operands: Bytes[]): Task<boolean> {
  const { options, report } = settings;
  const { stdout, host } = context;
  const start = host.clock.now();
  const patterns = yield* patternsOf(context, settings, operands);
  const paths = operands.length === 0 && hasInput(context, settings) ? ['-'] : asPaths(context.files, operands);
  const matcher = new Matcher(patterns, settings);
  const reporter = chooseReporter(context, settings, matcher, paths);
  const sources = new Sources(context, settings);
  if (settings.maxCount === 0 || (patterns.length === 0 && !options.invert)) return false;
  const flushesEagerly = Boolean(options.lineBuffered || (!options.blockBuffered && stdout.channel?.isTerminal()));
  const search = { context, settings, matcher, reporter, flushesEagerly };
  const total = new Tally();
  let hasVisited = false;
  yield* selection.each(paths, function* (subject) {
    hasVisited = true;
    total.add(yield* searchFile(search, sources, subject));
    return report !== 'nothing' || reporter.needsMatches || total.selected === 0;
  });
  if (!hasVisited && paths.length === 0)
    complain(context, settings, 'No files were searched: ignore files, globs or types left all of them out');
  if (options.json ? !options.quiet : options.stats)
    stdout.write((options.json ? summaryMessage : statistics)(total, host.clock.now() - start));
  return report === 'missing' ? total.searches > total.searchesWithMatch : total.selected > 0;
}

function* run(args: RgArguments, context: Context): Task<number> {
  if (args.options.usage ?? args.options.release) throw new Information(args.options.usage ? 'help' : 'version');
  const { given, operands } = yield* withConfiguration(args, context);
  const settings = new Settings(given);
  const { typeList, files, quiet } = settings.options;
  const types = new Types(settings);
  if (typeList) {
    context.stdout.write(types.list());
    return 0;
  }
  const selection = new Selection(context, settings, types, (message) => complain(context, settings, message));
  const hasFound = yield* files
    ? listFiles(context, settings, selection, asPaths(context.files, operands))
    : searchFiles(context, settings, selection, [...operands]);
  return hasFound && quiet ? 0 : context.status || Number(!hasFound);
}

export const rg: DescribedUtility = utility({
  summary: 'search the files below a folder for a pattern, apart from hidden and ignored ones',
  operands: 'PATTERN [PATH]...',
  options: OPTIONS,
  modelledOn: 'ripgrep 13',
  rewrite: rewriteOption,
  failureStatus: TROUBLE,
  run,
});
