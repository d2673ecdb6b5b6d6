import type { Bytes } from '../../../../grammar/bytes.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import { Failure, Misuse } from '../../shared/errors.ts';

export const WORDS = {
  conv: ['notrunc', 'nocreat', 'excl', 'sync', 'sparse', 'fsync', 'fdatasync', 'lcase', 'ucase', 'swab'],
  iflag: ['fullblock', 'count_bytes', 'skip_bytes', 'binary', 'direct', 'nocache'],
  oflag: ['append', 'seek_bytes', 'sync', 'dsync', 'binary', 'direct', 'nocache'],
  status: ['none', 'noxfer', 'progress'],
} as const;

export const NAMES = ['if', 'of', 'bs', 'ibs', 'obs', 'count', 'skip', 'iseek', 'seek', 'oseek', ...Object.keys(WORDS)];

type Words<Name extends keyof typeof WORDS> = ReadonlySet<(typeof WORDS)[Name][number]>;

/** Sizes and places are in bytes. */
export interface Request {
  readonly source: Bytes | undefined;
  readonly target: Bytes | undefined;
  readonly inputBlock: number;
  readonly outputBlock: number;
  /** Each block that is read is written as one, however short it is. */
  readonly keepsBlocks: boolean;
  /** The most that is read, where a short block counts as a whole one. */
  readonly count: number;
  readonly skip: number;
  readonly seek: number;
  readonly conv: Words<'conv'>;
  readonly iflag: Words<'iflag'>;
  readonly oflag: Words<'oflag'>;
  readonly status: Bytes | undefined;
}

const UNITS: Readonly<Record<string, number>> = { c: 1, w: 2, b: 512 };

/** A product such as `2x4K`. */
function parseNumber(text: Bytes, least: number): number {
  const factors = text.split('x').map((factor) => {
    const [, digits, unit, power, base] = /^\+?(?=[^B])(\d*)(?:([cwb])|([kKMGTPEZY])(B|iB)?|B)?$/.exec(factor) ?? [];
    const scale = power
      ? (base === 'B' ? 1000 : 1024) ** ('KMGTPEZY'.indexOf(power.toUpperCase()) + 1)
      : (UNITS[unit] ?? 1);
    return digits === undefined ? NaN : Number(digits || 1) * scale;
  });
  const value = factors.reduce((product, factor) => product * factor);
  if (!(value >= least && value < 2 ** 63)) throw new Failure(`invalid number: '${text}'`);
  return value;
}

export function parseRequest(operands: readonly Bytes[]): Request {
  const pairs = operands.map((operand) => {
    const [, name, value] = /^([^=]*)=(.*)$/s.exec(operand) ?? [];
    if (name === 'cbs') throw new Unsupported("unsupported operand 'cbs'");
    if (!NAMES.includes(name)) throw new Misuse(`unrecognized operand '${operand}'`);
    return [name.replace('iseek', 'skip').replace('oseek', 'seek'), value] as const;
  });
  const last = new Map(pairs);
  const words = <Name extends keyof typeof WORDS>(name: Name): Words<Name> => {
    const known: readonly string[] = WORDS[name];
    const given = pairs.flatMap(([key, value]) => (key === name ? value.split(',') : []));
    for (const word of given)
      if (!known.includes(word)) throw new Unsupported(`invalid or unsupported ${name}: '${word}'`);
    return new Set(given) as Words<Name>;
  };
  const [conv, iflag, oflag] = [words('conv'), words('iflag'), words('oflag')];
  if (conv.has('lcase') && conv.has('ucase')) throw new Failure('cannot combine lcase and ucase');
  if (conv.has('excl') && conv.has('nocreat')) throw new Failure('cannot combine excl and nocreat');
  const [inputBlock, outputBlock] = ['ibs', 'obs'].map((name) =>
    parseNumber(last.get('bs') ?? last.get(name) ?? '512', 1),
  );
  const amount = (name: string, block: number, isInBytes: boolean): number => {
    const text = last.get(name) ?? '0';
    return parseNumber(text, 0) * (isInBytes || text.includes('B') ? 1 : block);
  };
  return {
    source: last.get('if'),
    target: last.get('of'),
    inputBlock,
    outputBlock,
    keepsBlocks: last.has('bs') && !conv.has('lcase') && !conv.has('ucase') && !conv.has('swab'),
    count: last.has('count') ? amount('count', inputBlock, iflag.has('count_bytes')) : Infinity,
    skip: amount('skip', inputBlock, iflag.has('skip_bytes')),
    seek: amount('seek', outputBlock, oflag.has('seek_bytes')),
    conv,
    iflag,
    oflag,
    status: [...words('status')].at(-1),
  };
}
