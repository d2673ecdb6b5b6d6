import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Palette } from './writer.ts';

/** In the order of JQ_COLORS. */
const DEFAULTS = {
  null: '0;90',
  false: '0;39',
  true: '0;39',
  number: '0;39',
  string: '0;32',
  array: '1;39',
  object: '1;39',
  key: '1;34',
};

/** The colours that a value of JQ_COLORS asks for, or undefined where it is malformed. */
export function paletteFor(setting: Bytes): Palette | undefined {
  const given = setting === '' ? [] : setting.replace(/:$/, '').split(':');
  if (!given.every((codes) => /^[\d;]{0,12}$/.test(codes))) return undefined;
  const entries = Object.entries(DEFAULTS).map(([kind, codes], index) => [kind, `\x1b[${given[index] ?? codes}m`]);
  return Object.fromEntries(entries) as Palette;
}
