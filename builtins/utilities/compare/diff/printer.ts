import type { Bytes } from '../../../../grammar/bytes.ts';
import { foresee } from '../../../../grammar/effort.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { displayWidth } from '../../shared/width.ts';
import type { Pair } from '../operands.ts';
import type { Span } from './changes.ts';
import type { Settings } from './settings.ts';
import { eachLine, type Pacer, type Text } from './text.ts';

const COLORS = { header: '1', range: '36', deleted: '31', inserted: '32' };
export type Color = keyof typeof COLORS;
/** For the changed lines of each file. */
export const SIDE_COLORS: Pair<Color> = ['deleted', 'inserted'];

export function expandTabs(line: Bytes, tabSize: number): Bytes {
  foresee(10 * line.length);
  return line.replace(
    /([^\t]*)(\t|$)/g,
    (_, text: Bytes, tab: Bytes) => text + (tab && ' '.repeat(tabSize - (displayWidth(text, false) % tabSize))),
  );
}

/** Writes the lines of two texts, for every style of output. */
export class Printer {
  constructor(
    readonly context: Pacer & { readonly utf8: boolean; readonly stdout: { write(data: Bytes): void } },
    readonly settings: Settings,
    readonly texts: Pair<Text>,
  ) {}

  paint(text: Bytes, color: Color | undefined): Bytes {
    return color && this.settings.isColored ? `\x1b[${COLORS[color]}m${text}\x1b[0m` : text;
  }

  line(text: Bytes, color?: Color): void {
    this.context.stdout.write(`${this.paint(text, color)}\n`);
  }

  textOf(side: number, index: number): Bytes {
    const line = this.texts[side].lines[index];
    return this.settings.options.expandTabs ? expandTabs(line, this.settings.tabSize) : line;
  }

  /** Each line goes after a mark. Under `-T` a tab takes the place of the space that ends it. */
  lines(side: number, { start, end }: Span, mark: Bytes, color?: Color): Task<void> {
    const prefix = this.settings.options.initialTab ? `${mark.replace(/ $/, '')}\t` : mark;
    return eachLine(this.context, start, end, (index) => {
      const text = this.textOf(side, index);
      this.line(text === '' && this.settings.options.bareEmpty ? mark.trimEnd() : prefix + text, color);
      if (this.texts[side].isIncomplete(index)) this.line('\\ No newline at end of file');
    });
  }
}
