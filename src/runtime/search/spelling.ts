import type { Bytes } from '../../../grammar/bytes.ts';
import type { Shell } from '../shell.ts';
import { namesIn } from './path-search.ts';

// What `shopt -s cdspell` and `dirspell` make of a mistyped path.

const enum Slip {
  None,
  Transposed,
  /** A wrong, a missing or an extra character. */
  OneCharacter,
  TooMany,
}

function slipBetween(typed: Bytes, name: Bytes): Slip {
  if (typed === name) return Slip.None;
  let at = 0;
  while (typed[at] === name[at]) at++;
  const restsMatch = (ofTyped: number, ofName: number): boolean =>
    typed.slice(at + ofTyped) === name.slice(at + ofName);
  if (typed[at] === name[at + 1] && typed[at + 1] === name[at] && restsMatch(2, 2)) return Slip.Transposed;
  return restsMatch(1, 1) || restsMatch(1, 0) || restsMatch(0, 1) ? Slip.OneCharacter : Slip.TooMany;
}

/** Corrects one slip in each name of a path. Undefined where a name is near no folder. */
export function correctPath(shell: Shell, path: Bytes): Bytes | undefined {
  let corrected = '';
  for (const piece of path.split(/(\/+)/)) {
    if (piece === '' || piece[0] === '/' || piece === '.' || piece === '..') {
      corrected += piece;
      continue;
    }
    const [best] = ['..', ...namesIn(shell, corrected || '.').sort()]
      .map((name) => ({ name, slip: slipBetween(piece, name) }))
      .filter(({ name, slip }) => slip !== Slip.TooMany && shell.fileStatus(corrected + name)?.kind === 'directory')
      .sort((a, b) => a.slip - b.slip);
    if (!best) return undefined;
    corrected += best.name;
  }
  return corrected;
}
