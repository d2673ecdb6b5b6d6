import type { Bytes } from '../grammar/bytes.ts';
import { type ArrayArguments, type Builtin, Memo } from '../src/runtime/command.ts';
import type { Shell } from '../src/runtime/shell.ts';
import type { Step, Task } from '../src/runtime/step.ts';
import {
  type OptionDeclarations,
  optionParser,
  type OptionSyntax,
  optionTable,
  type ParsedArguments,
  synopsis,
} from './options.ts';

interface Description {
  readonly name: Bytes;
  /** How the usage line shows the operands. */
  readonly operands?: string;
  readonly summary: string;
  readonly special?: boolean;
}

export interface Call<Declared extends OptionDeclarations> extends ParsedArguments<Declared> {
  readonly memo: Memo;
  /** The items of an operand that was written as `name=(...)`, by its index among the operands. */
  readonly arrayAt: (index: number) => ReturnType<ArrayArguments['get']>;
}

export interface Definition<Declared extends OptionDeclarations> extends Description, OptionSyntax {
  readonly options: Declared;
  run(this: void, shell: Shell, call: Call<Declared>): Step<number>;
}

function describe(
  { name, operands, summary, special = false }: Description,
  options: OptionDeclarations,
): Omit<Builtin, 'run'> {
  const usage = (): Bytes => [name, ...synopsis(options), ...(operands ? [operands] : [])].join(' ');
  const help = (): Bytes => {
    const table = optionTable(options);
    const lines = [summary, ...(table.length > 0 ? ['', 'Options:', ...table] : [])];
    return `${name}: ${usage()}\n${lines.map((line) => (line ? `    ${line}\n` : '\n')).join('')}`;
  };
  return { name, special, summary, usage, help, options: Object.values(options) };
}

/** Prints text and succeeds. */
export function output(shell: Shell, text: Bytes, status: number = 0): Step<number> {
  const step = shell.print(text);
  return step ? statusAfter(step, status) : status;
}

function* statusAfter(task: Task<void>, status: number): Task<number> {
  yield* task;
  return status;
}

export function lines(items: readonly Bytes[]): Bytes {
  return items.length === 0 ? '' : `${items.join('\n')}\n`;
}

const noArrays = (): undefined => undefined;

function arraysFrom(arrays: ArrayArguments, first: number): Call<never>['arrayAt'] {
  return (index) => arrays.get(first + index);
}

/** The options that a place in a script was last given. */
interface KnownOptions<Declared extends OptionDeclarations> extends Omit<ParsedArguments<Declared>, 'operands'> {
  /** The arguments that they were read from. */
  readonly args: readonly Bytes[];
  readonly count: number;
  /** The whole call, where the place's words are constant. */
  call: Call<Declared> | undefined;
}

function hasSameOptions(
  args: readonly Bytes[],
  known: Omit<KnownOptions<never>, 'options' | 'given' | 'call'>,
): boolean {
  const { count } = known;
  if (args.length < count) return false;
  for (let index = 0; index < count; index++) if (args[index] !== known.args[index]) return false;
  if (args.length === count) return true;
  const next = args[count];
  return next === '' || (next[0] !== '-' && next[0] !== '+');
}

/** A builtin whose declared options give its parser, its usage line and its help. */
export function builtin<const Declared extends OptionDeclarations>(definition: Definition<Declared>): Builtin {
  const description = describe(definition, definition.options);
  let parse: ((args: readonly Bytes[]) => ParsedArguments<Declared>) | undefined;
  return {
    ...description,
    prepare: undefined,
    run(shell, args, arrays, memo = new Memo()) {
      let known = memo.kept as KnownOptions<Declared> | undefined;
      if (known?.call !== undefined) return definition.run(shell, known.call);
      if (!known || !hasSameOptions(args, known)) {
        if (args.length > 0 && args[0] === '--help') return output(shell, description.help(), 2);
        const { options, given, operands } = (parse ??= optionParser(definition.options, definition))(args);
        const count = args.length - operands.length;
        memo.kept = known = { options, given, args: args.slice(0, count), count, call: undefined };
      }
      const { options, given, count } = known;
      const operands = count === 0 ? args : args.slice(count);
      const call = { options, given, operands, memo, arrayAt: arrays ? arraysFrom(arrays, count) : noArrays };
      if (memo.hasConstantWords) known.call = call;
      return definition.run(shell, call);
    },
  };
}

/** A builtin that reads its own arguments, because they do not follow the usual syntax. `options` is only for help. */
export function rawBuiltin(
  definition: Description & Pick<Builtin, 'run' | 'prepare'> & { options?: OptionDeclarations },
): Builtin {
  return { ...describe(definition, definition.options ?? {}), run: definition.run, prepare: definition.prepare };
}
