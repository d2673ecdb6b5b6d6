import type { Bytes } from '../../../grammar/bytes.ts';
import type { Files } from '../../../src/runtime/utility.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import { baseName, joinPath } from '../shared/paths.ts';
import { withoutTrailingSlashes } from './lookup.ts';
import { attempt, FileFailure, limitOperands, requireOperands, sentence } from './operands.ts';

export const TARGET_OPTIONS = {
  folder: { short: 't', long: 'target-directory', value: 'DIR', help: 'put every operand in this folder' },
  noFolder: {
    short: 'T',
    long: 'no-target-directory',
    help: 'take the destination as the new name, even if it is a folder',
  },
} as const;

export const STRIP_OPTION = {
  long: 'strip-trailing-slashes',
  help: 'remove slashes from the end of each source',
} as const;

export interface Transfer {
  readonly source: Bytes;
  readonly destination: Bytes;
}

interface TargetArguments {
  readonly options: { folder?: Bytes; noFolder?: boolean; strip?: boolean };
  readonly given: readonly { key: string }[];
  readonly operands: readonly Bytes[];
}

export interface Targets {
  readonly transfers: readonly Transfer[];
  /** The folder that they go into, where the destination was not a new name. */
  readonly folder?: Bytes;
}

function intoFolder(sources: readonly Bytes[], folder: Bytes): Targets {
  // What is in `..` or `/` goes into the folder itself, and never beside it.
  const nameOf = (source: Bytes): Bytes => baseName(source).replace(/^(?:\.\.|\/)$/, '.');
  return { folder, transfers: sources.map((source) => ({ source, destination: joinPath(folder, nameOf(source)) })) };
}

/** Reads the operands of cp, mv, ln and install: `SOURCE DESTINATION`, or `SOURCE... FOLDER`. */
export function findTargets(
  files: Files,
  { options, given, operands }: TargetArguments,
  followLinks: boolean = true,
): Targets {
  const requireFolder = (path: Bytes, subject: string): Bytes => {
    if (attempt(() => files.requireStatus(path, followLinks), subject, path).kind === 'directory') return path;
    throw new FileFailure(`${subject}: Not a directory`, path);
  };
  requireOperands(operands, 'file operand');
  if (given.filter(({ key }) => key === 'folder').length > 1)
    throw new Failure('multiple target directories specified');
  const named = options.strip ? operands.map(withoutTrailingSlashes) : operands;
  if (options.folder !== undefined) {
    if (options.noFolder) throw new Failure('cannot combine --target-directory (-t) and --no-target-directory (-T)');
    return intoFolder(named, requireFolder(options.folder, 'target directory %s'));
  }
  if (operands.length === 1) throw new Misuse(sentence('missing destination file operand after %s', operands[0]));
  if (options.noFolder) limitOperands(operands, 2);
  const [sources, last] = [named.slice(0, -1), operands[operands.length - 1]];
  if (sources.length > 1) return intoFolder(sources, requireFolder(last, 'target %s'));
  if (!options.noFolder && files.status(last, followLinks)?.kind === 'directory') return intoFolder(sources, last);
  return { transfers: [{ source: sources[0], destination: last }] };
}
