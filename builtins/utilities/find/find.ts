import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import { utility } from '../shared/define.ts';
import { Failure } from '../shared/errors.ts';
import { asPaths } from '../shared/paths.ts';
import type { Following } from '../shared/tree-walk.ts';
import { compileExpression, VOCABULARY } from './expression.ts';
import type { Predicate } from './primary.ts';
import { Quit, Search } from './search.ts';

const FOLLOWING: Readonly<Record<string, Following | undefined>> = { '-P': 'never', '-H': 'roots', '-L': 'always' };

/** The command line has three parts: options, starting points, and the expression. */
function divide(args: readonly Bytes[]): { following: Following; roots: Bytes[]; expression: Bytes[] } {
  let following: Following = 'never';
  let start = 0;
  for (; /^-(?:[HLP]|O\d+)$/.test(args[start] ?? ''); start++) following = FOLLOWING[args[start]] ?? following;
  if (args[start] === '--') start++;
  let end = start;
  while (end < args.length && !/^(?:-[^]|[(!]$)/.test(args[end])) end++;
  return { following, roots: args.slice(start, end), expression: args.slice(end) };
}

function checkRootList({ rootList, roots, used }: Search): void {
  if (rootList !== undefined && roots.length > 0)
    throw new Failure('file operands cannot be combined with -files0-from');
  if (rootList === '-' && (used.has('-ok') || used.has('-okdir')))
    throw new Failure('option -files0-from reading from standard input cannot be combined with -ok, -okdir');
}

function* visitListed(list: Bytes, search: Search, predicate: Predicate): Task<void> {
  const { context } = search;
  try {
    const input = yield* context.open(list);
    for (let roots; (roots = yield* input.lines('\0'));) {
      for (const root of roots) {
        if (root === '') context.fail(`${search.quote(list)}: invalid zero-length file name`);
        else yield* search.visitTree(root, predicate);
      }
    }
  } catch (error) {
    throw isSystemError(error) ? new Failure(`cannot read ${search.quote(list)}: ${error.message}`) : error;
  }
}

function* visitAll(search: Search, predicate: Predicate): Task<void> {
  const { rootList, roots } = search;
  try {
    if (rootList !== undefined) yield* visitListed(rootList, search, predicate);
    else for (const root of roots.length > 0 ? roots : ['.']) yield* search.visitTree(root, predicate);
  } catch (error) {
    if (!(error instanceof Quit)) throw error;
  }
}

export const find = utility({
  summary: 'walk trees of files, and test or act on each file',
  operands: '[PATH]... [EXPRESSION]',
  options: {
    physical: { short: 'P', help: 'never follow symbolic links (the default)' },
    roots: { short: 'H', help: 'follow the symbolic links that are starting points' },
    logical: { short: 'L', help: 'follow all symbolic links' },
    optimise: { short: 'O', value: 'LEVEL', optional: true, help: 'accepted; tests always run in the order given' },
  },
  vocabulary: VOCABULARY,
  raw: true,
  *run({ operands }, context) {
    const { following, roots, expression } = divide(operands);
    const search = new Search(context, asPaths(context.files, roots));
    search.following = following;
    const predicate = compileExpression(expression, search);
    checkRootList(search);
    yield* search.mounts.load(context);
    yield* search.destinations.open();
    yield* visitAll(search, predicate);
    for (const batch of search.batches) yield* batch.flush();
    yield* search.destinations.flush();
  },
});
