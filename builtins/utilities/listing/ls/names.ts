import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Context } from '../../shared/context.ts';
import { joinPath } from '../../shared/paths.ts';
import { masked, quoteName } from '../../shared/quoting-styles.ts';
import { displayWidth } from '../../shared/width.ts';
import { markFor } from '../marks.ts';
import { Palette } from '../palette.ts';
import { hyperlink } from './hyperlink.ts';
import type { Item } from './inspector.ts';
import type { Settings } from './settings.ts';

const USUAL_COLOURS =
  'di=01;34:ln=01;36:pi=33:so=01;35:bd=01;33:cd=01;33:ex=01;32:su=37;41:sg=30;43:st=37;44:ow=34;42:tw=30;42';
const COLOUR_TERMINALS =
  /color|direct|^(?:xterm|screen|tmux|rxvt|linux|cons?\d|(?:ansi|console|cygwin|gnome|konsole|putty|st|vt100)$)/;
/** A name with one of these could pass for a marked one. */
const MARK_LIKE = { none: '', slash: '', 'file-type': '*=>@|', classify: '=>@|' };

/** Without LS_COLORS, there is colour only on a kind of terminal that is known to have it. */
export function choosePalette(context: Context): Palette | undefined {
  const { host } = context;
  const colours = host.variable('LS_COLORS') ?? '';
  if (!colours && !host.variable('COLORTERM') && !COLOUR_TERMINALS.test(host.variable('TERM') ?? '')) return undefined;
  const palette = new Palette(`${USUAL_COLOURS}:${colours}`);
  return palette.isValid ? palette : void context.warn('unparsable value for LS_COLORS environment variable');
}

/** Writes names with their quotes, colours and marks. */
export class Names {
  /** Bare names are indented where others have quotes, so that the letters line up. */
  private indents = false;
  private hasColoured = false;
  private readonly special: string;

  constructor(
    private readonly context: Context,
    private readonly settings: Settings,
    readonly palette: Palette | undefined,
  ) {
    this.special = (settings.quoting === 'escape' ? ' ' : '') + MARK_LIKE[settings.marks];
  }

  /** Prepares for a group of names that are listed together. */
  align(items: readonly Item[]): void {
    const { format, lineWidth, quoting } = this.settings;
    const hasColumns = format === 'long' || ((format === 'vertical' || format === 'across') && lineWidth < Infinity);
    const variesQuotes = quoting === 'shell' || quoting === 'shell-escape' || quoting === 'c-maybe';
    this.indents = hasColumns && variesQuotes && items.some(({ name }) => this.hasQuotes(name));
  }

  heading(folder: Bytes): Bytes {
    return `${this.link(folder, this.quote(folder, ':'))}:`;
  }

  /** The columns that the name takes without its mark. */
  width({ name }: Item): number {
    return this.indent(name).length + displayWidth(this.quote(name), this.context.utf8);
  }

  /** Where the name itself stands in what `show` gives without colours. */
  span({ name }: Item): [start: number, length: number] {
    return [this.indent(name).length, this.quote(name).length];
  }

  mark({ kind, status }: Item): Bytes {
    return markFor(this.settings.marks, kind, status?.mode);
  }

  /** What starts each entry, where ordinary text has a colour. */
  lead(): Bytes {
    const { palette } = this;
    return palette?.has('no') ? this.firstReset(palette) + palette.sequence(palette.code('no')!) : '';
  }

  /** The name with its mark or its link's target, for a place on the line. An operand has no folder. */
  show(item: Item, folder: Bytes | undefined, column: number): Bytes {
    const { palette } = this;
    const { name, kind, status, linkText, target } = item;
    const code = kind === 'symlink' ? palette?.codeForLink(name, target) : palette?.codeForFile(name, kind, status);
    const [indent, text] = [this.indent(name), this.quote(name)];
    const path = folder === undefined ? name : joinPath(folder, name);
    const shown = indent + this.paint(this.link(path, text), code, column, indent.length + text.length);
    if (linkText === undefined) return shown + this.mark(item);
    const targetCode = target
      ? palette?.codeForFile(linkText, target.kind, target)
      : palette?.code(palette.has('mi') ? 'mi' : 'or');
    const [targetText, targetColumn] = [this.quote(linkText), column + indent.length + text.length + 4];
    const painted = this.paint(this.link(path, targetText), targetCode, targetColumn, targetText.length);
    return `${shown} -> ${painted}${target ? markFor(this.settings.marks, target.kind, target.mode) : ''}`;
  }

  private quote(name: Bytes, special: string = this.special): Bytes {
    const { quoting, masks } = this.settings;
    if (quoting === 'literal' && !masks) return name;
    const text = quoteName(name, quoting, this.context.utf8, special);
    return masks ? masked(text, this.context.utf8) : text;
  }

  private link(path: Bytes, text: Bytes): Bytes {
    if (!this.settings.hasLinks) return text;
    // Where quotes stand in the margin, they stay outside the link, so that the underlines line up too.
    const quote = this.indents && /^(['"])[^]*\1$/.test(text) ? text[0] : '';
    return quote + hyperlink(this.context, path, quote ? text.slice(1, -1) : text) + quote;
  }

  private hasQuotes(name: Bytes): boolean {
    return quoteName(name, this.settings.quoting, this.context.utf8, this.special) !== name;
  }

  private indent(name: Bytes): Bytes {
    return this.indents && !this.hasQuotes(name) ? ' ' : '';
  }

  private firstReset(palette: Palette): Bytes {
    const reset = this.hasColoured ? '' : palette.reset;
    this.hasColoured = true;
    return reset;
  }

  private paint(text: Bytes, code: Bytes | undefined, column: number, length: number): Bytes {
    const { palette, settings } = this;
    if (!palette || (code === undefined && !palette.has('no'))) return text;
    const start = code === undefined ? '' : (palette.has('no') ? palette.sequence('') : '') + palette.sequence(code);
    // A background colour would fill the rest of the line on which a wrapped name ends.
    const wraps = (column % settings.lineWidth) + length > settings.lineWidth;
    return this.firstReset(palette) + start + text + palette.reset + (wraps ? palette.code('cl')! : '');
  }
}
