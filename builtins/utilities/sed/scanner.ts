import type { Bytes } from '../../../grammar/bytes.ts';
import { Failure } from '../shared/errors.ts';
import { BAD_SCRIPT } from './failures.ts';

/** The text of one `-e` or `-f`. */
export interface Fragment {
  readonly text: Bytes;
  readonly file?: Bytes;
  /** As with GNU, `#n` means nothing in a script that comes through a pipe. */
  readonly isPiped?: boolean;
}

export const BRACKET = /\[\^?\]?(?:\[:[^\n]*?:\]|\[\.[^\n]*?\.\]|\[=[^\n]*?=\]|\[(?![:.=])|[^\][\n])*\]/y;

export function joinFragments(fragments: readonly Fragment[]): Bytes {
  return fragments.map(({ text }) => text).join('\n');
}

/** A place in a script, with the ways to take text from there. */
export class Scanner {
  private readonly source: Bytes;
  private index = 0;

  constructor(private readonly fragments: readonly Fragment[]) {
    this.source = joinFragments(fragments);
  }

  get atEnd(): boolean {
    return this.index >= this.source.length;
  }

  /** Only the text of `a`, `i` and `c` may go on from one fragment to the next. */
  get atFragmentEnd(): boolean {
    let end = -1;
    return this.fragments.some(({ text }) => (end += text.length + 1) === this.index);
  }

  /** '' at the end. */
  peek(): Bytes {
    return this.source.charAt(this.index);
  }

  next(): Bytes {
    return this.atEnd ? '' : this.source[this.index++];
  }

  /** Takes what a sticky expression matches here, or nothing. */
  take(token: RegExp): Bytes {
    token.lastIndex = this.index;
    const text = token.exec(this.source)?.[0] ?? '';
    this.index += text.length;
    return text;
  }

  skipBlanks(): void {
    this.take(/[ \t]*/y);
  }

  /** Takes the character, if it comes next after blanks. */
  eat(character: Bytes): boolean {
    this.skipBlanks();
    return this.peek() === character && this.next() !== '';
  }

  number(): number | undefined {
    this.skipBlanks();
    const digits = this.take(/\d*/y);
    return digits === '' ? undefined : Number(digits);
  }

  /** The text up to a delimiter, which a backslash quotes, as a bracket does in a regular expression. */
  delimited(delimiter: Bytes, kind: 'regex' | 'text', complaint: string): Bytes {
    for (let text = ''; ;) {
      if (this.atEnd || this.peek() === '\n') this.fail(complaint);
      if (kind === 'regex' && this.peek() === '[' && delimiter !== '[') {
        text += this.take(BRACKET) || (this.take(/.*/y) && this.fail(complaint));
        continue;
      }
      const character = this.next();
      if (character === delimiter) return text;
      if (character === '\\' && this.peek() === '\n' && this.atFragmentEnd) this.fail(complaint);
      const quoted = character === '\\' ? this.next() : '';
      const isBare = quoted === '\n' || (quoted === delimiter && (kind === 'regex' || quoted !== '&'));
      if (quoted === 'c' && !isBare && this.take(/\\(?!\\)/y)) this.fail('recursive escaping after \\c not allowed');
      text += isBare ? quoted : character + quoted;
    }
  }

  fail(message: string): never {
    let offset = this.index;
    let at = 0;
    for (; offset > this.fragments[at].text.length + 1; at++) offset -= this.fragments[at].text.length + 1;
    const { text, file } = this.fragments[at];
    if (file !== undefined)
      throw new Failure(`file ${file} line ${text.slice(0, offset - 1).split('\n').length}: ${message}`, BAD_SCRIPT);
    const expression = this.fragments.slice(0, at + 1).filter((fragment) => fragment.file === undefined).length;
    throw new Failure(`-e expression #${expression}, char ${Math.min(offset, text.length)}: ${message}`, BAD_SCRIPT);
  }
}
