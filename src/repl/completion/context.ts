import { realPath } from '../../../builtins/shell/completion/actions.ts';
import type { WordPart } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { scan, type ScannedToken } from '../../../grammar/scan.ts';
import { T } from '../../../grammar/tokens.ts';
import { variableText } from '../../expand/parameters/namerefs.ts';
import { tildeFolder } from '../../expand/tilde.ts';
import type { Shell } from '../../runtime/shell.ts';
import { namesCommand } from '../highlight.ts';

/** Stands at the cursor during the scan, so that a word is there even before its first letter. */
const PROBE = '_';

/** Where in a command line the cursor is. */
export interface Context {
  readonly role: 'command' | 'argument' | 'path';
  /** Where the word at the cursor starts. */
  readonly start: number;
  /** Where its last part starts: after an open quote, or a character such as `=` or `:`. */
  readonly partStart: number;
  /** The quote that is open at the cursor, or ''. */
  readonly quote: Bytes;
  /** The words of the command before this one, from its name on. */
  readonly before: readonly ScannedToken[];
  /** What the text from an offset in the word up to the cursor means, as far as that is known without running it. */
  valueFrom(this: void, offset: number): Bytes;
}

function isOfSimpleCommand({ tokenType }: ScannedToken): boolean {
  return [T.Word, T.Assignment, T.Redirect, T.Descriptor].includes(tokenType);
}

function commandBefore(tokens: readonly ScannedToken[], index: number): ScannedToken[] {
  const words: ScannedToken[] = [];
  let { startOffset: start } = tokens[index];
  for (const token of tokens.slice(0, index).reverse()) {
    // What a substitution holds has been passed with the word around it.
    if (token.startOffset >= start) continue;
    if (!isOfSimpleCommand(token)) break;
    words.unshift(token);
    if (namesCommand(token)) return words;
    start = token.startOffset;
  }
  return [];
}

function valueOf(shell: Shell, text: Bytes, parts: readonly WordPart[], from: number): Bytes {
  const meaning = (part: WordPart): Bytes => {
    if (part.end <= from) return '';
    if (part.type === 'Quoted') return part.value;
    if (part.type === 'DoubleQuoted') return valueOf(shell, text, part.parts, from);
    if (part.type === 'Parameter' && !part.operation) return variableText(shell, part.name) ?? '';
    return text.slice(Math.max(from, part.start), part.end);
  };
  return parts.map(meaning).join('');
}

/** The offsets just after the characters of COMP_WORDBREAKS that are not quoted, and at which runs of those begin. */
export function wordBreaks(shell: Shell, text: Bytes, { word }: ScannedToken): number[] {
  const breaks = shell.variables.text('COMP_WORDBREAKS') ?? '';
  const isBreak = (index: number): boolean => text[index] !== '@' && breaks.includes(text[index]);
  const offsets: number[] = [];
  for (const { start, end } of word?.parts.filter(({ type }) => type === 'Literal') ?? []) {
    for (let index = start; index < Math.min(end, text.length); index++) {
      if (!isBreak(index)) continue;
      if (offsets.at(-1) === index) offsets.pop();
      else offsets.push(index);
      offsets.push(index + 1);
    }
  }
  return offsets;
}

/** `typed` is the text up to the cursor. Undefined where no word can stand there, as in a comment. */
export function contextAt(shell: Shell, typed: Bytes): Context | undefined {
  const { tokens, closers } = scan(typed + PROBE, shell.dialect);
  const index = tokens.findIndex(({ startOffset, end }) => startOffset <= typed.length && end > typed.length);
  const token = tokens[index] as ScannedToken | undefined;
  if (!token?.word) return undefined;
  const { parts } = token.word;
  const last = parts.at(-1)!;
  const isOpen = /^['"]/.test(closers) && (last.type === 'Quoted' || last.type === 'DoubleQuoted');
  const isOwn = token.tokenType === T.Word && tokens[index - 1]?.tokenType !== T.Redirect;
  const before = isOwn && !namesCommand(token) ? commandBefore(tokens, index) : [];
  const valueFrom = (offset: number): Bytes => {
    const value = valueOf(shell, typed + PROBE, parts, offset).replace(/_$/, '');
    if (!/^~[^/'"\\]*\//.test(typed.slice(offset))) return value;
    return value.replace(/^~([^/]*)/, (whole, user: string) => tildeFolder(shell, user) ?? whole);
  };
  return {
    role: namesCommand(token) ? 'command' : before.length > 0 ? 'argument' : 'path',
    start: token.startOffset,
    partStart: isOpen
      ? typed.indexOf(closers[0], last.start) + 1
      : (wordBreaks(shell, typed, token).at(-1) ?? token.startOffset),
    quote: isOpen ? closers[0] : '',
    before,
    valueFrom,
  };
}

/** For text that is not a command: a word ends at a blank that has no backslash, and quotes mean nothing. */
export function plainContextAt(shell: Shell, typed: Bytes): Context {
  const start = [...typed.matchAll(/(?:\\[^]|[^ \t\n])*/g)].find(
    (word) => word.index + word[0].length === typed.length,
  )!.index;
  const valueFrom = (offset: number): Bytes => realPath(shell, typed.slice(offset).replace(/\\([^])/g, '$1'));
  return { role: 'path', start, partStart: start, quote: '', before: [], valueFrom };
}

/** The words of the command at the cursor from the one at `start` on, in the whole line. */
export function wordsFrom(shell: Shell, text: Bytes, start: number): ScannedToken[] {
  const { tokens } = scan(text, shell.dialect);
  const words: ScannedToken[] = [];
  const later = tokens.filter(({ startOffset }) => startOffset >= start).sort((a, b) => a.startOffset - b.startOffset);
  for (const token of later) {
    if (token.startOffset < (words.at(-1)?.end ?? 0)) continue;
    if (!isOfSimpleCommand(token)) break;
    words.push(token);
  }
  return words;
}
