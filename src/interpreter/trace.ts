import { type Bytes, characters } from '../../grammar/bytes.ts';
import { variableText } from '../expand/namerefs.ts';
import { expandPrompt } from '../expand/prompt.ts';
import { quoteForTrace } from '../expand/quote.ts';
import type { Shell } from '../runtime/shell.ts';
import { after, each, guard, type Step } from '../runtime/step.ts';
import { ShellError } from '../state/errors.ts';

/** Expands a prompt without a trace of its own, and without changing any status. A faulty prompt is used as it is. */
export function renderPrompt(shell: Shell, name: Bytes): Step<Bytes> {
  const { status, substitutionStatus, options } = shell;
  const prompt = variableText(shell, name) ?? '';
  shell.setOption('xtrace', false);
  return guard(
    () => expandPrompt(shell, prompt),
    (error) => {
      if (!(error instanceof ShellError)) throw error;
      shell.complain(error.message);
      return prompt;
    },
    () => Object.assign(shell, { status, substitutionStatus, options }),
  );
}

/** Prints one line of `set -x`, if that is on. */
export function trace(shell: Shell, text: Bytes): Step<void> {
  if (!shell.options.xtrace) return undefined;
  return after(renderPrompt(shell, 'PS4'), (prompt) => {
    const depth = (characters(prompt, shell.utf8)[0] ?? '').repeat(shell.traceDepth - 1);
    const wanted = Number(variableText(shell, 'BASH_XTRACEFD') || 2);
    shell.post(`${depth}${prompt}${text}\n`, shell.descriptors.get(wanted) ? wanted : 2);
  });
}

export function traceWords(shell: Shell, words: readonly Bytes[]): Step<void> {
  const quote = (word: Bytes): Bytes => quoteForTrace(word, shell.utf8);
  // `export` and `readonly` also show each assignment that they make.
  const assignments =
    words[0] === 'export' || words[0] === 'readonly' ? words.filter((word) => /^\w+\+?=./.test(word)) : [];
  const shown = assignments.map((word) => word.replace(/(?<==)[^]*/, quote));
  return each([words.map(quote).join(' '), ...shown], (line) => trace(shell, line));
}
