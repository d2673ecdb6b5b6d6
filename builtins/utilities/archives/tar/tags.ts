import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { isSystemError } from '../../../../src/runtime/system-error.ts';
import type { Context } from '../../shared/context.ts';
import { joinPath } from '../../shared/paths.ts';
import { ByteReader } from '../byte-reader.ts';
import type { TarArguments } from './options.ts';

/** From the Cache Directory Tagging Specification. */
const [CACHE_TAG, CACHE_SIGNATURE] = ['CACHEDIR.TAG', 'Signature: 8a477f597d28d172789f06886806bc55'];

/** A file that marks its folder as one to leave out. */
export interface Tag {
  readonly name: Bytes;
  /** How the file must start. */
  readonly signature: Bytes;
  /** What is stored all the same: the folder with its tag, the empty folder, or nothing. */
  readonly keeps: 'tag' | 'folder' | 'nothing';
}

/** The last one given comes first. */
export function tagsOf({ given }: TarArguments): Tag[] {
  return given.toReversed().flatMap(({ key, value }): Tag | [] => {
    const [, kind, scope] = /^exclude(Caches|Tag)(Under|All|)$/.exec(key) ?? [];
    if (kind === undefined) return [];
    const keeps = scope === 'All' ? 'nothing' : scope === 'Under' ? 'folder' : 'tag';
    return kind === 'Tag'
      ? { name: value, signature: '', keeps }
      : { name: CACHE_TAG, signature: CACHE_SIGNATURE, keeps };
  });
}

export function* findTag(context: Context, folder: Bytes, tags: readonly Tag[]): Task<Tag | undefined> {
  for (const tag of tags) {
    const path = joinPath(folder, tag.name);
    yield* context.preload(path);
    const status = context.files.status(path, true);
    if (status && tag.signature === '') return tag;
    if (status?.kind !== 'file') continue;
    try {
      const input = yield* context.open(path);
      const start = yield* new ByteReader(input).take(tag.signature.length);
      input.close();
      if (start === tag.signature) return tag;
    } catch (error) {
      if (!isSystemError(error)) throw error;
    }
  }
  return undefined;
}
