import type { Bytes } from '../../../grammar/bytes.ts';
import type { Context } from '../shared/context.ts';

const USUAL_LENGTH = 70;

/** Breaks long lines with a backslash. BC_LINE_LENGTH counts that and the newline, and 0 turns it off. */
export class Printer {
  private readonly width: number;
  private column = 0;

  constructor(private readonly context: Context) {
    const length = parseInt(context.host.variable('BC_LINE_LENGTH') ?? String(USUAL_LENGTH)) || 0;
    this.width = length === 0 ? Infinity : (length < 3 ? USUAL_LENGTH : length) - 2;
  }

  write(text: Bytes): void {
    const { stdout } = this.context;
    for (const [index, line] of text.split('\n').entries()) {
      if (index > 0) this.endLine('\n');
      for (let at = 0; at < line.length;) {
        if (this.column === this.width) this.endLine('\\\n');
        const piece = line.slice(at, at + this.width - this.column);
        stdout.write(piece);
        at += piece.length;
        this.column += piece.length;
      }
    }
  }

  private endLine(ending: Bytes): void {
    this.context.stdout.write(ending);
    this.column = 0;
  }
}
