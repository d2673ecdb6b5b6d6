import { type Bytes, decode, encode, isAscii } from '../../../grammar/bytes.ts';
import { widthAt } from '../../../src/pattern/character-set.ts';
import type { Captures, Regex } from '../../../src/pattern/regex.ts';
import { ESCAPE, escapedByte } from './escapes.ts';

/** `U`, `L` and `E` set the case of all that follows, and `u` and `l` that of the next character. */
interface CaseSwitch {
  readonly letter: string;
}

/** Plain text, the number of a group, or a switch. */
type Piece = Bytes | number | CaseSwitch;

const TOKEN = new RegExp(`${ESCAPE.source}|&|[^\\\\&]+|\\\\`, 'g');

function inCase(text: Bytes, isUpper: boolean, utf8: boolean): Bytes {
  const convert = (letters: string): string => (isUpper ? letters.toUpperCase() : letters.toLowerCase());
  if (isAscii(text)) return convert(text);
  // The C library maps one character to one, so ß stays as it is.
  const letters = [...decode(text, utf8)].map((old) => (convert(old).length === old.length ? convert(old) : old));
  return encode(letters.join(''));
}

function parsePiece(token: Bytes, posix: boolean): Piece {
  if (token === '&') return 0;
  if (token[0] !== '\\' || token.length === 1) return token;
  if (/\d/.test(token[1])) return Number(token[1]);
  return !posix && 'ULEul'.includes(token[1]) ? { letter: token[1] } : (escapedByte(token) ?? token[1]);
}

/** The right side of an `s` command. */
export class Replacement {
  readonly highestGroup: number;
  private readonly pieces: readonly Piece[];
  private readonly changesCase: boolean;

  constructor(
    source: Bytes,
    private readonly utf8: boolean,
    posix: boolean,
  ) {
    this.pieces = (source.match(TOKEN) ?? []).map((token) => parsePiece(token, posix));
    this.changesCase = this.pieces.some((piece) => typeof piece === 'object');
    this.highestGroup = this.pieces.reduce<number>(
      (most, piece) => Math.max(most, typeof piece === 'number' ? piece : 0),
      0,
    );
  }

  /** Replaces one match, or with `global` all from that one on. Undefined where there is none to replace. */
  apply(text: Bytes, regex: Regex, occurrence: number, global: boolean): Bytes | undefined {
    let result: Bytes | undefined;
    let copied = 0;
    let count = 0;
    for (let from = 0, previousEnd = -1, match; (match = regex.exec(text, from));) {
      const start = match.index;
      const end = start + match[0]!.length;
      // An empty match does not count where it touches the match before it.
      if (end > previousEnd && ++count >= occurrence) {
        result = (result ?? '') + text.slice(copied, start) + this.expand(match);
        copied = end;
        if (!global) break;
      }
      if (end === text.length) break;
      previousEnd = end;
      from = end > start ? end : end + widthAt(text, end, this.utf8);
    }
    return result === undefined ? undefined : result + text.slice(copied);
  }

  private expand(match: Captures): Bytes {
    if (this.changesCase) return this.expandWithCase(match);
    let text = '';
    for (const piece of this.pieces) text += typeof piece === 'number' ? (match[piece] ?? '') : (piece as Bytes);
    return text;
  }

  private expandWithCase(match: Captures): Bytes {
    let result = '';
    let lasting = 'E';
    let once = '';
    for (const piece of this.pieces) {
      if (typeof piece === 'object') {
        once = piece.letter === 'u' || piece.letter === 'l' ? piece.letter : '';
        if (!once) lasting = piece.letter;
        continue;
      }
      const text = typeof piece === 'number' ? match[piece] : piece;
      if (!text) continue;
      const first = once ? widthAt(text, 0, this.utf8) : 0;
      result += inCase(text.slice(0, first), once === 'u', this.utf8);
      result += lasting === 'E' ? text.slice(first) : inCase(text.slice(first), lasting === 'U', this.utf8);
      once = '';
    }
    return result;
  }
}
