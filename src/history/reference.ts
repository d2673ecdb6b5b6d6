import type { Bytes } from '../../grammar/bytes.ts';
import { foresee } from '../../grammar/effort.ts';
import { singleQuote } from '../expand/quote.ts';
import { ShellError } from '../state/errors.ts';
import type { History } from '../state/history.ts';
import { historyWords } from './words.ts';

const PLAIN_MODIFIERS: Readonly<Record<string, ((text: Bytes) => Bytes) | undefined>> = {
  h: (text) => text.replace(/\/[^/]*$/, ''),
  t: (text) => text.slice(text.lastIndexOf('/') + 1),
  r: (text) => text.replace(/\.[^.]*$/, ''),
  e: (text) => text.slice(Math.max(0, text.lastIndexOf('.'))),
  q: singleQuote,
  x: (text) => text.replace(/[^ \t\n]+/g, singleQuote),
};

/** Reads one reference such as `!!`, `!-2:$` or `!cp:s/a/b/`: an event, then words of it, then modifiers. */
export class Reference {
  /** `:p` asks for the result to be shown and not run. */
  printsOnly = false;

  constructor(
    private readonly history: History,
    private readonly source: Bytes,
    /** At the `!`, and after `expand` just past the reference. */
    public position: number,
  ) {}

  /** `before` is the line so far, which `!#` stands for. */
  expand(before: Bytes, inDoubleQuotes: boolean): Bytes {
    const start = this.position++;
    const event = this.take(/#/y) ? before : this.readEvent(inDoubleQuotes);
    if (event === undefined) this.fail(start, 'event not found');
    let text = this.readWords(event);
    while (/^:[A-Za-z&]/.test(this.source.slice(this.position, this.position + 2))) text = this.modify(text);
    return text;
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.source) ?? undefined;
    this.position += found?.[0].length ?? 0;
    return found;
  }

  private fail(start: number, problem: string): never {
    throw new ShellError(`${this.source.slice(start, this.position)}: ${problem}`);
  }

  private readEvent(inDoubleQuotes: boolean): Bytes | undefined {
    const { history } = this;
    const { earlier } = history;
    if (this.take(/!|(?=[:^$*%])/y)) return earlier.at(-1)?.text;
    const number = this.take(/-?\d+/y)?.[0];
    if (number) return earlier[Number(number) + (number[0] === '-' ? earlier.length : -history.first)]?.text;
    const search = this.take(/\?([^?\n]*)\??/y);
    if (search) {
      const wanted = (history.lastSearch = search[1] || history.lastSearch);
      return wanted === '' ? undefined : earlier.findLast(({ text }) => text.includes(wanted))?.text;
    }
    const prefix = this.take(inDoubleQuotes ? /[^][^ \t\n:;&|()<>^$*%"-]*/y : /[^][^ \t\n:;&|()<>^$*%-]*/y)![0];
    return earlier.findLast(({ text }) => text.startsWith(prefix))?.text;
  }

  private readWords(event: Bytes): Bytes {
    const start = this.position;
    const designator = this.take(/:?(?:([*$%])|(\^|(?<=:)\d+|(?=-))(\*|-(?:\d+|[$^])?)?)/y);
    if (!designator) return event;
    const [, single, first, range] = designator as (Bytes | undefined)[];
    const words = historyWords(event);
    if (single === '*') return words.slice(1).join(' ');
    if (single === '%') return words.find((word) => word.includes(this.history.lastSearch)) ?? '';
    const indexOf = (name: Bytes): number => (name === '$' ? words.length - 1 : name === '^' ? 1 : Number(name));
    const from = indexOf(single ?? first!);
    const to = !range
      ? from
      : range === '*'
        ? words.length - 1
        : range === '-'
          ? words.length - 2
          : indexOf(range.slice(1));
    if (from >= words.length || to >= words.length || to < from - Number(range === '-'))
      this.fail(start, 'bad word specifier');
    return words.slice(from, to + 1).join(' ');
  }

  private modify(text: Bytes): Bytes {
    const start = this.position;
    const [, scope, letter] = this.take(/:([gaG]?)([^]?)/y)!;
    const plain = PLAIN_MODIFIERS[letter];
    if (plain) return plain(text);
    if (letter === 'p') {
      this.printsOnly = true;
      return text;
    }
    if (letter !== 's' && letter !== '&') this.fail(this.position - letter.length, 'unrecognized history modifier');
    if (letter === 's') this.readSubstitution();
    const { old, replacement } = this.history.lastSubstitution ?? this.fail(start, 'no previous substitution');
    if (!text.includes(old)) this.fail(start, 'substitution failed');
    foresee(20 * text.length);
    const once = (part: Bytes): Bytes => part.replace(old, () => replacement);
    if (scope === 'G') return text.replace(/[^ \t\n]+/g, once);
    return scope === '' ? once(text) : text.replaceAll(old, () => replacement);
  }

  private readSubstitution(): void {
    const { history, source } = this;
    const delimiter = this.take(/./y)?.[0];
    const readPart = (): Bytes => {
      let part = '';
      while (this.position < source.length && source[this.position] !== '\n') {
        const next = source[this.position++];
        if (next === delimiter) break;
        part += next === '\\' && source[this.position] === delimiter ? source[this.position++] : next;
      }
      return part;
    };
    const old = readPart() || (history.lastSubstitution?.old ?? history.lastSearch);
    const replacement = readPart().replace(/\\?&/g, (found) => (found === '&' ? old : '&'));
    if (old !== '') history.lastSubstitution = { old, replacement };
  }
}
