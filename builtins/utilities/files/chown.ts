import type { Bytes } from '../../../grammar/bytes.ts';
import type { FileStatus } from '../../../src/runtime/host.ts';
import { settle, type Task } from '../../../src/runtime/step.ts';
import { canonicalPath } from '../shared/canonical.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import { accountId, accountName } from '../shared/file-facts.ts';
import type { Arguments } from '../shared/options.ts';
import { type Entry, type Following, TreeWalk } from '../shared/tree-walk.ts';
import { protectRoot } from './lookup.ts';
import { attempt, FileFailure, requireOperands, sentence } from './operands.ts';

const GROUP_OPTIONS = {
  changes: { short: 'c', long: 'changes', help: 'name each file that changes' },
  verbose: { short: 'v', long: 'verbose', help: 'name each file' },
  quiet: { short: 'f', long: ['silent', 'quiet'], help: 'print no errors about files' },
  dereference: { long: 'dereference', help: 'change the file behind a symbolic link (the default without -R)' },
  noDereference: { short: 'h', long: 'no-dereference', help: 'change symbolic links themselves' },
  reference: { long: 'reference', value: 'FILE', help: 'use the ownership of this file' },
  recursive: { short: 'R', long: 'recursive', help: 'also change all that is in folders' },
  roots: { short: 'H', help: 'with -R, enter the operands that are links to folders' },
  always: { short: 'L', help: 'with -R, enter every link to a folder' },
  never: { short: 'P', help: 'with -R, enter no link (the default)' },
  preserveRoot: { long: 'preserve-root', help: 'refuse -R on / (always so)' },
} as const;

const OWNER_OPTIONS = {
  ...GROUP_OPTIONS,
  from: { long: 'from', value: 'OWNER', help: 'change only the files that have this owner or group' },
} as const;

/** What is left out stays as it is. The names are for messages. */
interface Ownership {
  readonly uid?: number;
  readonly gid?: number;
  readonly user?: Bytes;
  readonly group?: Bytes;
}

function idOf(context: Context, kind: 'users' | 'groups', name: Bytes, whole: Bytes): number | undefined {
  if (name === '') return undefined;
  const id = accountId(context, kind, name) ?? (/^\+?\d+$/.test(name) ? Number(name) : Infinity);
  if (id >= 2 ** 32 - 1) throw new Failure(`invalid ${kind === 'users' ? 'user' : 'group'}: '${whole}'`);
  return id;
}

/** `USER`, `USER:GROUP`, `:GROUP`, or `USER:` for that user's own group. */
function parseOwner(context: Context, text: Bytes): Ownership {
  const isDotted = !text.includes(':') && accountId(context, 'users', text) === undefined;
  const [, user, separator, named] = (isDotted ? /^([^.]*)(\.?)(.*)$/s : /^([^:]*)(:?)(.*)$/s).exec(text)!;
  const uid = idOf(context, 'users', user, text);
  if (user === '' || separator === '' || named !== '')
    return { uid, gid: idOf(context, 'groups', named, text), user: user || undefined, group: named || undefined };
  const gid = context.host.system.groupsOf(user).at(0);
  if (gid === undefined) throw new Failure(`invalid spec: '${text}'`);
  return { uid, gid, user, group: accountName(context, 'groups', gid) };
}

function ownershipOf(context: Context, { uid, gid }: FileStatus): Ownership {
  return { uid, gid, user: accountName(context, 'users', uid), group: accountName(context, 'groups', gid) };
}

function agrees({ uid, gid }: Ownership, status: FileStatus): boolean {
  return (uid ?? status.uid) === status.uid && (gid ?? status.gid) === status.gid;
}

/** The line of `--verbose`. It shows as much of the old ownership as the new one has. */
function describe(context: Context, path: Bytes, old: FileStatus, wanted: Ownership, isChanged: boolean): Bytes {
  const isGroup = context.name === 'chgrp';
  const spell = ({ user, group }: Ownership): Bytes =>
    isGroup ? `${group}` : `${wanted.user === undefined ? '' : user}${wanted.group === undefined ? '' : `:${group}`}`;
  const [subject, before] = [sentence(`${isGroup ? 'group' : 'ownership'} of %s`, path), ownershipOf(context, old)];
  const from = isGroup || wanted.user !== undefined ? spell(before) : `${before.user}:${before.group}`;
  return isChanged ? `changed ${subject} from ${from} to ${spell(wanted)}\n` : `${subject} retained as ${from}\n`;
}

function* changeAll(
  { options, given, operands }: Arguments<typeof OWNER_OPTIONS>,
  context: Context,
  parse: (text: Bytes) => Ownership,
): Task<void> {
  const { files } = context;
  const { reference, recursive } = options;
  const paths = requireOperands(operands).slice(reference === undefined ? 1 : 0);
  if (paths.length === 0) throw new Misuse(sentence('missing operand after %s', operands[0]));
  const model =
    reference !== undefined &&
    attempt(() => files.requireStatus(reference, true), 'failed to get attributes of %s', reference);
  const copied = model && ownershipOf(context, model);
  const wanted = !copied
    ? parse(operands[0])
    : context.name === 'chgrp'
      ? { gid: copied.gid, group: copied.group }
      : copied;
  const required = parseOwner(context, options.from ?? '');
  const last = (...keys: string[]): string | undefined => given.findLast(({ key }) => keys.includes(key))?.key;
  const following = (recursive && (last('roots', 'always', 'never') as Following | undefined)) ?? 'never';
  const linkRule = last('dereference', 'noDereference');
  if (recursive && following === 'never' && linkRule === 'dereference')
    throw new Failure('-R --dereference requires either -H or -L');
  const followsLinks = linkRule !== 'noDereference' && (!recursive || following !== 'never');

  function complain(message: Bytes): void {
    if (!options.quiet) context.warn(message);
    context.status = 1;
  }

  function change({ path, location }: Entry): void {
    const own = attempt(() => files.requireStatus(location, false), 'cannot access %s', path);
    const isIndirect = followsLinks && own.kind === 'symlink';
    const old = isIndirect ? attempt(() => files.requireStatus(location, true), 'cannot dereference %s', path) : own;
    const isChosen = agrees(required, old);
    const set = (): void =>
      files.setOwner(isIndirect ? canonicalPath(files, location) : location, wanted.uid ?? -1, wanted.gid ?? -1);
    if (isChosen) attempt(set, `changing ${wanted.uid === undefined ? 'group' : 'ownership'} of %s`, path);
    const isChanged = isChosen && !agrees(wanted, old);
    if (options.verbose || (options.changes && isChanged))
      context.stdout.write(describe(context, path, old, wanted, isChanged));
  }

  for (const root of paths) {
    const walk = new TreeWalk(context, root, {
      following,
      maxDepth: recursive ? Infinity : 0,
      staysOnDevice: false,
      complain: ({ path }, { message }, tried) =>
        complain(`${sentence(tried === 'list' ? 'cannot read directory %s' : 'cannot access %s', path)}: ${message}`),
      reportLoop: () => {},
    });
    for (let entry; (entry = yield* settle(walk.next())); yield* settle(context.pace())) {
      try {
        // A folder changes after its contents, which its new owner might keep the old one from reaching.
        if (entry.kind !== 'directory' || entry.isLeft) change(entry);
        else if (recursive && entry.status()) protectRoot(files, entry.path, entry.status()!);
      } catch (error) {
        if (!(error instanceof FileFailure)) throw error;
        complain(error.message);
        if (entry.kind === 'directory' && !entry.isLeft) break;
      }
    }
  }
}

export const chown = utility({
  summary: 'change the owner and group of files',
  operands: '[OWNER][:GROUP] FILE...',
  options: OWNER_OPTIONS,
  run: (args, context) => changeAll(args, context, (text) => parseOwner(context, text)),
});

export const chgrp = utility({
  summary: 'change the group of files',
  operands: 'GROUP FILE...',
  options: GROUP_OPTIONS,
  run: (args, context) => changeAll(args, context, (group) => ({ gid: idOf(context, 'groups', group, group), group })),
});
