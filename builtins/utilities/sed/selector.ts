import type { Bytes } from '../../../grammar/bytes.ts';
import type { Regex } from '../../../src/pattern/regex.ts';
import { Failure } from '../shared/errors.ts';
import { BAD_SCRIPT } from './failures.ts';
import type { Address, Command } from './script.ts';
import type { Source } from './source.ts';

type RangeState = 'waiting' | 'open' | 'closed';

/** Decides whether the addresses of commands select the present line, and keeps the state of their ranges. */
export class Selector {
  private states: RangeState[] = [];
  /** For `+N` and `~N`, the line at which the open range ends. */
  private readonly ends: number[] = [];
  private lastRegex: Regex | undefined;

  constructor(private readonly commands: readonly Command[]) {}

  /** For the start of the input. `0,/x/` is open from there. */
  reset(): void {
    this.states = this.commands.map(({ from, to }) =>
      to && from?.type === 'line' && from.number === 0 ? 'open' : 'waiting',
    );
  }

  isOpen(index: number): boolean {
    return this.states[index] === 'open';
  }

  /** An empty expression is the one that was used last. */
  resolve(regex: Regex | undefined): Regex {
    this.lastRegex = regex ?? this.lastRegex;
    if (!this.lastRegex) throw new Failure('-e expression #1, char 0: no previous regular expression', BAD_SCRIPT);
    return this.lastRegex;
  }

  selects(index: number, from: Address, to: Address | undefined, source: Source, text: Bytes): boolean {
    if (!to) return this.matches(from, source, text);
    const line = source.lineNumber;
    const wasOpen = this.isOpen(index);
    if (!wasOpen) {
      // A range that starts at a line number starts late if the command never saw that line, but only once.
      const starts =
        from.type === 'line'
          ? this.states[index] === 'waiting' && line >= from.number
          : this.matches(from, source, text);
      if (!starts) return false;
      this.states[index] = 'open';
      if (to.type === 'match') return true;
      if ('count' in to) this.ends[index] = line + to.count - (to.type === 'multiple' ? line % to.count || 0 : 0);
    }
    const end = to.type === 'line' ? to.number : 'count' in to ? this.ends[index] : undefined;
    if (end === undefined ? this.matches(to, source, text) : line >= end) this.states[index] = 'closed';
    if (to.type !== 'line' || line <= to.number) return true;
    return !wasOpen && (from.type !== 'line' || from.number === line);
  }

  private matches(address: Address, source: Source, text: Bytes): boolean {
    const line = source.lineNumber;
    if (address.type === 'match') return this.resolve(address.regex).test(text);
    if (address.type === 'line') return line === address.number;
    if (address.type === 'every') return line >= address.first && (line - address.first) % address.step === 0;
    return !source.hasLine;
  }
}
