import type { Bytes } from '../../../grammar/bytes.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import { Failure } from '../shared/errors.ts';
import { accountId, accountsOf } from '../shared/file-facts.ts';
import { refuseOperands } from './machine.ts';

type Kind = 'users' | 'groups';

interface Identity {
  readonly uid: number;
  readonly gid: number;
  readonly effectiveUid: number;
  readonly effectiveGid: number;
  groups(): number[];
}

function nameOf(context: Context, kind: Kind, id: number): Bytes | undefined {
  const { system } = context.host;
  // Node knows the process's own user without a further lookup.
  const own = kind === 'users' && id === system.effectiveUid ? system.user()?.name : undefined;
  return own ?? accountsOf(context, kind).get(id);
}

/** A user is given by name or by number, and a plus sign insists on the number. */
function identityOf(context: Context, user: Bytes): Identity | undefined {
  const known = accountId(context, 'users', user);
  const name = known === undefined && /^\+?\d+$/.test(user) ? nameOf(context, 'users', Number(user)) : user;
  const groups = name === undefined ? [] : context.host.system.groupsOf(name);
  const [uid, gid] = [known ?? Number(user), groups.at(0)];
  return gid === undefined ? undefined : { uid, gid, effectiveUid: uid, effectiveGid: gid, groups: () => groups };
}

function describe(context: Context, identity: Identity): Bytes {
  const { uid, gid, effectiveUid, effectiveGid } = identity;
  const both = (kind: Kind, id: number): Bytes => {
    const name = nameOf(context, kind, id);
    return name === undefined ? String(id) : `${id}(${name})`;
  };
  const groups = identity.groups().map((id) => both('groups', id));
  return [
    `uid=${both('users', uid)} gid=${both('groups', gid)}`,
    effectiveUid === uid ? '' : ` euid=${both('users', effectiveUid)}`,
    effectiveGid === gid ? '' : ` egid=${both('groups', effectiveGid)}`,
    ` groups=${groups.join()}`,
  ].join('');
}

export const whoami = utility({
  summary: "print the user's name",
  operands: '',
  options: {},
  run({ operands }, context) {
    refuseOperands(operands);
    const { effectiveUid } = context.host.system;
    const name = nameOf(context, 'users', effectiveUid);
    if (name === undefined) throw new Failure(`cannot find name for user ID ${effectiveUid}`);
    context.stdout.write(`${name}\n`);
  },
});

export const id = utility({
  summary: 'print the id and groups of each user, or of this process',
  operands: '[USER]...',
  options: {
    user: { short: 'u', long: 'user', help: 'only the user' },
    group: { short: 'g', long: 'group', help: 'only the main group' },
    groups: { short: 'G', long: 'groups', help: 'all the groups' },
    names: { short: 'n', long: 'name', help: 'names in place of numbers' },
    real: { short: 'r', long: 'real', help: 'the real id in place of the effective one' },
    zero: { short: 'z', long: 'zero', help: 'end each entry with a NUL byte' },
    all: { short: 'a', help: 'no effect, as in GNU id' },
  },
  run({ options, operands }, context) {
    const choices = [options.user, options.group, options.groups].filter(Boolean).length;
    if (choices > 1) throw new Failure('cannot print "only" of more than one choice');
    if (choices === 0 && (options.names || options.real))
      throw new Failure('cannot print only names or real IDs in default format');
    if (choices === 0 && options.zero) throw new Failure('option --zero not permitted in default format');
    const kind = options.user ? 'users' : 'groups';

    function show(number: number): Bytes {
      const name = options.names ? nameOf(context, kind, number) : String(number);
      if (name === undefined) context.fail(`cannot find name for ${kind.slice(0, -1)} ID ${number}`);
      return name ?? String(number);
    }

    function print(identity: Identity): void {
      if (choices === 0) return context.stdout.write(`${describe(context, identity)}\n`);
      const [uid, gid] = options.real ? [identity.uid, identity.gid] : [identity.effectiveUid, identity.effectiveGid];
      const numbers = options.groups ? [...new Set([identity.gid, ...identity.groups()])] : [options.user ? uid : gid];
      const end = !options.zero ? '\n' : options.groups && operands.length > 1 ? '\0\0' : '\0';
      context.stdout.write(numbers.map(show).join(options.zero ? '\0' : ' ') + end);
    }

    if (operands.length === 0) print(context.host.system);
    for (const user of operands) {
      const identity = identityOf(context, user);
      if (identity) print(identity);
      else context.fail(`'${user}': no such user`);
    }
  },
});
