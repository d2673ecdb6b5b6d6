import type { Bytes } from '../../../grammar/bytes.ts';
import { settle, type Task } from '../../../src/runtime/step.ts';
import { isSystemError, SystemError } from '../../../src/runtime/system-error.ts';
import type { Files } from '../../../src/runtime/utility.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import { joinPath } from '../shared/paths.ts';
import { randomName } from '../shared/random-name.ts';
import { statusIfPresent } from './lookup.ts';
import { explained, FileFailure } from './operands.ts';

const TRIES = 10_000;

/** The part before the last run of X, the length of that run, and the part after it. */
function splitTemplate(template: Bytes, suffix: Bytes | undefined): [Bytes, number, Bytes] {
  if (suffix !== undefined && !template.endsWith('X'))
    throw new FileFailure('with --suffix, template %s must end in X', template);
  const end = template.lastIndexOf('X') + 1;
  const prefix = template.slice(0, end).replace(/(?<!X)X+$/, '');
  const rest = suffix ?? template.slice(end);
  if (end > 0 && rest.includes('/')) throw new FileFailure('invalid suffix %s, contains directory separator', rest);
  if (end - prefix.length < 3) throw new FileFailure("too few X's in template %s", template);
  return [prefix, end - prefix.length, rest];
}

/** Says whether the name was free. */
function* claim(files: Files, path: Bytes, kind: 'file' | 'directory' | 'name'): Task<boolean> {
  if (kind === 'name') return !statusIfPresent(files, path, false);
  try {
    if (kind === 'directory') files.makeDirectory(path, 0o700 & ~files.umask);
    else (yield* settle(files.open(path, 'exclusive', 0o600))).release();
    return true;
  } catch (error) {
    if (isSystemError(error, 'EEXIST')) return false;
    throw error;
  }
}

/** A file whose name cannot be told is of no use to anyone, so it is removed again. */
function* reveal({ files, stdout }: Context, path: Bytes, kind: 'file' | 'directory' | 'name'): Task<void> {
  try {
    stdout.write(`${path}\n`);
    yield* stdout.flush();
  } catch (error) {
    if (kind === 'file') files.removeFile(path);
    if (kind === 'directory') files.removeDirectory(path);
    throw error;
  }
}

export const mktemp = utility({
  summary: 'make a private file or folder with a new name, and print its path',
  operands: '[TEMPLATE]',
  options: {
    directory: { short: 'd', long: 'directory', help: 'make a folder' },
    dryRun: { short: 'u', long: 'dry-run', help: 'only print a name' },
    quiet: { short: 'q', long: 'quiet', help: 'print no error where it cannot be made' },
    suffix: { long: 'suffix', value: 'TEXT', help: 'add this to the template' },
    parent: { short: 'p', value: 'DIR', help: 'make it in this folder' },
    tmpdir: { long: 'tmpdir', value: 'DIR', optional: true, help: 'make it in this folder, or in $TMPDIR or /tmp' },
    plain: { short: 't', help: 'take the template as a name in $TMPDIR, the folder of -p, or /tmp' },
  },
  *run({ options, operands }, context) {
    const { files, host } = context;
    if (operands.length > 1) throw new Misuse('too many templates');
    const template = operands.at(0) ?? 'tmp.XXXXXXXXXX';
    const [prefix, length, suffix] = splitTemplate(template, options.suffix);
    const [chosen, usual] = [options.parent ?? options.tmpdir, host.variable('TMPDIR')];
    const isPlaced = options.plain || chosen !== undefined || operands.length === 0;
    if (options.plain && template.includes('/'))
      throw new FileFailure('invalid template, %s, contains directory separator', template);
    if (isPlaced && template[0] === '/')
      throw new FileFailure('invalid template, %s; with --tmpdir, it may not be absolute', template);
    const start = isPlaced ? joinPath((options.plain ? usual || chosen : chosen || usual) || '/tmp', prefix) : prefix;
    const kind = options.directory ? 'directory' : 'file';
    const subject = [`failed to create ${kind} via template %s`, start + 'X'.repeat(length) + suffix] as const;
    try {
      for (let tries = 0; tries < TRIES; tries++) {
        const path = start + randomName(length, context.host.system) + suffix;
        const claimed = options.dryRun ? 'name' : kind;
        if (yield* claim(files, path, claimed)) return yield* reveal(context, path, claimed);
      }
      throw new SystemError('EEXIST');
    } catch (error) {
      throw options.quiet && isSystemError(error) ? new Failure('') : explained(error, ...subject);
    }
  },
});
