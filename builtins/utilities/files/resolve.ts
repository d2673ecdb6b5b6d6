import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import { canonicalPath, type Existence, isWithin, relativePath } from '../shared/canonical.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import { quotedIfNeeded } from '../shared/quote.ts';
import { ZERO_OPTION } from './names.ts';
import { eachFile, explained, requireOperands } from './operands.ts';

/** Their keys are values of `Existence`. */
const EXISTENCE_OPTIONS = {
  all: { short: 'e', long: 'canonicalize-existing', help: 'resolve the whole path, which must exist' },
  none: { short: 'm', long: 'canonicalize-missing', help: 'resolve the whole path, of which nothing need exist' },
} as const;

function existenceIn(given: readonly { key: string }[]): Existence | undefined {
  return given.map(({ key }) => key).findLast((key) => key === 'all' || key === 'none' || key === 'parents');
}

function* printEach(
  context: Context,
  paths: readonly Bytes[],
  isQuiet: boolean,
  line: (path: Bytes) => Bytes,
): Task<void> {
  yield* eachFile(context, paths, (path) => {
    try {
      context.stdout.write(line(path));
    } catch (error) {
      if (isQuiet && isSystemError(error)) context.status = 1;
      else context.report(quotedIfNeeded(path), error);
    }
  });
}

export const readlink = utility({
  summary: 'print the target of each symbolic link, or the resolved path',
  operands: 'FILE...',
  options: {
    parents: { short: 'f', long: 'canonicalize', help: 'resolve the whole path, whose last component need not exist' },
    ...EXISTENCE_OPTIONS,
    bare: { short: 'n', long: 'no-newline', help: 'print nothing after the name' },
    quiet: { short: 'qs', long: ['quiet', 'silent'], help: 'print no errors (the default)' },
    verbose: { short: 'v', long: 'verbose', help: 'print errors' },
    zero: ZERO_OPTION,
  },
  run({ options, given, operands }, context) {
    const { files } = context;
    const existence = existenceIn(given);
    if (options.bare && operands.length > 1) context.warn('ignoring --no-newline with multiple arguments');
    const end = options.bare && operands.length === 1 ? '' : options.zero ? '\0' : '\n';
    const isQuiet = given.findLast(({ key }) => key === 'quiet' || key === 'verbose')?.key !== 'verbose';
    const resolve = (path: Bytes): Bytes => (existence ? canonicalPath(files, path, existence) : files.readLink(path));
    return printEach(context, requireOperands(operands), isQuiet, (path) => resolve(path) + end);
  },
});

export const realpath = utility({
  summary: 'print the absolute path of each file, without symbolic links',
  operands: 'FILE...',
  options: {
    ...EXISTENCE_OPTIONS,
    logical: { short: 'L', long: 'logical', help: 'resolve .. before symbolic links' },
    physical: { short: 'P', long: 'physical', help: 'resolve symbolic links as they come (the default)' },
    strip: { short: 's', long: ['strip', 'no-symlinks'], help: 'leave symbolic links in the path' },
    quiet: { short: 'q', long: 'quiet', help: 'print no errors' },
    to: { long: 'relative-to', value: 'DIR', help: 'print the way from this folder' },
    base: { long: 'relative-base', value: 'DIR', help: 'print a relative path only for what is below this folder' },
    zero: ZERO_OPTION,
  },
  run({ options, given, operands }, context) {
    const { files } = context;
    requireOperands(operands);
    const existence = existenceIn(given) ?? 'parents';
    const links = given.findLast(({ key }) => key === 'logical' || key === 'physical' || key === 'strip')?.key;
    const resolve = (path: Bytes): Bytes => {
      const tidied = links === 'logical' || links === 'strip' ? canonicalPath(files, path, existence, false) : path;
      return links === 'strip' ? tidied : canonicalPath(files, tidied, existence);
    };
    const [from, base = '/'] = [options.to ?? options.base, options.base].map((folder) => {
      if (folder === undefined) return undefined;
      try {
        return resolve(existence === 'all' && folder ? `${folder}/` : folder);
      } catch (error) {
        throw explained(error, quotedIfNeeded(folder));
      }
    });
    return printEach(context, operands, options.quiet === true, (operand) => {
      const path = resolve(operand);
      const isRelative = from !== undefined && isWithin(from, base) && isWithin(path, base);
      return (isRelative ? relativePath(path, from) : path) + (options.zero ? '\0' : '\n');
    });
  },
});
