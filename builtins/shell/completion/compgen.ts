import type { Bytes } from '../../../grammar/bytes.ts';
import { compileFields, gatherFields } from '../../../src/expand/fields.ts';
import { parseLate } from '../../../src/expand/late-expansion.ts';
import { findVariable } from '../../../src/expand/namerefs.ts';
import { expandPathname } from '../../../src/expand/pathname.ts';
import { singleQuote } from '../../../src/expand/quote.ts';
import { separatorsOf } from '../../../src/expand/separators.ts';
import { compileText, globOptions } from '../../../src/expand/text.ts';
import { escapeGlob } from '../../../src/pattern/glob-syntax.ts';
import { compileGlob } from '../../../src/pattern/glob.ts';
import type { Shell } from '../../../src/runtime/shell.ts';
import { settle, type Step, type Task } from '../../../src/runtime/step.ts';
import { ShellError } from '../../../src/state/errors.ts';
import type { Completion } from '../../../src/state/state.ts';
import { builtin, lines, output } from '../../define.ts';
import { ACTIONS } from './actions.ts';
import { SPECIFICATION_OPTIONS, specificationOf } from './specification.ts';

/** The list is split at unquoted IFS characters first, and then each word is expanded, except as a pathname. */
function expandWordList(shell: Shell, list: Bytes): Step<Bytes[]> {
  const separators = separatorsOf(shell);
  const whole = parseLate(shell, list, 'none');
  const words = [''];
  for (const part of whole.parts) {
    const source = part.type === 'Literal' ? part.value : list.slice(part.start, part.end);
    for (let from = 0; from < source.length;) {
      const at = part.type === 'Literal' ? separators.next(source, from) : source.length;
      words[words.length - 1] += source.slice(from, at);
      if (at < source.length) words.push('');
      from = at + 1;
    }
  }
  return gatherFields(words.filter(Boolean).map((word) => compileFields(parseLate(shell, word, 'none'), false)))(shell);
}

function* askFunction(shell: Shell, name: Bytes, args: readonly Bytes[]): Task<Bytes[]> {
  if (!shell.functions.has(name)) throw new ShellError(`function \`${name}' not found`);
  const context = { COMP_LINE: '', COMP_POINT: '0', COMP_CWORD: '-1', COMP_KEY: '0', COMP_TYPE: '0' };
  for (const [variable, value] of Object.entries(context)) shell.variables.set(variable, value);
  try {
    yield* settle(shell.session.engine.run(shell, name, args));
    return findVariable(shell, 'COMPREPLY')?.values ?? [];
  } finally {
    for (const variable of [...Object.keys(context), 'COMP_WORDS', 'COMPREPLY']) shell.variables.unset(variable);
  }
}

function* askProgram(shell: Shell, command: Bytes, args: readonly Bytes[]): Task<Bytes[]> {
  const text = yield* settle(
    compileText(parseLate(shell, `$(${command} ${args.map(singleQuote).join(' ')})`, 'none'))(shell),
  );
  return text.split('\n').filter(Boolean);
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

function* generate(shell: Shell, { actions, settings, texts }: Completion, word: Bytes): Task<Bytes[]> {
  const fromAction = (name: string): Bytes[] => ACTIONS[name](shell, word).filter((result) => result.startsWith(word));
  const args = ['compgen', word, ''];
  const sources = [Object.keys(ACTIONS).flatMap((name) => (actions.has(name) ? fromAction(name) : []))];
  if (texts.glob !== undefined) sources.push(expandPathname(shell, texts.glob));
  if (texts.words !== undefined)
    sources.push((yield* settle(expandWordList(shell, texts.words))).filter((result) => result.startsWith(word)));
  if (texts.function !== undefined) sources.push(yield* askFunction(shell, texts.function, args));
  if (texts.program !== undefined) sources.push(yield* askProgram(shell, texts.program, args));
  const kept = texts.filter ? filtered(shell, sources.flat(), texts.filter, word) : sources.flat();
  let results = kept.map((result) => (texts.prefix ?? '') + result + (texts.suffix ?? ''));
  if (settings.has('plusdirs') || (results.length === 0 && settings.has('dirnames')))
    results = [...results, ...fromAction('directory')];
  return results.length === 0 && settings.has('default') ? fromAction('file') : results;
}

export const compgen = builtin({
  name: 'compgen',
  operands: '[word]',
  summary: 'Print the possible completions of a word, and fail if there are none.',
  options: SPECIFICATION_OPTIONS,
  *run(shell, { options, given, operands }) {
    if (given.length === 0) return 0;
    const completion = specificationOf(given);
    if (options.function !== undefined) shell.complain('compgen: warning: -F option may not work as you expect');
    if (options.program !== undefined) shell.complain('compgen: warning: -C option may not work as you expect');
    const results = yield* generate(shell, completion, operands[0] ?? '');
    return yield* settle(output(shell, lines(results), results.length > 0 ? 0 : 1));
  },
});
