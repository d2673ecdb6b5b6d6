import type { Bytes } from '../../../grammar/bytes.ts';
import { expandPathname } from '../../expand/pathname.ts';
import { historyWords } from '../../history/words.ts';
import type { Shell } from '../../runtime/shell.ts';
import type { Task } from '../../runtime/step.ts';
import type { Editor } from '../editor/editor.ts';
import { type Candidate, type Candidates, distinct, pathCandidate } from './candidate.ts';
import { type Context, contextAt, plainContextAt } from './context.ts';
import { commands, expansions, hosts, named, ownCandidates, paths } from './own-sources.ts';
import { type Manner, programmedCandidates, specificationFor } from './programmable.ts';

// Where the candidates for the word at the cursor come from.

type Source = (shell: Shell, context: Context, line: Bytes) => Candidates;

export interface Found extends Candidates {
  readonly context: Context;
}

function namesOf(action: string): Source {
  return (shell, _, line) => {
    const [word] = /[\w.-]*$/.exec(line)!;
    const from = line.length - word.length;
    return named(shell, action, word, from, line[from - 1] === '~' ? '/' : ' ');
  };
}

function matching(suffix: Bytes): Source {
  return (shell, { start, valueFrom }) => {
    const typed = valueFrom(start);
    const list = expandPathname(shell, typed + suffix).map((path) => pathCandidate(shell, path));
    return { list, from: start, typed, needQuotes: true };
  };
}

const SOURCES = {
  command: commands,
  filename: (shell, context) => paths(shell, context),
  glob: matching(''),
  globStart: matching('*'),
  /** The newest come first. */
  history(shell, { start }, line) {
    const typed = line.slice(start);
    const entries = shell.history.entries.filter(({ text }) => text.includes(typed));
    const words = entries.flatMap(({ text }) => historyWords(text).filter((word) => word.startsWith(typed)));
    const list = distinct(words.reverse().map((text) => ({ text, label: text, ending: ' ' })));
    return { list, from: start, typed, needQuotes: false };
  },
  hostname: namesOf('hostname'),
  username: namesOf('user'),
  variable: namesOf('variable'),
} satisfies Record<string, Source>;

export type SourceName = keyof typeof SOURCES;

function* forShellText(editor: Editor, context: Context, manner: Manner): Task<Candidates | undefined> {
  const { shell } = editor;
  const { text, point } = editor.buffer;
  const line = text.slice(0, point);
  const found = expansions(shell, line, context);
  if (found) return found;
  // Ctrl-C must be able to end a slow function, and keys that are typed meanwhile must not show.
  const mode = { echo: false, lines: false };
  if (specificationFor(shell, text, context))
    return yield* editor.outside(programmedCandidates(shell, text, point, context, manner), mode);
  if (context.role === 'command' && context.start === point && shell.shopt.no_empty_cmd_completion) return undefined;
  return hosts(shell, line, context) ?? ownCandidates(shell, context);
}

/** Leaves out the paths with a suffix from FIGNORE. Without `force_fignore`, they stay where there are no others. */
function withoutIgnored(shell: Shell, list: readonly Candidate[]): readonly Candidate[] {
  const suffixes = (shell.variables.text('FIGNORE') ?? '').split(':').filter(Boolean);
  const kept = list.filter(
    ({ path, label }) => path === undefined || !suffixes.some((suffix) => label !== suffix && label.endsWith(suffix)),
  );
  return kept.length > 0 || shell.shopt.force_fignore ? kept : list;
}

/** A link to a folder always gets its slash once its whole name has been typed. */
function withFolderMark({ shell, settings }: Editor, candidate: Candidate, typed: Bytes): Candidate {
  const { path, ending, text } = candidate;
  if (path === undefined || ending !== '/') return candidate;
  const waits =
    !settings['mark-symlinked-directories'] && text !== typed && shell.fileStatus(path, false)?.kind === 'symlink';
  return waits || !settings['mark-directories'] ? { ...candidate, ending: '' } : candidate;
}

/** Without a source, the place in the command decides, and in the text of `read -e` every word is a path. */
export function* gather(editor: Editor, manner: Manner, source: SourceName | undefined): Task<Found | undefined> {
  const { shell, buffer, isShellText } = editor;
  const line = buffer.text.slice(0, buffer.point);
  const context = isShellText ? contextAt(shell, line) : plainContextAt(shell, line);
  if (!context || editor.options.purpose === 'secret') return undefined;
  shell.completing = new Set();
  try {
    const name = source ?? (isShellText ? undefined : 'filename');
    const found = name ? SOURCES[name](shell, context, line) : yield* forShellText(editor, context, manner);
    const list = found && withoutIgnored(shell, found.list).map((one) => withFolderMark(editor, one, found.typed));
    return found && list?.length ? { ...found, list, context } : undefined;
  } finally {
    shell.completing = undefined;
  }
}
