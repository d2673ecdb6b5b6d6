import type { Bytes } from '../../../grammar/bytes.ts';
import type { Context } from '../shared/context.ts';
import { Failure } from '../shared/errors.ts';
import { parseSize } from '../shared/numbers.ts';

/** Shows a number of bytes, rounded up. */
export type Unit = (bytes: number) => Bytes;

export function blocksOf(size: number, suffix: string = ''): Unit {
  return (bytes) => Math.ceil(bytes / size) + suffix;
}

/** Picks the power for each size, and gives one decimal below 10: `512`, `1.5K`, `12M`. */
export function humanUnit(base: 1000 | 1024): Unit {
  const letters = base === 1000 ? 'kMGTPEZY' : 'KMGTPEZY';
  return (bytes) => {
    if (bytes < base) return String(bytes);
    let power = 1;
    while (Math.ceil(bytes / base ** power) >= base) power++;
    const tenths = Math.ceil((10 * bytes) / base ** power);
    return (tenths < 100 ? (tenths / 10).toFixed(1) : Math.ceil(tenths / 10)) + letters[power - 1];
  };
}

/** Reads the value of `--block-size`. A unit without a number, such as `M`, is also shown after each size. */
export function parseUnit(text: Bytes): Unit {
  if (text === 'human-readable' || text === 'si') return humanUnit(text === 'si' ? 1000 : 1024);
  // A leading quote asks for the locale's separator of thousands, and these locales have none.
  const unit = text.replace(/^'/, '').replace(/[gtpezy](?=i?B|$)/, (letter) => letter.toUpperCase());
  const size = unit.endsWith('b') ? 0 : parseSize(unit, '--block-size argument');
  if (size === 0) throw new Failure(`invalid --block-size argument: '${text}'`);
  return blocksOf(size, /^\D/.test(unit) ? (unit[0].toUpperCase() + unit.slice(1)).replace('KB', 'kB') : '');
}

/** The unit that the first of these variables asks for. One that is not valid counts as unset. */
export function unitFromEnvironment({ host }: Context, ...names: Bytes[]): Unit | undefined {
  const text = names.map((name) => host.variable(name)).find((value) => value !== undefined);
  try {
    return text === undefined ? undefined : parseUnit(text);
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}

/** The unit of disk space where no option gives one. */
export function usualBlocks(context: Context, variable: Bytes): Unit {
  const size = context.host.variable('POSIXLY_CORRECT') === undefined ? 1024 : 512;
  return unitFromEnvironment(context, variable, 'BLOCK_SIZE', 'BLOCKSIZE') ?? blocksOf(size);
}
