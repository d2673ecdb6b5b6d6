import { isDirectory } from '../../../builtins/shell/completion/actions.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { quoteAlways } from '../../expand/quote.ts';
import type { Shell } from '../../runtime/shell.ts';

export interface Candidate {
  /** What takes the place of the typed text, before quoting. */
  readonly text: Bytes;
  /** What a listing shows. */
  readonly label: Bytes;
  readonly description?: Bytes;
  /** The file that it names, if any. */
  readonly path?: Bytes;
  /** What follows where it is the only one. A space also closes an open quote. */
  readonly ending: Bytes;
}

export interface Candidates {
  readonly list: readonly Candidate[];
  /** Where the typed text that they stand for begins. It ends at the cursor. */
  readonly from: number;
  /** What that text means. */
  readonly typed: Bytes;
  /** The candidates are data, and not shell text. */
  readonly needQuotes: boolean;
}

/** `path` is the text with its tilde or variable expanded, and `ending` is for what is not a folder. */
export function pathCandidate(shell: Shell, text: Bytes, path: Bytes = text, ending: Bytes = ' '): Candidate {
  const [label] = /[^/]*\/?$/.exec(text)!;
  return { text, label, path, ending: text.endsWith('/') ? '' : isDirectory(shell, path) ? '/' : ending };
}

/** Writes text so that the shell takes it as it is, inside the quote that is open. */
export function quoted(text: Bytes, quote: Bytes, startsWord: boolean): Bytes {
  if (quote === "'") return text.replaceAll("'", "'\\''");
  if (quote === '"') return text.replace(/["$`\\]/g, '\\$&').replaceAll('!', '"\\!"');
  const escaped = text.replace(/[ '"\\|&;()<>!{}*[?\]^$`=:]|[\0-\x1f\x7f]+/g, (found) =>
    found >= ' ' && found < '\x7f' ? `\\${found}` : quoteAlways(found, true),
  );
  return startsWord ? escaped.replace(/^[~#]/, '\\$&') : escaped;
}

/** In byte order, and each text once. */
export function sorted(list: readonly Candidate[]): Candidate[] {
  return distinct(list).sort((a, b) => (a.text < b.text ? -1 : 1));
}

export function distinct(list: readonly Candidate[]): Candidate[] {
  return [...new Map(list.map((candidate) => [candidate.text, candidate])).values()];
}
