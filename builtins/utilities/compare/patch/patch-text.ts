import type { Bytes } from '../../../../grammar/bytes.ts';
import { demand, spend } from '../../../../grammar/effort.ts';
import { Failure } from '../../shared/errors.ts';

/** What a line takes besides its text, in bytes. */
const LINE_SIZE = 100;

/** Each line keeps its newline, which the last one may lack. */
export function splitLines(text: Bytes): Bytes[] {
  const lines: Bytes[] = [];
  for (let at = 0; at < text.length; spend(10))
    demand(LINE_SIZE * lines.push(text.slice(at, (at = text.indexOf('\n', at) + 1 || text.length))));
  return lines;
}

/** The lines of a patch, and how far they have been read. */
export class PatchText {
  /** How many lines have been taken. */
  position = 0;
  /** The present diff has this many columns before each line, as in a quotation. */
  indent = 0;
  /** It has been through a program that ended its lines with CR LF. */
  stripsReturns = false;
  readonly lines: readonly Bytes[];

  constructor(text: Bytes) {
    this.lines = splitLines(text);
  }

  peek(ahead: number = 0): Bytes | undefined {
    let line = this.lines.at(this.position + ahead);
    if (line === undefined) return undefined;
    for (let column = 0; column < this.indent && /^[ \t]/.test(line); line = line.slice(1))
      column += line[0] === '\t' ? 8 - (column % 8) : 1;
    return this.stripsReturns && line.endsWith('\r\n') ? `${line.slice(0, -2)}\n` : line;
  }

  take(): Bytes | undefined {
    const line = this.peek();
    if (line !== undefined) this.position++;
    spend(30);
    return line;
  }

  /** Takes the next line if it matches. */
  match(pattern: RegExp): RegExpExecArray | undefined {
    const found = pattern.exec(this.peek() ?? '');
    if (found) this.position++;
    return found ?? undefined;
  }

  /** Blames the line that was taken last. */
  malformed(): never {
    throw new Failure(`**** malformed patch at line ${this.position}: ${this.lines[this.position - 1]}`);
  }
}
