import { realPath } from '../../../builtins/shell/completion/actions.ts';
import { PLACES } from '../../../builtins/shell/completion/complete.ts';
import { generate, type Request } from '../../../builtins/shell/completion/generate.ts';
import { type Bytes, characters } from '../../../grammar/bytes.ts';
import type { Shell } from '../../runtime/shell.ts';
import type { Task } from '../../runtime/step.ts';
import type { Completion } from '../../state/state.ts';
import { type Candidate, type Candidates, distinct, pathCandidate, sorted } from './candidate.ts';
import { type Context, wordBreaks, wordsFrom } from './context.ts';
import { ownCandidates, paths } from './own-sources.ts';

// What `complete` has set up.

/** A function gives this status after it has loaded the real specification, so that the shell tries again. */
const TRY_AGAIN = 124;
const TRIES = 8;
/** COMP_TYPE is the code of one of these. Some functions add descriptions to their results, except for a menu. */
const TYPES = { insert: '\t', insertAndList: '!', list: '?', all: '*', menu: '%' };

/** What is to be done with the candidates. */
export type Manner = keyof typeof TYPES;

export function specificationFor(shell: Shell, line: Bytes, { role, before }: Context): Completion | undefined {
  const { completions } = shell;
  if (!shell.shopt.progcomp || role === 'path') return undefined;
  if (role === 'command')
    return (line === '' ? completions.get(PLACES.empty) : undefined) ?? completions.get(PLACES.initial);
  const named = (name: Bytes): Completion | undefined =>
    completions.get(name) ?? completions.get(name.slice(name.lastIndexOf('/') + 1));
  const alias = shell.shopt.progcomp_alias ? shell.aliases.get(before[0].image) : undefined;
  const aliased = alias === undefined ? undefined : named(alias.trim().split(/\s/, 1)[0]);
  return named(before[0].image) ?? aliased ?? completions.get(PLACES.fallback);
}

/** COMP_WORDS has the words as they were typed, and each run of `=` or `:` in them is a word of its own. */
function requestFor(shell: Shell, text: Bytes, point: number, context: Context, manner: Manner): Request {
  const tokens = [...context.before, ...wordsFrom(shell, text, context.start)];
  const spans = tokens.flatMap((token) => {
    const edges = [
      ...new Set([token.startOffset, ...wordBreaks(shell, text, token), Math.min(token.end, text.length)]),
    ];
    return edges.slice(1).map((end, index) => ({ start: edges[index], end }));
  });
  if (!spans.some(({ start, end }) => start <= point && point <= end)) spans.push({ start: point, end: point });
  spans.sort((a, b) => a.start - b.start);
  const words = spans.map(({ start, end }) => text.slice(start, end));
  const current = spans.findIndex(({ end }) => end >= point);
  const lineStart = spans[0].start;
  return {
    command: words[0],
    word: text.slice(context.partStart, point),
    previous: words[current - 1] ?? '',
    variables: {
      COMP_LINE: text.slice(lineStart, spans.at(-1)!.end),
      COMP_POINT: String(characters(text.slice(lineStart, point), shell.utf8).length),
      COMP_WORDS: words,
      COMP_CWORD: String(current),
      COMP_KEY: '9',
      COMP_TYPE: String(TYPES[manner].charCodeAt(0)),
    },
  };
}

function describe(shell: Shell, text: Bytes, arePaths: boolean, ending: Bytes): Candidate {
  if (!arePaths) return { text, label: text, ending };
  const path = realPath(shell, text);
  const expands = text[0] === '~' ? shell.keymaps.settings['expand-tilde'] : shell.shopt.direxpand;
  return pathCandidate(shell, expands ? path : text, path, ending);
}

/** Follows the specification. The settings of the one that is running are in `shell.completing`. */
export function* programmedCandidates(
  shell: Shell,
  text: Bytes,
  point: number,
  context: Context,
  manner: Manner,
): Task<Candidates> {
  const request = requestFor(shell, text, point, context, manner);
  // A completion function's failures are not the user's, so errexit and the ERR trap do not see them.
  shell.testing++;
  for (let tries = 1; ; tries++) {
    const specification = specificationFor(shell, text, context);
    if (!specification) return ownCandidates(shell, context);
    const settings = (shell.completing = new Set(specification.settings));
    // The shell's own completion of paths knows more of quotes than the one that `generate` would fall back on.
    const fallsBack = settings.delete('default');
    const generated = yield* generate(shell, { ...specification, settings }, request);
    if (generated.status === TRY_AGAIN && tries < TRIES && specificationFor(shell, text, context) !== specification)
      continue;
    if (generated.results.length === 0 && settings.has('bashdefault')) return ownCandidates(shell, context);
    if (generated.results.length === 0 && fallsBack) return paths(shell, context);
    const arePaths = generated.arePaths || settings.has('filenames');
    const list = generated.results.map((result) =>
      describe(shell, result, arePaths, settings.has('nospace') ? '' : ' '),
    );
    const needQuotes = arePaths && !settings.has('noquote');
    const typed = needQuotes && context.quote !== "'" ? request.word.replace(/\\([^])/g, '$1') : request.word;
    return { list: settings.has('nosort') ? distinct(list) : sorted(list), from: context.partStart, typed, needQuotes };
  }
}
