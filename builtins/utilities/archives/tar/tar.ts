import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Instant } from '../../../../src/calendar/instant.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import { withoutTrailingSlashes } from '../../files/lookup.ts';
import type { Context } from '../../shared/context.ts';
import { utility } from '../../shared/define.ts';
import { Misuse } from '../../shared/errors.ts';
import { parseCount } from '../../shared/numbers.ts';
import { type ArchiveFile, ArchiveWriter, checkCompression } from './archive-file.ts';
import type { Member } from './header.ts';
import { OPTIONS, rewrite, type TarArguments } from './options.ts';
import { parseOverrides } from './overrides.ts';
import { Packer, type PackingRules } from './packer.ts';
import { Reporter } from './reporter.ts';
import { Selection } from './selection.ts';
import { parseTransforms } from './transform.ts';
import { unpack } from './unpack.ts';
import { mutedWarnings } from './warnings.ts';

const FAILURE = 2;

function checkOptions({ host }: Context, { options }: TarArguments): void {
  const actions = [options.create, options.append, options.update, options.list, options.extract].filter(
    Boolean,
  ).length;
  if (actions !== 1)
    throw new Misuse(`You must specify ${actions > 1 ? 'only ' : ''}one of the options -c, -r, -u, -t and -x`);
  if ([options.keep, options.skipOld, options.overwrite].filter(Boolean).length > 1)
    throw new Misuse('Only one of --keep-old-files, --skip-old-files and --overwrite can be used');
  const { format = 'gnu', sort = 'name' } = options;
  if (format !== 'gnu') throw new Unsupported(`unsupported archive format: ${format}`, FAILURE);
  if (sort !== 'name' && sort !== 'none') throw new Unsupported(`unsupported order: ${sort}`, FAILURE);
  if (options.absolute && options.extract && !options.toStdout)
    throw new Unsupported('unsupported option: -P with -x, which would write outside the target folder', FAILURE);
  if (options.ownOwnerOnly && options.create) throw new Unsupported('unsupported option: -o with -c', FAILURE);
  if (host.variable('TAR_OPTIONS')) throw new Unsupported('the variable TAR_OPTIONS is not supported', FAILURE);
}

function* pack(context: Context, file: ArchiveFile, rules: PackingRules): Task<void> {
  const { options, selection } = rules;
  if (options.create && selection.operands.length === 0 && options.namesFrom === undefined)
    throw new Misuse('Cowardly refusing to create an empty archive');
  const archived = new Map<Bytes, Instant>();
  const note = ({ name, modified }: Member): void => {
    const key = withoutTrailingSlashes(name);
    if (options.update && modified >= (archived.get(key) ?? modified)) archived.set(key, modified);
  };
  const writer = yield* options.create
    ? ArchiveWriter.create(context, file)
    : ArchiveWriter.extend(context, file, note);
  yield* new Packer(context, writer, rules, archived).pack();
  for (const option of selection.idle) context.fail(`${option} has no effect: it applies only to the names after it`);
}

export const tar = utility({
  summary: 'make, list and extract archives',
  operands: '[FILE]...',
  options: OPTIONS,
  rewrite,
  failureStatus: FAILURE,
  *run(args, context) {
    const { options, given } = args;
    checkOptions(context, args);
    const valuesOf = (option: string): string[] => given.filter(({ key }) => key === option).map(({ value }) => value);
    const file = { ...options, path: options.file ?? context.host.variable('TAPE') ?? '-' };
    const transform = parseTransforms(valuesOf('transform'), context.utf8);
    const override = parseOverrides(context, options);
    const strip = parseCount(options.strip ?? '0', 'number of elements');
    const muted = mutedWarnings(valuesOf('warning'));
    yield* checkCompression(context, file, options.create === true);
    const isPacking = options.create ?? options.append ?? options.update;
    const level = valuesOf('verbose').length + valuesOf('list').length;
    const reporter = new Reporter(context, {
      ...options,
      level,
      muted,
      toStderr: isPacking ? file.path === '-' : options.toStdout === true,
    });
    const selection = new Selection(context);
    yield* selection.gather(args);
    if (isPacking) yield* pack(context, file, { options, selection, reporter, transform, override });
    else yield* unpack(context, file, args, { selection, reporter, transform, strip });
    if (context.status === FAILURE) context.warn('Exiting with failure status due to previous errors');
  },
});
