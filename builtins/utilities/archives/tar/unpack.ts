import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { withoutTrailingSlashes } from '../../files/lookup.ts';
import type { Context } from '../../shared/context.ts';
import { Failure, Misuse } from '../../shared/errors.ts';
import { baseName } from '../../shared/paths.ts';
import { type ArchiveFile, readArchive } from './archive-file.ts';
import { Comparison } from './comparison.ts';
import { type ExtractionSettings, Extractor } from './extractor.ts';
import { type Member, Type } from './header.ts';
import type { TarArguments } from './options.ts';
import type { Reporter } from './reporter.ts';
import type { Selection } from './selection.ts';
import { withZeros } from './sparse.ts';
import { pipeToCommand } from './to-command.ts';
import type { Transform } from './transform.ts';

export interface UnpackingRules {
  readonly selection: Selection;
  readonly reporter: Reporter;
  readonly transform: Transform;
  /** How many leading components names lose. */
  readonly strip: number;
}

function extractionSettings({ host }: Context, { options, given }: TarArguments): ExtractionSettings {
  const choice = (yes: string, ...no: string[]): boolean => {
    const last = given.findLast(({ key }) => key === yes || no.includes(key));
    return last ? last.key === yes : host.system.effectiveUid === 0;
  };
  return {
    ...options,
    existing: options.keep ? 'fail' : options.skipOld ? 'skip' : options.keepNewer ? 'update' : 'replace',
    keepFolderLinks: options.keepFolderLinks ?? options.follow ?? options.keep,
    sameOwner: choice('sameOwner', 'ownOwner', 'ownOwnerOnly'),
    sameMode: choice('sameMode', 'maskedMode'),
  };
}

/** The folder of `--one-top-level`. */
function topLevel({ options }: TarArguments, { path }: ArchiveFile): Bytes | undefined {
  if (options.topLevel !== '') return options.topLevel && withoutTrailingSlashes(options.topLevel);
  const stem = /^(.+?)\.(?:tar(?:\.(?:gz|bz2|xz|zst|lz|lzma|lzo|Z))?|t[agx]z|tbz2?|tz2|tlz|tzst|gz|bz2|xz|zst)$/.exec(
    baseName(path),
  );
  if (!stem)
    throw new Misuse('Cannot deduce top-level directory name; please set it explicitly with --one-top-level=DIR');
  return stem[1];
}

/** The member under the names that it gets on disk. Nothing may be left of its own. */
function renamed(member: Member, { reporter, transform, strip }: UnpackingRules, top: Bytes | undefined): Member {
  const placed = (path: Bytes, what: 'member names' | 'hard link targets'): Bytes => {
    const confined = reporter.confined(path, what);
    const name = strip === 0 ? confined : confined.split(/\/+/).slice(strip).join('/');
    if (top === undefined || name === '' || `${name.replace(/^(?:\.\/+)+/, '')}/`.startsWith(`${top}/`)) return name;
    return name === '.' ? top : `${top}/${name}`;
  };
  const name = placed(withoutTrailingSlashes(transform(withoutTrailingSlashes(member.name), 'r')), 'member names');
  const target =
    member.type === Type.link
      ? placed(transform(member.target, 'h'), 'hard link targets')
      : member.target && transform(member.target, 's');
  return { ...member, name, target };
}

/** Lists, compares or extracts the members that the command line selects. Gives the archive's size. */
export function* unpack(context: Context, file: ArchiveFile, args: TarArguments, rules: UnpackingRules): Task<number> {
  const { options } = args;
  const { selection, reporter } = rules;
  const top = topLevel(args, file);
  const extractor = new Extractor(context, reporter, extractionSettings(context, args));
  const comparison = options.compare && new Comparison(context, reporter, options.numericOwner === true);
  let size: number;
  try {
    size = yield* readArchive(context, file, function* (member, data) {
      const chosen = selection.choose(member);
      if (!chosen) return;
      if (options.extract && !options.absolute && /(?:^|\/)\.\.(?![^/])/.test(member.name))
        return reporter.fail(member.name, "Member name contains '..'");
      const placed = renamed(member, rules, top);
      if (placed.name === '' && !options.list) return;
      const slash = member.type === Type.directory ? '/' : '';
      reporter.list(options.showTransformed ? { ...placed, name: placed.name + slash } : member);
      if (options.list || member.type === Type.label) return;
      const whole = withZeros(context, member, data);
      if (comparison) return yield* comparison.compare(placed, whole, chosen.directory);
      if (!options.toStdout && options.toCommand === undefined)
        return yield* extractor.extract(placed, data, chosen.directory ?? '.');
      if (member.type !== Type.file) return;
      if (options.toStdout) for (let piece; (piece = yield* whole.read());) context.stdout.write(piece);
      else yield* pipeToCommand(context, options.toCommand!, { archive: file.path, member: placed }, whole);
    });
  } catch (error) {
    if (error instanceof Failure) yield* extractor.finish();
    throw error;
  }
  yield* extractor.finish();
  return size;
}
