import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import { canonicalPath } from '../../shared/canonical.ts';
import type { Context } from '../../shared/context.ts';
import { Draft } from '../../shared/draft.ts';
import { Failure } from '../../shared/errors.ts';
import { ByteReader } from '../byte-reader.ts';
import { type ArchiveFile, ArchiveWriter, opening, openPlain } from './archive-file.ts';
import { padding } from './header.ts';
import { ArchiveReader } from './reader.ts';
import { inDirectory, type Selection } from './selection.ts';

/** Passes on the input up to a position, or without a writer passes over it. */
function* copyUpTo(input: ByteReader, position: number, writer?: ArchiveWriter): Task<void> {
  for (let data: Bytes; input.position < position && (data = yield* input.read(position - input.position));)
    if (writer) yield* writer.write(data);
}

/** `--delete`. The archive is written anew beside the old one, which stays whole until the end. */
export function* deleteMembers(context: Context, file: ArchiveFile, selection: Selection): Task<void> {
  const { files } = context;
  const { path } = file;
  if (path === '-' || (files.status(path, true)?.kind ?? 'file') !== 'file')
    throw new Unsupported('--delete is supported only for an archive in a regular file', 2);
  const reader = new ArchiveReader(context, yield* openPlain(context, file), file.ignoreZeros);
  const gaps = context.budget.keep<[start: number, end: number][]>([]);
  for (let member; (member = yield* reader.next());)
    if (selection.operands.length > 0 && selection.choose(member)) gaps.push([reader.start, reader.end]);
  if (context.status !== 0) throw new Failure(`${path}: Cannot delete from a damaged archive`);
  if (gaps.length === 0) return;
  // Nothing is written through this, but it fails where the archive may not be changed.
  yield* opening(path, () => context.create(path, 'append'));
  // Windows cannot replace a file that is open.
  context.releaseAll();
  const target = canonicalPath(files, path);
  const draft = yield* Draft.of(context, target, files.requireStatus(target, true));
  try {
    const old = yield* context.open(target);
    const [input, writer] = [new ByteReader(old), new ArchiveWriter(context, draft.output, file.recordSize)];
    for (const [start, end] of gaps) {
      yield* copyUpTo(input, start, writer);
      yield* copyUpTo(input, end);
    }
    yield* copyUpTo(input, reader.end, writer);
    yield* writer.end();
    old.close();
    yield* draft.install(target);
  } finally {
    draft.discard();
  }
}

/** `--concatenate`. Gives the new size. */
export function* concatenate(context: Context, file: ArchiveFile, selection: Selection): Task<number> {
  const writer = yield* ArchiveWriter.extend(context, file, () => {});
  for (const { directory, name } of selection.operands) {
    try {
      const path = inDirectory(directory, name);
      const input = yield* context.open(path);
      const { identity, size } = input.channel.status();
      if (identity === writer.identity) context.fail(`${name}: Cannot add an archive to itself`);
      else yield* copyUpTo(new ByteReader(input), size, writer);
      input.close();
    } catch (error) {
      context.report(`${name}: Cannot open`, error);
    }
    yield* writer.write(padding(writer.size));
  }
  yield* writer.end();
  return writer.size;
}
