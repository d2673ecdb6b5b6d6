import type { Bytes } from '../../../grammar/bytes.ts';
import type { Context } from '../shared/context.ts';
import { Misuse } from '../shared/errors.ts';

/** As GREP_COLORS names them: matches and lines (selected or context), file name, line number, offset, separator. */
export type Part = 'ms' | 'mc' | 'sl' | 'cx' | 'fn' | 'ln' | 'bn' | 'se';

/** The terminal's graphic renditions for the parts of the output. */
export class Palette {
  readonly renditions: Record<Part, Bytes> = {
    ms: '01;31',
    mc: '01;31',
    sl: '',
    cx: '',
    fn: '35',
    ln: '32',
    bn: '32',
    se: '36',
  };
  /** With `-v`, the renditions of selected and context lines change places. */
  reverses = false;
  private erase: Bytes = '\x1b[K';

  constructor(context: Context) {
    const { renditions } = this;
    const legacy = context.host.variable('GREP_COLOR') ?? '';
    if (/^[\d;]+$/.test(legacy)) renditions.ms = renditions.mc = legacy;
    for (const entry of (context.host.variable('GREP_COLORS') ?? '').split(':')) {
      const [, name, value] = /^([^=]*)(?:=([\d;]*))?$/.exec(entry) ?? [];
      if (name === undefined) break;
      if (name === 'rv') this.reverses = true;
      else if (name === 'ne') this.erase = '';
      else if (name === 'mt' && value !== undefined) renditions.ms = renditions.mc = value;
      else if (Object.hasOwn(renditions, name) && value !== undefined) renditions[name as Part] = value;
    }
    if (legacy && (renditions.ms === legacy || renditions.mc === legacy))
      context.warn(`warning: GREP_COLOR='${legacy}' is deprecated; use GREP_COLORS='mt=${legacy}'`);
  }

  start(part: Part): Bytes {
    const rendition = this.renditions[part];
    return rendition && `\x1b[${rendition}m${this.erase}`;
  }

  paint(part: Part, text: Bytes): Bytes {
    return this.renditions[part] && text ? `${this.start(part)}${text}\x1b[m${this.erase}` : text;
  }
}

/** The palette that `--color=WHEN` calls for, if any. */
export function choosePalette(context: Context, when: Bytes | undefined): Palette | undefined {
  if (when === undefined || /^(never|no|none)$/i.test(when)) return undefined;
  if (/^(always|yes|force)$/i.test(when)) return new Palette(context);
  if (!/^(|auto|tty|if-tty)$/i.test(when)) throw new Misuse(`invalid argument '${when}' for '--color'`);
  const isCapable = context.stdout.channel?.isTerminal() && (context.host.variable('TERM') ?? 'dumb') !== 'dumb';
  return isCapable ? new Palette(context) : undefined;
}
