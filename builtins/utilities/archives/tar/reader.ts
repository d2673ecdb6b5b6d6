import { type Bytes, untilNul } from '../../../../grammar/bytes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';
import type { ByteReader, Source } from '../byte-reader.ts';
import { BLOCK, decodeHeader, type Member, padding, Type } from './header.ts';
import { decodeExtendedHeader, type Extension } from './pax.ts';
import { readBlockMap, readTextMap, regionsOf } from './sparse.ts';

const LARGEST_EXTENSION = 1 << 24;
const CUT_SHORT = 'Unexpected EOF in archive';
export const NOT_AN_ARCHIVE = 'This does not look like a tar archive';

/** Old archives have no flag for a file, and mark a folder only with a slash. Only files have data. */
function normalized(member: Member): Member {
  const { name, type } = member;
  const isFile = type === Type.file || type === Type.contiguous || type === Type.sparse || type === '\0';
  if (isFile) return { ...member, type: name.endsWith('/') ? Type.directory : Type.file };
  if (type === Type.listedDirectory) return { ...member, type: Type.directory };
  return type === Type.directory || type === Type.link ? { ...member, size: 0 } : member;
}

/** Reads the members of an archive in turn. `read` gives the data of the current one. */
export class ArchiveReader implements Source {
  /** Where the headers of the last member that was read begin, and where it ends. */
  start = 0;
  end = 0;
  private dataEnd = 0;
  /** The last header that was read. */
  private block: Bytes = '';
  private defaults: Partial<Member> = {};

  constructor(
    private readonly context: Context,
    private readonly input: ByteReader,
    private readonly ignoresZeros: boolean = false,
  ) {}

  /** Undefined at the end of the archive. */
  *next(): Task<Member | undefined> {
    for (let overrides: Extension | undefined; ;) {
      const header = yield* this.nextHeader();
      if (!header && overrides) throw new Failure(CUT_SHORT);
      if (!header) return undefined;
      if (!overrides) this.start = this.input.position - BLOCK;
      if (header.type === Type.longName) overrides = { ...overrides, name: untilNul(yield* this.extension(header)) };
      else if (header.type === Type.longTarget)
        overrides = { ...overrides, target: untilNul(yield* this.extension(header)) };
      else if (header.type === Type.extended)
        overrides = { ...overrides, ...decodeExtendedHeader(yield* this.extension(header)) };
      else if (header.type === Type.global)
        Object.assign(this.defaults, decodeExtendedHeader(yield* this.extension(header)));
      else return yield* this.begin({ ...header, ...this.defaults, ...overrides });
    }
  }

  read(): Task<Bytes> {
    return this.readUpTo(this.dataEnd);
  }

  private *readUpTo(position: number): Task<Bytes> {
    if (this.input.position >= position) return '';
    const data = yield* this.input.read(position - this.input.position);
    if (data === '') throw new Failure(CUT_SHORT);
    return data;
  }

  private *begin(header: Member & Extension): Task<Member> {
    const { context, input } = this;
    const { sparseName, sparseSize, sparseMap = [], sparseVersion = 0 } = header;
    const member = normalized(header);
    const inBlocks = header.type === Type.sparse ? yield* readBlockMap(context, this.block, input) : undefined;
    this.enter(member);
    const size = inBlocks?.size ?? sparseSize;
    if (size === undefined || member.type !== Type.file) return member;
    if (sparseVersion > 1) throw new Failure(`Sparse members of version ${sparseVersion} are not supported`);
    const numbers = inBlocks?.numbers ?? (sparseVersion === 1 ? yield* readTextMap(context, input) : sparseMap);
    const regions = regionsOf(numbers, size, this.dataEnd - input.position);
    return { ...member, name: sparseName ?? member.name, size, regions };
  }

  private enter({ size }: Member): void {
    this.dataEnd = this.input.position + size;
    this.end = this.dataEnd + padding(size).length;
  }

  private *extension(header: Member): Task<Bytes> {
    if (header.size > LARGEST_EXTENSION) throw new Failure('Extended header is too large');
    this.enter(header);
    return yield* this.input.take(header.size);
  }

  /** After damage, it looks for the next block that is a header. */
  private *nextHeader(): Task<Member | undefined> {
    while (yield* this.readUpTo(this.end));
    for (let isSkipping = false; ;) {
      const isFirst = this.input.position === 0;
      const block = (this.block = yield* this.input.take(BLOCK));
      const isBlank = !/[^\0]/.test(block);
      if (block === '' || (isBlank && !this.ignoresZeros && !isSkipping)) return undefined;
      const header = block.length === BLOCK ? decodeHeader(block) : undefined;
      if (header) return header;
      if (isBlank || isSkipping) continue;
      if (isFirst) this.context.fail(NOT_AN_ARCHIVE);
      else if (block.length < BLOCK) throw new Failure(CUT_SHORT);
      if (block.length === BLOCK) this.context.fail('Skipping to next header');
      isSkipping = true;
    }
  }
}
