import type { Bytes } from '../../../grammar/bytes.ts';
import { Unsupported } from '../../../src/runtime/utility.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import { Failure } from '../shared/errors.ts';
import { refuseOperands } from './machine.ts';

type Kind = 'users' | 'groups';

/** A name that is not in the local files may come from a directory service, which only the host's program can ask. */
function nameOf({ host }: Context, kind: Kind, id: number): Bytes | undefined {
  const { system } = host;
  const name =
    system.accounts(kind).get(id) ?? (kind === 'users' && id === system.effectiveUid ? system.user()?.name : undefined);
  if (name === undefined && host.canHandOver) throw new Unsupported('unknown id');
  return name;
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
  summary: "print the user's id and groups",
  operands: '',
  options: {
    user: { short: 'u', long: 'user', help: 'only the user' },
    group: { short: 'g', long: 'group', help: 'only the main group' },
    groups: { short: 'G', long: 'groups', help: 'all the groups' },
    names: { short: 'n', long: 'name', help: 'names in place of numbers' },
  },
  run({ options, operands }, context) {
    const { system } = context.host;
    if (operands.length > 0 || system.uid !== system.effectiveUid)
      throw new Unsupported('only the current user is supported');
    const choices = [options.user, options.group, options.groups].filter(Boolean).length;
    if (choices > 1) throw new Failure('cannot print "only" of more than one choice');
    if (choices === 0 && options.names) throw new Failure('cannot print only names or real IDs in default format');
    const both = (kind: Kind, number: number): Bytes => {
      const name = nameOf(context, kind, number);
      return name === undefined ? String(number) : `${number}(${name})`;
    };
    if (choices === 0) {
      const groups = system.groups().map((number) => both('groups', number));
      return context.stdout.write(
        `uid=${both('users', system.uid)} gid=${both('groups', system.effectiveGid)} groups=${groups.join()}\n`,
      );
    }
    const kind = options.user ? 'users' : 'groups';
    const numbers = options.groups ? system.groups() : [options.user ? system.uid : system.effectiveGid];
    const names = numbers.map((number) => (options.names ? nameOf(context, kind, number) : String(number)));
    if (names.includes(undefined))
      context.fail(`cannot find name for ${kind.slice(0, -1)} ID ${numbers[names.indexOf(undefined)]}`);
    context.stdout.write(`${names.map((name, index) => name ?? numbers[index]).join(' ')}\n`);
  },
});
