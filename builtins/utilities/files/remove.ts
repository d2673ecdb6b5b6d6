import type { Bytes } from '../../../grammar/bytes.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import { choose } from '../shared/choice.ts';
import { utility } from '../shared/define.ts';
import { Failure } from '../shared/errors.ts';
import { ancestorsOf } from './folders.ts';
import { handOverRoot, hasEntries, withoutTrailingSlashes } from './lookup.ts';
import {
  attempt,
  confirm,
  eachFile,
  explained,
  FileFailure,
  limitOperands,
  requireOperands,
  sentence,
  tell,
} from './operands.ts';
import { Remover } from './removal.ts';

const WHEN = { never: 'never', no: 'never', none: 'never', once: 'once', always: 'always', yes: 'always' } as const;

/** The errors that the system may give in place of ENOTEMPTY. */
const MAY_HIDE_FULL = ['EACCES', 'EPERM', 'EROFS', 'EBUSY', 'EEXIST'];

export const rm = utility({
  summary: 'remove files and folders',
  operands: 'FILE...',
  options: {
    force: { short: 'f', long: 'force', help: 'never ask, and accept files that are missing' },
    always: { short: 'i', help: 'ask about every file' },
    once: { short: 'I', help: 'ask once, for more than three operands or with -r' },
    interactive: { long: 'interactive', value: 'WHEN', optional: true, help: 'ask never, once or always' },
    recursive: { short: 'rR', long: 'recursive', help: 'remove folders with all that is in them' },
    emptyFolders: { short: 'd', long: 'dir', help: 'remove empty folders' },
    oneFileSystem: { long: 'one-file-system', help: 'skip folders on other file systems' },
    preserveRoot: {
      long: 'preserve-root',
      value: 'all',
      optional: true,
      help: 'refuse to remove /, and with =all any mount point',
    },
    exposeRoot: { long: 'no-preserve-root', help: 'accepted, but / is still refused' },
    attended: { long: '-presume-input-tty', help: 'ask about protected files, as at a terminal' },
    verbose: { short: 'v', long: 'verbose', help: 'name each file that is removed' },
  },
  *run({ options, given, operands }, context) {
    let when: 'never' | 'once' | 'always' | undefined;
    let ignoreMissing = false;
    for (const { key, value } of given) {
      if (key === 'force') when = 'never';
      else if (key === 'always' || key === 'once') when = key;
      else if (key === 'interactive') when = choose(value || 'always', WHEN, '--interactive');
      ignoreMissing = when === 'never' && (ignoreMissing || key === 'force');
    }
    if (options.preserveRoot && options.preserveRoot !== 'all')
      throw new Failure(sentence('unrecognized --preserve-root argument: %s', options.preserveRoot));
    if (options.exposeRoot) handOverRoot(context, operands);
    if (!ignoreMissing) requireOperands(operands);
    if (when === 'once' && (options.recursive || operands.length > 3)) {
      const count = `${operands.length} argument${operands.length === 1 ? '' : 's'}`;
      if (!(yield* confirm(context, `remove ${count}${options.recursive ? ' recursively' : ''}`))) return;
    }
    const isAttended = when !== 'never' && (options.attended ?? context.host.descriptor(0)?.isTerminal());
    const ask = when === 'always' ? 'all' : isAttended ? 'protected' : undefined;
    const remover = new Remover(context, {
      ...options,
      ignoreMissing,
      ask,
      sparesMounts: options.preserveRoot === 'all',
    });
    yield* eachFile(context, operands, (operand) => remover.remove(operand));
  },
});

export const rmdir = utility({
  summary: 'remove empty folders',
  operands: 'DIRECTORY...',
  options: {
    ignoreFull: { long: 'ignore-fail-on-non-empty', help: 'leave a folder that is not empty, without failing' },
    parents: { short: 'p', long: ['parents', 'path'], help: 'also remove the folders that the path names before it' },
    verbose: { short: 'v', long: 'verbose', help: 'name each folder' },
  },
  *run({ options, operands }, context) {
    const { files } = context;
    const remove = (path: Bytes, index: number): boolean => {
      if (options.verbose) tell(context, `${context.name}: removing directory, %s`, path);
      try {
        files.removeDirectory(path);
        return true;
      } catch (error) {
        if (!isSystemError(error)) throw error;
        const isFull = error.code === 'ENOTEMPTY' || (MAY_HIDE_FULL.includes(error.code) && hasEntries(files, path));
        if (options.ignoreFull && isFull) return false;
        if (path.endsWith('/') && files.status(withoutTrailingSlashes(path), false)?.kind === 'symlink')
          throw new FileFailure('failed to remove %s: Symbolic link not followed', path);
        throw explained(error, index === 0 ? 'failed to remove %s' : 'failed to remove directory %s', path);
      }
    };
    yield* eachFile(context, requireOperands(operands), (path) =>
      [path, ...(options.parents ? ancestorsOf(path).reverse() : [])].every(remove),
    );
  },
});

export const unlink = utility({
  summary: 'remove one name of a file',
  operands: 'FILE',
  options: {},
  run({ operands }, { files }) {
    limitOperands(requireOperands(operands), 1);
    attempt(() => files.removeFile(operands[0]), 'cannot unlink %s', operands[0]);
  },
});
