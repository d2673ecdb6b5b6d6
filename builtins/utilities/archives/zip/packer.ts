import { type Bytes, isAscii } from '../../../../grammar/bytes.ts';
import { currentInstant, splitInstant } from '../../../../src/calendar/instant.ts';
import { CHUNK } from '../../../../src/runtime/channels/channel.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import type { Context } from '../../shared/context.ts';
import { isWellFormed } from '../../shared/encoding.ts';
import { ByteReader, type Source } from '../byte-reader.ts';
import { toLittleEndian } from '../decoding.ts';
import { DosBits, encodeExtra, Extra, Flag, KindBits, type Member, toDosTime, UNIX } from './format.ts';
import type { Candidate } from './gathering.ts';
import { looksLikeText, toDosEnds, toUnixEnds } from './line-ends.ts';
import type { NewMember, ZipWriter } from './writer.ts';
import type { ZipArguments } from './zip-options.ts';

const VERSION = 30;

function describe(context: Context, { options, given }: ZipArguments, name: Bytes, { status }: Candidate): NewMember {
  const now = currentInstant();
  const { kind = 'file', mode = 0o600, size = 0, uid = 0, gid = 0, modified = now, accessed = now } = status ?? {};
  const [changedAt, readAt] = [modified, accessed].map((time) => toLittleEndian(Math.max(0, splitInstant(time)[0])));
  const owner = encodeExtra(Extra.owner, `\x01\x04${toLittleEndian(uid)}\x04${toLittleEndian(gid)}`);
  const extra = (times: Bytes): Bytes =>
    options.noExtra || !status ? '' : encodeExtra(Extra.times, `\x03${times}`) + owner;
  const level = options.method === 'store' ? 0 : Number(given.findLast(({ key }) => /^\d$/.test(key))?.key ?? 6);
  const suffixes = options.storedSuffixes?.split(/[:;]/) ?? (level === 9 ? [] : ['.zip', '.Z']);
  const kindBits = kind === 'directory' || kind === 'symlink' ? KindBits[kind] : KindBits.file;
  return {
    name,
    madeBy: (UNIX << 8) | VERSION,
    flags: !isAscii(name) && isWellFormed(name) ? Flag.utf8 : 0,
    dosTime: toDosTime(splitInstant(modified)[0], context.host.variable('TZ')),
    attributes:
      (kindBits | mode) * 0x10000 + (kind === 'directory' ? DosBits.folder : 0) + (mode & 0o200 ? 0 : DosBits.readOnly),
    extra: extra(changedAt),
    localExtra: extra(changedAt + readAt),
    expectedSize: status ? size * (options.dosEnds ? 2 : 1) : Infinity,
    level: kind !== 'file' || suffixes.some((suffix) => suffix !== '' && name.endsWith(suffix)) ? 0 : level,
    password: kind === 'directory' ? undefined : options.password,
  };
}

/** With the line ends that the options ask for, unless it is binary. */
function* converted({ options }: ZipArguments, file: Source): Task<Source> {
  const convert = options.dosEnds ? toDosEnds : options.unixEnds && toUnixEnds(false);
  const input = new ByteReader(file);
  if (!convert || !looksLikeText(yield* input.peek(CHUNK))) return input;
  return {
    *read() {
      for (;;) {
        const piece = yield* input.read();
        const text = convert(piece);
        if (text !== '' || piece === '') return text;
      }
    },
  };
}

/** Opens a file, and gives the task that makes it a member. Only the opening may fail without harm to the archive. */
export function* prepare(
  context: Context,
  args: ZipArguments,
  name: Bytes,
  file: Candidate,
): Task<(writer: ZipWriter) => Task<Member>> {
  const kind = file.status?.kind ?? 'file';
  const input = kind === 'file' ? yield* context.open(file.status && file.path === '-' ? './-' : file.path) : undefined;
  const target = kind === 'symlink' ? context.files.readLink(file.path) : '';
  return function* (writer) {
    const source = input ? yield* converted(args, input) : ByteReader.of(target);
    const member = yield* writer.add(describe(context, args, name, file), source);
    input?.close();
    return member;
  };
}
