import type { Bytes } from '../../../grammar/bytes.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import { choose } from '../shared/choice.ts';
import { utility } from '../shared/define.ts';
import { ancestorsOf } from './folders.ts';
import { attempt, confirm, eachFile, explained, limitOperands, requireOperands, tell } from './operands.ts';
import { Remover } from './removal.ts';

const WHEN = { never: 'never', no: 'never', none: 'never', once: 'once', always: 'always', yes: 'always' } as const;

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
    preserveRoot: { long: 'preserve-root', help: 'refuse to remove / (always so)' },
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
    if (!ignoreMissing) requireOperands(operands);
    if (when === 'once' && (options.recursive || operands.length > 3)) {
      const count = `${operands.length} argument${operands.length === 1 ? '' : 's'}`;
      if (!(yield* confirm(context, `remove ${count}${options.recursive ? ' recursively' : ''}`))) return;
    }
    const isAttended = when !== 'never' && context.host.descriptor(0)?.isTerminal();
    const ask = when === 'always' ? 'all' : isAttended ? 'protected' : undefined;
    const remover = new Remover(context, { ...options, ignoreMissing, ask });
    yield* eachFile(context, operands, (operand) => remover.remove(operand));
  },
});

export const rmdir = utility({
  summary: 'remove empty folders',
  operands: 'DIRECTORY...',
  options: {
    ignoreFull: { long: 'ignore-fail-on-non-empty', help: 'leave a folder that is not empty, without failing' },
    parents: { short: 'p', long: 'parents', help: 'also remove the folders that the path names before it' },
    verbose: { short: 'v', long: 'verbose', help: 'name each folder' },
  },
  *run({ options, operands }, context) {
    const remove = (path: Bytes, index: number): boolean => {
      if (options.verbose) tell(context, `${context.name}: removing directory, %s`, path);
      try {
        context.files.removeDirectory(path);
        return true;
      } catch (error) {
        if (options.ignoreFull && isSystemError(error, 'ENOTEMPTY')) return false;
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
