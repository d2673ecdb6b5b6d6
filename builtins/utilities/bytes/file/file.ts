import type { Bytes } from '../../../../grammar/bytes.ts';
import type { FileStatus } from '../../../../src/runtime/host.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { isSystemError } from '../../../../src/runtime/system-error.ts';
import type { Context } from '../../shared/context.ts';
import { utility } from '../../shared/define.ts';
import { Misuse } from '../../shared/errors.ts';
import { deviceNumbers } from '../../shared/file-facts.ts';
import { displayWidth } from '../../shared/width.ts';
import { markedKind, otherKind } from './binary-kinds.ts';
import type { Kind } from './kind.ts';
import { textKind } from './text-kinds.ts';

/** How much of a file is looked at. */
const SAMPLE = 1 << 20;

function specialKind({ files }: Context, path: Bytes, { kind, specialDevice }: FileStatus): Kind | undefined {
  const numbers = `special (${deviceNumbers(specialDevice).join('/')})`;
  switch (kind) {
    case 'file':
      return undefined;
    case 'symlink':
      return {
        description: `${files.status(path, true) ? '' : 'broken '}symbolic link to ${files.readLink(path)}`,
        mime: 'inode/symlink',
      };
    case 'character':
      return { description: `character ${numbers}`, mime: 'inode/chardevice' };
    case 'block':
      return { description: `block ${numbers}`, mime: 'inode/blockdevice' };
    case 'fifo':
      return { description: 'fifo (named pipe)', mime: 'inode/fifo' };
    case 'directory':
    case 'socket':
      return { description: kind, mime: `inode/${kind}` };
  }
}

function* contentKind(context: Context, path: Bytes): Task<Kind> {
  const input = yield* context.open(path);
  try {
    let data = '';
    for (let piece; data.length < SAMPLE && (piece = yield* input.read());) data += piece;
    if (data === '') return { description: 'empty', mime: path === '-' ? 'application/x-empty' : 'inode/x-empty' };
    if (data.length === 1) return { description: 'very short file (no magic)', mime: 'application/octet-stream' };
    const { kind, size } = input.channel.status();
    const readAt = (position: number, length: number): Bytes =>
      position < size ? input.channel.readAt(position, length) : '';
    const marked = markedKind(
      kind === 'file'
        ? { data, size, readAt }
        : { data, size: 0, readAt: (position, length) => data.slice(position, position + length) },
    );
    const text = textKind(data, data.length < SAMPLE);
    return marked ? { ...marked, encoding: text?.encoding } : (text ?? otherKind(data));
  } finally {
    input.close();
  }
}

function* kindOf(context: Context, path: Bytes, followsLinks: boolean, readsDevices: boolean): Task<Kind> {
  if (path === '-') return yield* contentKind(context, path);
  const status = context.files.requireStatus(path, followsLinks);
  const isRead = readsDevices && (status.kind === 'block' || status.kind === 'character');
  const kind = (isRead ? undefined : specialKind(context, path, status)) ?? (yield* contentKind(context, path));
  const bits = ['setuid', 'setgid', 'sticky'].filter((_, index) => status.mode & (0o4000 >> index));
  if (bits.length === 0) return kind;
  return {
    ...kind,
    description: `${bits.join(', ')}${status.kind === 'file' && status.size > 0 ? '' : ','} ${kind.description}`,
  };
}

export const file = utility({
  summary: 'tell what kind of data files hold',
  operands: 'FILE...',
  modelledOn: 'file',
  options: {
    brief: { short: 'b', long: 'brief', help: 'do not print the names' },
    mime: { short: 'i', long: 'mime', help: 'print the media type and the encoding' },
    type: { long: 'mime-type', help: 'print the media type' },
    encoding: { long: 'mime-encoding', help: 'print the encoding' },
    follow: { short: 'L', long: 'dereference', help: 'look at the files behind symbolic links' },
    stay: { short: 'h', long: 'no-dereference', help: 'describe symbolic links themselves (the default)' },
    list: { short: 'f', long: 'files-from', value: 'FILE', help: 'read names from this file' },
    separator: { short: 'F', long: 'separator', value: 'TEXT', help: 'put this after each name, not a colon' },
    noPadding: { short: 'N', long: 'no-pad', help: 'do not line up the descriptions' },
    null: { short: '0', long: 'print0', help: 'put a NUL byte after each name' },
    special: { short: 's', long: 'special-files', help: 'read devices too' },
    raw: { short: 'r', long: 'raw', help: 'print unprintable characters as they are (always so)' },
    strict: { short: 'E', help: 'fail where a file cannot be read' },
  },
  *run({ options, given, operands }, context) {
    const paths = context.budget.keep<Bytes[]>([]);
    if (options.list === undefined && operands.length === 0) throw new Misuse('missing operand');
    if (options.list !== undefined)
      yield* context.eachInput([options.list], function* (input) {
        for (let line; (line = yield* input.line()) !== undefined;) paths.push(line);
      });
    for (const operand of operands) paths.push(operand);
    const followsLinks = given.findLast(({ key }) => key === 'follow' || key === 'stay')?.key === 'follow';
    const [showsType, showsEncoding] = [options.mime ?? options.type, options.mime ?? options.encoding];
    const widthOf = (path: Bytes): number => displayWidth(path, context.utf8);
    const width = options.noPadding ? 0 : paths.reduce((most, path) => Math.max(most, widthOf(path)), 0);
    for (const path of paths) {
      let answer: Bytes;
      try {
        const {
          description,
          mime,
          encoding = 'binary',
        } = yield* kindOf(context, path, followsLinks, options.special === true);
        const hasEncoding = showsEncoding && (mime !== 'inode/symlink' || !showsType);
        answer = [showsType && mime, hasEncoding && encoding].filter(Boolean).join('; charset=') || description;
      } catch (error) {
        if (!isSystemError(error)) throw error;
        if (options.strict) context.status = 1;
        answer = options.strict
          ? `ERROR: cannot stat \`${path}' (${error.message})`
          : `cannot open \`${path}' (${error.message})`;
      }
      const padding = ' '.repeat(Math.max(0, width - widthOf(path)));
      const label = `${path === '-' ? '/dev/stdin' : path}${options.null ? '\0' : ''}${options.separator ?? ':'}${padding} `;
      context.stdout.write(`${options.brief ? '' : label}${answer}\n`);
      yield* settle(context.pace());
    }
  },
});
