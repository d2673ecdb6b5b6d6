import type { Bytes } from '../../../grammar/bytes.ts';
import { CONTROL_ESCAPES } from '../../../grammar/control-escapes.ts';
import { type Instant, NANOSECONDS, splitInstant } from '../../../src/calendar/instant.ts';
import type { FileStatus } from '../../../src/runtime/host.ts';
import { KIND_BITS } from '../../../src/runtime/kind-bits.ts';
import { Unsupported } from '../../../src/runtime/utility.ts';
import { formatNumber, formatString, type Layout, makeLayout } from '../shared/c-format.ts';
import { canonicalPath } from '../shared/canonical.ts';
import type { Context } from '../shared/context.ts';
import { Failure } from '../shared/errors.ts';
import { accountsOf, deviceNumbers, formatFileTime } from '../shared/file-facts.ts';
import { kindName } from '../shared/kind-names.ts';
import { modeString } from '../shared/modes.ts';
import { parentOf } from '../shared/paths.ts';
import { quoteName, type QuotingStyle } from '../shared/quoting-styles.ts';
import { type FileTime, FULL_ISO } from './times.ts';

interface File {
  readonly path: Bytes;
  readonly status: FileStatus;
}

export type Format = (file: File) => Bytes;

interface Dialect {
  readonly quoting: QuotingStyle;
  readonly hasEscapes: boolean;
}

type Table<Value> = Readonly<Record<string, Value | undefined>>;

const PIECE = /\\([0-7]{1,3}|x[\da-fA-F]{1,2}|[^%]?)|%([-+ #0'I]*)(\d*)(?:\.(\d*))?([HL][dr]|[^]?)|[^\\%]+/g;

const NUMBERS: Table<readonly [conversion: string, value: (status: FileStatus) => number | bigint]> = {
  a: ['o', ({ mode }) => mode],
  b: ['u', ({ blocks }) => blocks],
  B: ['u', () => 512],
  d: ['u', ({ device }) => device],
  D: ['x', ({ device }) => device],
  Hd: ['u', ({ device }) => deviceNumbers(device)[0]],
  Ld: ['u', ({ device }) => deviceNumbers(device)[1]],
  f: ['x', ({ kind, mode }) => KIND_BITS[kind] | mode],
  g: ['u', ({ gid }) => gid],
  h: ['u', ({ links }) => links],
  i: ['u', ({ inode }) => inode],
  o: ['u', ({ blockSize }) => blockSize],
  r: ['u', ({ specialDevice }) => specialDevice],
  R: ['x', ({ specialDevice }) => specialDevice],
  Hr: ['u', ({ specialDevice }) => deviceNumbers(specialDevice)[0]],
  Lr: ['u', ({ specialDevice }) => deviceNumbers(specialDevice)[1]],
  s: ['d', ({ size }) => size],
  t: ['x', ({ specialDevice }) => deviceNumbers(specialDevice)[0]],
  T: ['x', ({ specialDevice }) => deviceNumbers(specialDevice)[1]],
  u: ['u', ({ uid }) => uid],
};

const TEXTS: Table<(file: File, context: Context) => Bytes> = {
  A: ({ status }) => modeString(status.kind, status.mode),
  F: ({ status }) => kindName(status),
  G: ({ status }, context) => accountsOf(context, 'groups').get(status.gid) ?? 'UNKNOWN',
  m: mountPoint,
  n: ({ path }) => path,
  U: ({ status }, context) => accountsOf(context, 'users').get(status.uid) ?? 'UNKNOWN',
};

/** The small letter gives a date, and the capital seconds. */
const TIMES: Table<FileTime> = { w: 'born', x: 'accessed', y: 'modified', z: 'changed' };

export const DIRECTIVES = [...Object.keys({ ...NUMBERS, ...TEXTS, ...TIMES }), ...'NWXYZ']
  .sort()
  .map((name) => `%${name}`);

function mountPoint({ path, status }: File, { files }: Context): Bytes {
  let point = canonicalPath(files, status.kind === 'symlink' ? parentOf(path) : path);
  while (point !== '/' && files.status(parentOf(point), true)?.device === status.device) point = parentOf(point);
  return point;
}

/** The precision is the number of decimals. */
function seconds(time: Instant, { flags, width, precision }: Layout): Bytes {
  if (!precision) return formatNumber(splitInstant(time)[0], 'd', makeLayout(flags, width, -1));
  const magnitude = time < 0n ? -time : time;
  const fraction = String(magnitude % NANOSECONDS).padStart(9, '0');
  const sign = time < 0n ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
  const digits = `${magnitude / NANOSECONDS}.${fraction.slice(0, precision).padEnd(precision, '0')}`;
  const zeros = flags.includes('0') && !flags.includes('-') ? width - sign.length : 0;
  return formatString(sign + digits.padStart(zeros, '0'), makeLayout(flags, width, -1));
}

function directive(name: string, layout: Layout, context: Context, quoting: QuotingStyle): Format {
  const [number, text, time] = [NUMBERS[name], TEXTS[name], TIMES[name.toLowerCase()]];
  if (number) return ({ status }) => formatNumber(number[1](status), number[0], layout);
  if (text) return (file) => formatString(text(file, context), layout);
  if (time && name < 'a') return ({ status }) => seconds(status[time], layout);
  if (time) {
    return ({ status }) =>
      formatString(time === 'born' && !status.born ? '-' : formatFileTime(context, FULL_ISO, status[time]), layout);
  }
  if (name === 'C') throw new Unsupported('security contexts (%C) are not supported');
  if (name !== 'N') return () => '?';
  const show = (path: Bytes): Bytes => formatString(quoteName(path, quoting, context.utf8), layout);
  return ({ path, status }) =>
    status.kind === 'symlink' ? `${show(path)} -> ${show(context.files.readLink(path))}` : show(path);
}

function escapeValue(escape: string, context: Context): Bytes {
  if (/^[0-7]|^x./.test(escape))
    return String.fromCharCode((escape[0] === 'x' ? parseInt(escape.slice(1), 16) : parseInt(escape, 8)) & 0xff);
  const value = CONTROL_ESCAPES[escape] ?? { e: '\x1b', '"': '"' }[escape];
  if (value === undefined) context.warn(`warning: unrecognized escape '\\${escape}'`);
  return value ?? (escape || '\\');
}

export function compileFormat(text: Bytes, context: Context, { quoting, hasEscapes }: Dialect): Format {
  const pieces = [...text.matchAll(PIECE)].map(([source, escape, flags, width, precision, name]): Bytes | Format => {
    if (source[0] !== '%') return source[0] === '\\' && hasEscapes ? escapeValue(escape, context) : source;
    if (name === '%' || name === '' || (name === '\n' && !hasEscapes)) {
      if (source !== `%${name}`) throw new Failure(`'${source.trimEnd()}': invalid directive`);
      return name === '\n' ? source : '%';
    }
    // For seconds, a point alone asks for every decimal.
    const digits = precision === '' && /[WXYZ]/.test(name) ? 9 : Number(precision ?? -1);
    return directive(name, makeLayout(flags, Number(width), digits), context, quoting);
  });
  return (file) => pieces.map((piece) => (typeof piece === 'string' ? piece : piece(file))).join('');
}
