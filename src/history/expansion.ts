import type { Bytes } from '../../grammar/bytes.ts';
import { spend } from '../../grammar/effort.ts';
import { endsInHereDocument } from '../../grammar/scan.ts';
import type { Shell } from '../runtime/shell.ts';
import { Reference } from './reference.ts';

export interface HistoryExpansion {
  readonly text: Bytes;
  readonly printsOnly: boolean;
}

/** A `!` is left alone where it negates, or is part of `$!`, `${!name}`, `[!a]` or `!(a)`. */
function startsReference(source: Bytes, index: number, inDoubleQuotes: boolean): boolean {
  const [before, after] = [source.slice(Math.max(0, index - 2), index), source.slice(index + 1)];
  if (/^(?:$|[ \t\r\n=;&|()<>])/.test(after) || (inDoubleQuotes && after[0] === '"')) return false;
  return (
    !before.endsWith('$') && !(before === '${' && after.includes('}')) && !(before.endsWith('[') && after.includes(']'))
  );
}

/**
 * Replaces the `!` references in typed text. `earlier` is the lines of the same command that came before, whose quotes
 * may still be open. Throws a `ShellError` for a reference that names nothing.
 */
export function expandHistory(shell: Shell, typed: Bytes, earlier: Bytes = ''): HistoryExpansion {
  const source = earlier + (earlier === '' && typed[0] === '^' ? `!!:s${typed}` : typed);
  if (!source.includes('!', earlier.length)) return { text: typed, printsOnly: false };
  let text = '';
  let quote = '';
  let printsOnly = false;
  for (let index = 0; index < source.length;) {
    spend(20);
    const next = source[index];
    const isComment = next === '#' && quote === '' && /^$|[\s;&|(]/.test(source[index - 1] ?? '');
    const isBody = source[index - 1] === '\n' && source.includes('<<') && endsInHereDocument(text, shell.dialect);
    const isQuoted = quote === "'" || quote === "$'";
    let end = index + (next === '\\' && quote !== "'" ? 2 : 1);
    if (isComment || isBody) {
      end = source.indexOf('\n', index) + 1 || source.length;
    } else if (next === '!' && index >= earlier.length && !isQuoted && startsReference(source, index, quote === '"')) {
      const reference = new Reference(shell.history, source, index);
      text += reference.expand(text, quote === '"');
      printsOnly ||= reference.printsOnly;
      index = reference.position;
      continue;
    } else if (quote === '' ? next === '"' || next === "'" : next === quote.at(-1)) {
      quote = quote !== '' ? '' : next === "'" && source[index - 1] === '$' ? "$'" : next;
    }
    text += source.slice(index, end);
    index = end;
  }
  return { text: text.slice(earlier.length), printsOnly };
}
