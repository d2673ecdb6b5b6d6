import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { withoutTrailingSlashes } from '../../files/lookup.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';
import { type ArchiveFile, readArchive } from './archive-file.ts';
import { type ExtractionSettings, Extractor } from './extractor.ts';
import { type Member, Type } from './header.ts';
import type { TarArguments } from './options.ts';
import type { Reporter } from './reporter.ts';
import type { Operand, Selection } from './selection.ts';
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
    existing: options.keep ? 'fail' : options.skipOld ? 'skip' : 'replace',
    sameOwner: choice('sameOwner', 'ownOwner', 'ownOwnerOnly'),
    sameMode: choice('sameMode', 'maskedMode'),
  };
}

/** The member under the names that it gets on disk. Nothing may be left of its own. */
function renamed(member: Member, { reporter, transform, strip }: UnpackingRules): Member {
  const stripped = (name: Bytes): Bytes => (strip === 0 ? name : name.split(/\/+/).slice(strip).join('/'));
  const name = transform(stripped(reporter.confined(withoutTrailingSlashes(member.name), 'member names')), 'r');
  const target =
    member.type === Type.link
      ? transform(stripped(reporter.confined(member.target, 'hard link targets')), 'h')
      : member.target && transform(member.target, 's');
  return { ...member, name, target };
}

/** Lists or extracts the members that the command line selects. */
export function* unpack(context: Context, file: ArchiveFile, args: TarArguments, rules: UnpackingRules): Task<void> {
  const { options } = args;
  const { selection, reporter } = rules;
  const extractor = new Extractor(context, reporter, extractionSettings(context, args));
  const found = new Set<Operand>();
  try {
    yield* readArchive(context, file, function* (member, data) {
      const name = withoutTrailingSlashes(member.name);
      const operands = selection.operands.filter(({ matches }) => matches(name));
      for (const operand of operands) found.add(operand);
      if ((operands.length === 0 && selection.operands.length > 0) || selection.excludes(name)) return;
      if (options.extract && /(?:^|\/)\.\.(?![^/])/.test(name))
        return reporter.fail(member.name, "Member name contains '..'");
      const placed = renamed(member, rules);
      if (placed.name === '' && options.extract) return;
      const slash = member.type === Type.directory ? '/' : '';
      reporter.list(options.showTransformed ? { ...placed, name: placed.name + slash } : member);
      if (!options.extract) return;
      if (!options.toStdout)
        return yield* extractor.extract(placed, data, (operands.at(0) ?? selection).directory ?? '.');
      if (member.type === Type.sparse) return reporter.fail(member.name, 'Sparse members are not supported');
      for (let piece; (piece = yield* data.read());) context.stdout.write(piece);
    });
  } catch (error) {
    if (error instanceof Failure) yield* extractor.finish();
    throw error;
  }
  yield* extractor.finish();
  for (const operand of selection.operands)
    if (!found.has(operand)) reporter.fail(operand.name, 'Not found in archive');
}
