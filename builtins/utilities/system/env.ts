import type { Bytes } from '../../../grammar/bytes.ts';
import { parseSignal } from '../../../src/runtime/jobs/signals.ts';
import { attempt } from '../files/operands.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import { type Arguments, OptionParser, type OptionSyntax } from '../shared/options.ts';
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
  ignore: {
    long: 'ignore-signal',
    value: 'LIST',
    optional: true,
    help: 'make the command ignore these signals, or all',
  },
  heed: {
    long: 'default-signal',
    value: 'LIST',
    optional: true,
    help: 'undo the ignoring of these signals, or of all',
  },
  null: NULL_OPTION,
} as const;

/** An empty list names no signal, where no list at all names every one. */
const SYNTAX: OptionSyntax = {
  stopsAtOperand: true,
  rewrite: (arg) => (/^--(?:ignore|default)-signal=$/.test(arg) ? [] : undefined),
};

/** Far more than a script has, so that `-S` with a variable that holds `-S` comes to an end. */
const MOST_SPLITS = 100;

type EnvArguments = Arguments<typeof OPTIONS>;

/** The words of each `-S` take its place, and may be options themselves. */
function withSplitStrings(args: EnvArguments, { host }: Context): EnvArguments {
  let whole = args;
  for (let last = args, count = 0; last.options.split !== undefined; count++) {
    if (count === MOST_SPLITS) throw new Failure('-S is nested too deeply');
    const words = splitString(last.options.split, (name) => host.variable(name));
    last = new OptionParser(OPTIONS, SYNTAX, OWN_FAILURE).parse([...words, ...last.operands]);
    whole = { ...last, options: { ...whole.options, ...last.options }, given: [...whole.given, ...last.given] };
  }
  return whole;
}

/** Undefined where no option is about signals. The last one decides for each signal. */
function signalChanges({ given }: EnvArguments, { host: { system } }: Context): Map<number, boolean> | undefined {
  let changes: Map<number, boolean> | undefined;
  for (const { key, value } of given) {
    if (key !== 'ignore' && key !== 'heed') continue;
    for (const name of value ? value.split(',').filter(Boolean) : system.signals.values()) {
      const signal = parseSignal(system, name);
      if (!signal) throw new Misuse(`'${name}': invalid signal`);
      const isFixed = /^(?:KILL|STOP)$/.test(system.signals.get(signal)!);
      if (isFixed && value) throw new Failure(`failed to set signal action for signal ${signal}: Invalid argument`);
      if (!isFixed) (changes ??= new Map()).set(signal, key === 'ignore');
    }
  }
  return changes;
}

export const env = utility({
  summary: 'run a command in a changed environment, or print the environment',
  operands: '[-] [NAME=VALUE]... [COMMAND [ARGUMENT]...]',
  options: OPTIONS,
  ...SYNTAX,
  failureStatus: OWN_FAILURE,
  *run(args, context) {
    const whole = withSplitStrings(args, context);
    const { options, given, operands } = whole;
    const ignoring = signalChanges(whole, context);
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
    if (directory !== undefined)
      attempt(
        () => context.files.requireStatus(directory && `${directory}/.`, true),
        'cannot change directory to %s',
        directory,
      );
    return yield* context.host.become(
      yield* launch(context, argv, { environment, directory, ignoring }, `'${argv[0]}'`),
    );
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
