import type { RegexOptions, RegexSyntax } from '../../../src/pattern/regex.ts';
import type { Task } from '../../../src/runtime/step.ts';
import type { Context } from '../shared/context.ts';
import { type DescribedUtility, utility } from '../shared/define.ts';
import { Misuse } from '../shared/errors.ts';
import { asPaths } from '../shared/paths.ts';
import { NameFilter } from './name-filter.ts';
import { type GrepArguments, OPTIONS, rewriteOption } from './options.ts';
import { compilePatterns, givenPatterns } from './patterns.ts';
import { Printer } from './printer.ts';
import { resolveSettings, type Settings } from './settings.ts';
import { Traversal } from './traversal.ts';

const TROUBLE = 2;

/** Spares the work of printing to /dev/null, and gives the identity of a regular file that many lines may go to. */
function considerOutput(context: Context, settings: Settings): string | undefined {
  const output = settings.report !== 'nothing' ? context.stdout.channel?.status() : undefined;
  if (output?.kind === 'character' && output.identity === context.files.status('/dev/null', true)?.identity)
    settings.report = 'nothing';
  return output?.kind === 'file' && settings.report === 'lines' && settings.maxCount > 1 ? output.identity : undefined;
}

function* run(args: GrepArguments, context: Context, presetSyntax: RegexSyntax | undefined): Task<number> {
  const { options } = args;
  const settings = resolveSettings(args, presetSyntax);
  if (options.oldOffsets) context.warn('warning: --unix-byte-offsets (-u) is obsolete');
  const operands = [...args.operands];
  const hasPatterns = (options.pattern ?? options.patternFile) !== undefined;
  const patterns = hasPatterns ? yield* givenPatterns(context, args) : operands.shift()?.split('\n');
  if (!patterns) throw new Misuse('no pattern given');

  const whole = options.lines ? 'text' : options.words ? 'word' : undefined;
  const selectsNothing = options.invert ? !whole && patterns.length === 1 && patterns[0] === '' : patterns.length === 0;
  if ((selectsNothing || settings.maxCount === 0) && settings.report !== 'missing') return 1;

  const { syntax = 'basic', ignoreCase } = settings;
  const regexOptions: RegexOptions = { utf8: context.utf8, ignoreCase, syntax, whole };
  const matcher = compilePatterns(context, patterns, regexOptions, options.patternFile === undefined);
  const printer = new Printer(context, options, settings, matcher);
  const filter = yield* NameFilter.read(context, args);
  const outputFile = considerOutput(context, settings);
  const flushesEagerly = options.lineBuffered ?? context.stdout.channel?.isTerminal() ?? false;
  const traversal = new Traversal({ context, options, settings, matcher, printer, flushesEagerly }, filter, outputFile);
  yield* traversal.run(asPaths(context.files, operands));
  return traversal.hasFailed && !traversal.isSettled ? TROUBLE : traversal.hasSelected ? 0 : 1;
}

function variant(summary: string, syntax?: RegexSyntax): DescribedUtility {
  return utility({
    summary,
    operands: 'PATTERNS [FILE]...',
    options: OPTIONS,
    rewrite: rewriteOption,
    failureStatus: TROUBLE,
    run: (args, context) => run(args, context, syntax),
  });
}

export const grep = variant('print the lines that match a pattern');
export const egrep = variant('print the lines that match an extended regular expression, as grep -E does', 'egrep');
export const fgrep = variant('print the lines that contain a text, as grep -F does', 'fixed');
