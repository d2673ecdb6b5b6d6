import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';
import type { Settings } from '../settings.ts';

const PARTS = ['path', 'line', 'column', 'match'] as const;
const COLOURS = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const DEFAULTS = ['path:fg:magenta', 'line:fg:green', 'match:fg:red', 'match:style:bold'];
const RESET = '\x1b[0m';

export type Part = (typeof PARTS)[number];
type Style = Partial<Record<'fg' | 'bg', Bytes> & Record<'bold' | 'underline' | 'intense', boolean>>;

/** A colour is a name, a number below 256, or three of those. `base` is 30 for the text and 40 for the background. */
function colourCode(colour: Bytes, base: number, isIntense: boolean | undefined): Bytes | undefined {
  const index = COLOURS.indexOf(colour);
  if (index >= 0) return isIntense ? `${base + 8};5;${index + 8}` : String(base + index);
  const numbers = colour.split(',').map((part) => (/^(\d+|0x[\da-f]+)$/.test(part) ? Number(part) : NaN));
  if (!numbers.every((number) => number < 256) || (numbers.length !== 1 && numbers.length !== 3)) return undefined;
  return `${base + 8};${numbers.length === 1 ? 5 : 2};${numbers.join(';')}`;
}

function apply(styles: Record<Part, Style>, spec: Bytes): void {
  const [, name, kind, value = ''] = /^(\w+):(none$|fg|bg|style)(?::(.*))?$/.exec(spec.toLowerCase()) ?? [];
  const part = PARTS.find((known) => known === name);
  const [, negation, effect] = /^(no)?(bold|underline|intense)$/.exec(value) ?? [];
  if (part && kind === 'none') styles[part] = {};
  else if (part && kind === 'style' && effect) styles[part][effect as 'bold'] = !negation;
  else if (part && (kind === 'fg' || kind === 'bg') && colourCode(value, 30, false)) styles[part][kind] = value;
  else throw new Failure(`invalid color spec '${spec}': the form is {path|line|column|match}:{fg|bg|style}:VALUE`);
}

function opening({ fg, bg, bold, underline, intense }: Style): Bytes {
  const codes = [bold && '1', underline && '4', fg && colourCode(fg, 30, intense), bg && colourCode(bg, 40, intense)];
  return RESET + codes.map((code) => (code ? `\x1b[${code}m` : '')).join('');
}

function wantsColour({ host, stdout }: Context, settings: Settings): boolean {
  const when =
    settings.word('color', ['never', 'auto', 'always', 'ansi']) ?? (settings.options.vimgrep ? 'never' : 'auto');
  if (when !== 'auto') return when !== 'never';
  const isCapable = (host.variable('TERM') ?? 'dumb') !== 'dumb' && host.variable('NO_COLOR') === undefined;
  return isCapable && Boolean(settings.options.pretty || stdout.channel?.isTerminal());
}

/** Colours the parts of the output, or leaves them as they are. */
export class Palette {
  readonly marksMatches: boolean;
  private readonly openings: Partial<Record<Part, Bytes>> = {};
  private readonly pathSeparator: Bytes;

  constructor(context: Context, settings: Settings) {
    const styles: Record<Part, Style> = { path: {}, line: {}, column: {}, match: {} };
    for (const spec of [...DEFAULTS, ...settings.all('colors')]) apply(styles, spec);
    if (wantsColour(context, settings)) for (const part of PARTS) this.openings[part] = opening(styles[part]);
    if (this.openings.match === RESET) delete this.openings.match;
    this.marksMatches = this.openings.match !== undefined;
    this.pathSeparator = settings.escaped('pathSeparator') || '/';
    if (this.pathSeparator.length > 1) throw new Failure('a path separator must be exactly one byte');
  }

  paint(part: Part, text: Bytes): Bytes {
    const start = this.openings[part];
    return start && text !== '' ? start + text + RESET : text;
  }

  path(name: Bytes): Bytes {
    return this.paint('path', name.split('/').join(this.pathSeparator));
  }
}
