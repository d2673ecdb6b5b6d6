import type { Bytes } from '../../../grammar/bytes.ts';
import { spend } from '../../../grammar/effort.ts';
import { compileFields } from '../../../src/expand/fields.ts';
import { gatherFields } from '../../../src/expand/gather.ts';
import { parseLate } from '../../../src/expand/late-expansion.ts';
import { findVariable } from '../../../src/expand/parameters/namerefs.ts';
import { expandPathname } from '../../../src/expand/pathname.ts';
import { singleQuote } from '../../../src/expand/quote.ts';
import { separatorsOf } from '../../../src/expand/separators.ts';
import { compileText, globOptions } from '../../../src/expand/text.ts';
import { escapeGlob } from '../../../src/pattern/glob-syntax.ts';
import { compileGlob } from '../../../src/pattern/glob.ts';
import type { Shell } from '../../../src/runtime/shell.ts';
import { settle, type Step, type Task } from '../../../src/runtime/step.ts';
import { IndexedArray } from '../../../src/state/arrays.ts';
import { ShellError } from '../../../src/state/errors.ts';
import type { Completion } from '../../../src/state/state.ts';
import { Attribute } from '../../../src/state/variable.ts';
import { ACTIONS, continues } from './actions.ts';

export interface Request {
  readonly command: Bytes;
  /** As it was typed, without an opening quote. */
  readonly word: Bytes;
  readonly previous: Bytes;
  /** COMP_LINE and its kin. */
  readonly variables: Readonly<Record<Bytes, Bytes | readonly Bytes[]>>;
}

export interface Generated {
  readonly results: Bytes[];
  /** Some came from a listing of files. */
  readonly arePaths: boolean;
  /** The status of the function, where there was one. */
  readonly status: number;
}

const PATH_ACTIONS = ['file', 'directory'];

/** The list is split at unquoted IFS characters first, and then each word is expanded, except as a pathname. */
function expandWordList(shell: Shell, list: Bytes): Step<readonly Bytes[]> {
  const separators = separatorsOf(shell);
  const whole = parseLate(shell, list, 'none');
  const words = [''];
  for (const part of whole.parts) {
    const source = part.type === 'Literal' ? part.value : list.slice(part.start, part.end);
    for (let from = 0; from < source.length;) {
      const at = part.type === 'Literal' ? separators.next(source, from) : source.length;
      words[words.length - 1] += source.slice(from, at);
      spend(30);
      if (at < source.length) words.push('');
      from = at + 1;
    }
  }
  return gatherFields(words.filter(Boolean).map((word) => compileFields(parseLate(shell, word, 'none'), false)))(shell);
}

function* withVariables<T>(shell: Shell, { variables }: Request, attributes: number, task: Task<T>): Task<T> {
  for (const [name, value] of Object.entries(variables)) {
    if (typeof value === 'string') shell.variables.set(name, value, attributes);
    else shell.variables.set(name, new IndexedArray([...value]), Attribute.Indexed);
  }
  try {
    return yield* task;
  } finally {
    for (const name of [...Object.keys(variables), 'COMP_WORDS', 'COMPREPLY']) shell.variables.unset(name);
  }
}

function* askFunction(shell: Shell, name: Bytes, args: readonly Bytes[]): Task<[results: Bytes[], status: number]> {
  if (!shell.functions.has(name)) throw new ShellError(`function \`${name}' not found`);
  const status = yield* settle(shell.session.engine.run(shell, name, args));
  return [findVariable(shell, 'COMPREPLY')?.values ?? [], status];
}

function* askProgram(shell: Shell, command: Bytes, args: readonly Bytes[]): Task<Bytes[]> {
  const text = yield* settle(
    compileText(parseLate(shell, `$(${command} ${args.map(singleQuote).join(' ')})`, 'none'))(shell),
  );
  return text.split('\n').filter(Boolean);
}

function unquoted(word: Bytes): Bytes {
  return word.replace(/\\([^])|'([^']*)'?|"([^"]*)"?/g, '$1$2$3');
}

/** In the line editor a path arrives as it was typed, and a completion function may have quoted it once more. */
function fromAction(shell: Shell, name: string, word: Bytes): Bytes[] {
  const results = ACTIONS[name](shell, word).filter((result) => continues(shell, result, word));
  const mayBeQuoted =
    results.length === 0 && shell.completing && PATH_ACTIONS.includes(name) && unquoted(word) !== word;
  return mayBeQuoted ? fromAction(shell, name, unquoted(word)) : results;
}

/** A leading `!` keeps what matches instead, and `&` stands for the word. */
function filtered(shell: Shell, results: Bytes[], filter: Bytes, word: Bytes): Bytes[] {
  const keepsMatches = filter[0] === '!' && !(shell.shopt.extglob && filter[1] === '(');
  const pattern = filter
    .slice(Number(keepsMatches))
    .replace(/\\[^]|&/g, (found) => (found === '&' ? escapeGlob(word) : found));
  const glob = compileGlob(pattern, globOptions(shell, shell.shopt.nocasematch));
  return results.filter((result) => glob.matches(result) === keepsMatches);
}

/** The candidates that a specification gives for a word. A function may change the settings while it runs. */
export function* generate(shell: Shell, { actions, settings, texts }: Completion, request: Request): Task<Generated> {
  const { word } = request;
  const args = [request.command, word, request.previous];
  const sources = Object.keys(ACTIONS).map((name) => (actions.has(name) ? fromAction(shell, name, word) : []));
  let status = 0;
  if (texts.glob !== undefined) sources.push(expandPathname(shell, texts.glob));
  if (texts.words !== undefined)
    sources.push((yield* settle(expandWordList(shell, texts.words))).filter((result) => result.startsWith(word)));
  if (texts.function !== undefined)
    [sources[sources.length], status] = yield* withVariables(
      shell,
      request,
      0,
      askFunction(shell, texts.function, args),
    );
  if (texts.program !== undefined)
    sources.push(yield* withVariables(shell, request, Attribute.Exported, askProgram(shell, texts.program, args)));
  const kept = texts.filter ? filtered(shell, sources.flat(), texts.filter, word) : sources.flat();
  const results = kept.map((result) => (texts.prefix ?? '') + result + (texts.suffix ?? ''));
  const wantsFolders = settings.has('plusdirs') || (results.length === 0 && settings.has('dirnames'));
  let paths = wantsFolders ? fromAction(shell, 'directory', word) : [];
  if (results.length + paths.length === 0 && settings.has('default')) paths = fromAction(shell, 'file', word);
  const arePaths = paths.length > 0 || PATH_ACTIONS.some((name) => actions.has(name));
  return { results: [...results, ...paths], arePaths, status };
}
