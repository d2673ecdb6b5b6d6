import type { Bytes } from '../../grammar/bytes.ts';
import { foreseeRescans } from '../../grammar/long-text.ts';
import { globOptions } from '../expand/text.ts';
import { escapeGlob } from '../pattern/glob-syntax.ts';
import { compileGlob } from '../pattern/glob.ts';
import type { Shell } from '../runtime/shell.ts';

/** The value of HISTSIZE or HISTFILESIZE. Anything but a count means no limit. */
export function sizeLimit(shell: Shell, name: Bytes): number {
  const text = shell.variables.text(name) ?? '';
  return /^\s*\d+\s*$/.test(text) ? Number(text) : Infinity;
}

function isControlledBy(shell: Shell, ...words: Bytes[]): boolean {
  return (shell.variables.text('HISTCONTROL') ?? '').split(':').some((word) => words.includes(word));
}

/** In a pattern of HISTIGNORE, `&` is the previous entry. */
function isIgnored(shell: Shell, text: Bytes): boolean {
  const previous = shell.history.entries.at(-1)?.text;
  if (text[0] === ' ' && isControlledBy(shell, 'ignorespace', 'ignoreboth')) return true;
  if (text === previous && isControlledBy(shell, 'ignoredups', 'ignoreboth')) return true;
  const ignored = shell.variables.text('HISTIGNORE') ?? '';
  foreseeRescans(ignored, '[');
  const patterns = ignored.match(/(?:\\[^]|\[\^?!?(?:\[:\w+:\]|[^\]])+\]|[^:])+/g) ?? [];
  return patterns.some((pattern) => {
    const filled = pattern.replace(/\\[^]|&/g, (found) => (found === '&' ? escapeGlob(previous ?? '') : found));
    return compileGlob(filled, globOptions(shell, false)).matches(text);
  });
}

/** Adds a command to the history, as HISTCONTROL, HISTIGNORE and HISTSIZE allow. Says whether it was kept. */
export function remember(shell: Shell, text: Bytes): boolean {
  const { history } = shell;
  if (/^[ \t\n]*$/.test(text) || isIgnored(shell, text)) return false;
  if (isControlledBy(shell, 'erasedups')) {
    for (let index; (index = history.entries.findIndex((entry) => entry.text === text)) >= 0;) history.remove(index);
  }
  const entry = { text, time: Math.floor(Date.now() / 1000) };
  history.entries.push(entry);
  history.unsaved.add(entry);
  history.keepLast(sizeLimit(shell, 'HISTSIZE'));
  return history.entries.length > 0;
}

/** Remembers the command that the shell has read and is about to run. */
export function rememberCurrent(shell: Shell, source: Bytes): void {
  shell.history.endsWithCurrent = shell.options.history && remember(shell, source.replace(/\n$/, ''));
}
