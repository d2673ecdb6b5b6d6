import type { Bytes } from '../../../grammar/bytes.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import { type Arguments, OptionParser } from '../shared/options.ts';
import { launch, OWN_FAILURE } from './launch.ts';
import { splitString } from './split-string.ts';

const NULL_OPTION = { short: '0', long: 'null', help: 'end each entry with a NUL byte' } as const;

function nameOf(entry: Bytes): Bytes {
  return entry.slice(0, entry.indexOf('='));
}

const OPTIONS = {
  empty: { short: 'i', long: 'ignore-environment', help: 'start with no variables' },
  unset: { short: 'u', long: 'unset', value: 'NAME', help: 'remove this variable' },
  directory: { short: 'C', long: 'chdir', value: 'DIR', help: 'run the command in this folder' },
  split: {
    short: 'S',
    long: 'split-string',
    value: 'TEXT',
    isLast: true,
    help: 'split this into arguments, as a #! line needs',
  },
  null: NULL_OPTION,
} as const;

/** Far more than a script has, so that `-S` with a variable that holds `-S` comes to an end. */
const MOST_SPLITS = 100;

type EnvArguments = Arguments<typeof OPTIONS>;

/** The words of each `-S` take its place, and may be options themselves. */
function withSplitStrings(args: EnvArguments, { host }: Context): EnvArguments {
  let whole = args;
  for (let last = args, count = 0; last.options.split !== undefined; count++) {
    if (count === MOST_SPLITS) throw new Failure('-S is nested too deeply');
    const words = splitString(last.options.split, (name) => host.variable(name));
    last = new OptionParser(OPTIONS, { stopsAtOperand: true }, OWN_FAILURE).parse([...words, ...last.operands]);
    whole = { ...last, options: { ...whole.options, ...last.options }, given: [...whole.given, ...last.given] };
  }
  return whole;
}

export const env = utility({
  summary: 'run a command in a changed environment, or print the environment',
  operands: '[-] [NAME=VALUE]... [COMMAND [ARGUMENT]...]',
  options: OPTIONS,
  stopsAtOperand: true,
  failureStatus: OWN_FAILURE,
  *run(args, context) {
    const { options, given, operands } = withSplitStrings(args, context);
    const { directory } = options;
    const words = operands[0] === '-' ? operands.slice(1) : operands;
    const inherited = options.empty || operands[0] === '-' ? [] : context.host.environment();
    const entries = new Map(inherited.map((entry) => [nameOf(entry), entry]));
    for (const { value } of given.filter(({ key }) => key === 'unset')) {
      if (value === '' || value.includes('=')) throw new Failure(`cannot unset '${value}': Invalid argument`);
      entries.delete(value);
    }
    let count = 0;
    for (; words.at(count)?.includes('='); count++) entries.set(nameOf(words[count]), words[count]);
    const [environment, argv] = [[...entries.values()], words.slice(count)];
    if (argv.length === 0) {
      if (directory !== undefined) throw new Misuse('must specify command with --chdir (-C)');
      return context.stdout.write(environment.map((entry) => entry + (options.null ? '\0' : '\n')).join(''));
    }
    if (options.null) throw new Misuse('cannot specify --null (-0) with command');
    if (directory !== undefined && context.files.status(directory, true)?.kind !== 'directory') {
      throw new Failure(`cannot change directory to '${directory}': No such file or directory`);
    }
    return yield* context.host.become(yield* launch(context, argv, { environment, directory }, `'${argv[0]}'`));
  },
});

export const printenv = utility({
  summary: 'print the values of environment variables, or the whole environment',
  operands: '[NAME]...',
  options: { null: NULL_OPTION },
  stopsAtOperand: true,
  usageStatus: 2,
  run({ options, operands }, { host, stdout }) {
    const entries = host.environment();
    const values = operands.flatMap(
      (name) => entries.find((entry) => nameOf(entry) === name)?.slice(name.length + 1) ?? [],
    );
    for (const text of operands.length === 0 ? entries : values) stdout.write(text + (options.null ? '\0' : '\n'));
    return values.length < operands.length ? 1 : 0;
  },
});
