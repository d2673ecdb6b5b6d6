import type { Case, For, Word } from '../../../grammar/ast.ts';
import { type Bytes, characters } from '../../../grammar/bytes.ts';
import { printHeader, printWord } from '../../../grammar/printer.ts';
import { variableText } from '../../expand/parameters/namerefs.ts';
import { expandPrompt } from '../../expand/prompt.ts';
import { quoteForTrace, singleQuote } from '../../expand/quote.ts';
import type { ArrayItem } from '../../runtime/command.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, each, ensure, type Step } from '../../runtime/step.ts';
import { type Expanded, shownField } from './expanded.ts';

/** Expands a prompt without a trace of its own, and without changing any status. */
export function renderPrompt(shell: Shell, prompt: Bytes, marksInvisible: boolean = false): Step<Bytes> {
  const { status, substitutionStatus, options } = shell;
  shell.setOption('xtrace', false);
  return ensure(
    () => expandPrompt(shell, prompt, marksInvisible),
    () => Object.assign(shell, { status, substitutionStatus, options }),
  );
}

export function traceLine(shell: Shell, text: Bytes): Step<void> {
  return after(renderPrompt(shell, variableText(shell, 'PS4') ?? ''), (prompt) => {
    const depth = (characters(prompt, shell.utf8)[0] ?? '').repeat(shell.traceDepth - 1);
    const wanted = Number(variableText(shell, 'BASH_XTRACEFD') || 2);
    shell.post(`${depth}${prompt}${text}\n`, shell.descriptors.get(wanted) ? wanted : 2);
  });
}

export function traceHeader(shell: Shell, node: For | Case): Step<void> {
  return traceLine(shell, printHeader(node));
}

/** `start` is the text up to and including the `=`. A list is shown as it is written. */
export function traceAssignment(shell: Shell, start: Bytes, value: Bytes | Word): Step<void> {
  return traceLine(
    shell,
    start + (typeof value === 'string' ? value && quoteForTrace(value, shell.utf8) : printWord(value)),
  );
}

function printItem({ key, append, value }: ArrayItem): Bytes {
  return (key === undefined ? '' : `[${singleQuote(key)}]${append ? '+' : ''}=`) + singleQuote(value);
}

export function traceCommand(shell: Shell, { fields, arrays }: Expanded): Step<void> {
  const quote = (word: Bytes): Bytes => quoteForTrace(word, shell.utf8);
  // An array is shown on a line before its declaration, and what `export` and `readonly` assign on lines after.
  const before = [...(arrays ?? [])].map(([index, items]) => `${fields[index + 1]}(${items.map(printItem).join(' ')})`);
  const words = fields.map((_, index) => shownField({ fields, arrays }, index));
  const assignments =
    words[0] === 'export' || words[0] === 'readonly' ? words.filter((word) => /^\w+\+?=./.test(word)) : [];
  const later = assignments.map((word) => word.replace(/(?<==)[^]*/, quote));
  return each([...before, words.map(quote).join(' '), ...later], (line) => traceLine(shell, line));
}
