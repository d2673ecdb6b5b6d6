import type { Bytes } from '../../../../grammar/bytes.ts';
import type { FileStatus } from '../../../../src/runtime/host.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';
import { compileNamePattern } from '../../shared/name-pattern.ts';
import { baseName, joinPath } from '../../shared/paths.ts';
import { TreeWalk } from '../../shared/tree-walk.ts';
import { linesOf, type Matcher, PatternList } from '../pattern-list.ts';
import { Status, type ZipArguments } from './zip-options.ts';

/** A file that is to become a member. Standard input has no status. */
export interface Candidate {
  readonly path: Bytes;
  readonly status: FileStatus | undefined;
}

export interface GatheringRules {
  readonly options: ZipArguments['options'];
  /** That of the archive, which is never put into itself. */
  readonly identity: string | undefined;
  accepts(name: Bytes, status: FileStatus): boolean;
  /** An operand names no file. */
  missing(operand: Bytes): void;
  warn(message: Bytes): void;
}

/** Without a drive, and without a leading `/` or `./`. */
export function memberName({ files }: Context, path: Bytes): Bytes {
  return (files.conventions ? path.replace(/^[A-Za-z]:/, '') : path).replace(/^(?:\.?\/)+|^\.$/, '');
}

export function* readLines(context: Context, path: Bytes): Task<Bytes[]> {
  const input = yield* context.open(path);
  const text = yield* input.all();
  return yield* linesOf(text.replaceAll('\r\n', '\n'), '\n', context);
}

/** A word `@FILE` stands for the patterns in that file. */
export function* matcherFor(context: Context, words: readonly Bytes[]): Task<Matcher> {
  const list = new PatternList(context);
  const compile = (text: Bytes): Matcher => {
    const pattern = compileNamePattern(memberName(context, text), context.utf8);
    return (name) => pattern.matches(name);
  };
  for (const word of words)
    yield* list.add(word[0] === '@' ? yield* readLines(context, word.slice(1)) : [word], compile);
  return (name) => list.matches(name);
}

/** Finds the files that the operands stand for, by the names that they get. */
export function* gather(
  context: Context,
  operands: readonly Bytes[],
  rules: GatheringRules,
): Task<Map<Bytes, Candidate>> {
  const { options } = rules;
  const found = context.budget.keep(new Map<Bytes, Candidate>());
  const add = (path: Bytes, status: FileStatus): void => {
    const isFolder = status.kind === 'directory';
    const full = memberName(context, isFolder ? joinPath(path, '') : path);
    if (
      full === '' ||
      status.identity === rules.identity ||
      (isFolder && (options.junk || options.noFolders)) ||
      !rules.accepts(full, status)
    )
      return;
    if (!isFolder && status.kind !== 'file' && status.kind !== 'symlink')
      return rules.warn(`ignoring special file: ${path}`);
    if (status.kind === 'symlink' && !options.symlinks) return rules.missing(path);
    const name = options.junk ? baseName(full) : full;
    const twin = found.get(name);
    if (twin && twin.status?.identity !== status.identity)
      throw new Failure(`cannot repeat names in zip file: ${twin.path} and ${path}`, Status.usage);
    found.set(name, { path, status });
  };
  for (const operand of operands) {
    if (operand === '-') {
      found.set(operand, { path: operand, status: undefined });
      continue;
    }
    yield* context.preload(operand);
    const walk = new TreeWalk(context, operand, {
      following: options.symlinks ? 'never' : 'always',
      maxDepth: (options.recursive ?? options.patterns) ? Infinity : 0,
      staysOnDevice: false,
      complain({ path }, error) {
        if (error.code === 'ENOENT') return rules.missing(path);
        rules.warn(`could not read ${path}: ${error.message}`);
        context.status = Status.unreadable;
      },
      reportLoop: ({ path }) => rules.warn(`skipping a loop of symbolic links: ${path}`),
    });
    for (let entry; (entry = yield* settle(walk.next())); yield* settle(context.pace())) {
      const status = entry.isLeft ? undefined : entry.status();
      if (status) add(entry.path, status);
    }
  }
  return found;
}
