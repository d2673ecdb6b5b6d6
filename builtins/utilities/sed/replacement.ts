import { type Bytes, decode, encode, isAscii } from '../../../grammar/bytes.ts';
import { answerTo, checkpoint, effort, resumable } from '../../../grammar/effort.ts';
import { TextBuilder } from '../../../grammar/long-text.ts';
import { widthAt } from '../../../src/pattern/character-set.ts';
import type { Captures, Regex } from '../../../src/pattern/regex.ts';
import type { Account } from '../../../src/runtime/budget/account.ts';
import { ESCAPE, escapedByte } from './escapes.ts';

/** `U`, `L` and `E` set the case of all that follows, and `u` and `l` that of the next character. */
interface CaseSwitch {
  readonly letter: string;
}

/** Plain text, the number of a group, or a switch. */
type Piece = Bytes | number | CaseSwitch;

/** One use of an `s` command, and how far it has got. */
interface Job {
  readonly text: Bytes;
  readonly regex: Regex;
  readonly occurrence: number;
  readonly global: boolean;
  from: number;
  previousEnd: number;
  copied: number;
  count: number;
}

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
  apply(text: Bytes, regex: Regex, occurrence: number, global: boolean, budget: Account): Bytes | undefined {
    const known = effort.answers && answerTo<Bytes | undefined>(this, text, regex);
    if (known) return known.value;
    return this.proceed(
      { text, regex, occurrence, global, from: 0, previousEnd: -1, copied: 0, count: 0 },
      new TextBuilder(budget),
    );
  }

  private proceed(job: Job, result: TextBuilder): Bytes | undefined {
    const { text, regex, occurrence } = job;
    try {
      for (let match; (match = regex.exec(text, job.from)); checkpoint(10)) {
        const start = match.index;
        const end = start + match[0]!.length;
        // An empty match does not count where it touches the match before it.
        if (end > job.previousEnd && ++job.count >= occurrence) {
          result.add(text.slice(job.copied, start) + this.expand(match));
          job.copied = end;
          if (!job.global) break;
        }
        if (end === text.length) break;
        job.previousEnd = end;
        job.from = end > start ? end : end + widthAt(text, end, this.utf8);
      }
    } catch (error) {
      throw resumable(error, [this, text, regex], this.proceed.bind(this, job, result));
    }
    return job.count < occurrence ? undefined : result.toString() + text.slice(job.copied);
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
