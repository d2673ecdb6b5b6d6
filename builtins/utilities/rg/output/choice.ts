import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Context } from '../../shared/context.ts';
import type { Matcher } from '../pattern/matcher.ts';
import type { Reporter } from '../search/results.ts';
import type { Settings } from '../settings.ts';
import { JsonReporter } from './json.ts';
import { LineReporter } from './lines.ts';
import { Palette } from './palette.ts';
import { SummaryReporter } from './summaries.ts';

/** The format depends on the options, on how many files there may be, and on whether a person is reading. */
export function chooseReporter(
  context: Context,
  settings: Settings,
  matcher: Matcher,
  paths: readonly Bytes[],
): Reporter {
  const { stdout, files } = context;
  const { options, report } = settings;
  const { withName, noName, lineNumber, noLineNumber, column, heading, vimgrep, pretty } = options;
  if (report === 'json') return new JsonReporter(stdout, !noLineNumber);
  const palette = new Palette(context, settings);
  const isOneFile = paths.length === 1 && (paths[0] === '-' || files.status(paths[0], true)?.kind !== 'directory');
  const showsNames = !noName && Boolean(withName || vimgrep || !isOneFile);
  if (report !== 'lines') return new SummaryReporter(stdout, settings, showsNames, palette, matcher.spansLines);
  const isTerminal = stdout.channel?.isTerminal() ?? false;
  const isOnlyInput = paths.length === 1 && paths[0] === '-';
  const layout = {
    showsNames,
    showsNumbers: !noLineNumber && Boolean(lineNumber || column || pretty || vimgrep || (isTerminal && !isOnlyInput)),
    showsColumns: column ?? Boolean(vimgrep),
    hasHeadings: !vimgrep && (heading ?? Boolean(pretty || isTerminal)),
  };
  return new LineReporter(stdout, settings, layout, palette, matcher);
}
