import type { Bytes } from '../grammar/bytes.ts';
import { spend } from '../grammar/effort.ts';
import { UsageError } from '../src/runtime/command.ts';

export interface OptionDeclaration {
  readonly short: string;
  /** What help calls its value, where it takes one. */
  readonly value?: string;
  readonly help: string;
}

export type OptionDeclarations = Readonly<Record<string, OptionDeclaration>>;

export type OptionValues<Declared extends OptionDeclarations> = {
  [Key in keyof Declared]?: Declared[Key] extends { value: string } ? Bytes : boolean;
};

export interface GivenOption<Key> {
  readonly key: Key;
  /** False where it was written with `+`. */
  readonly on: boolean;
  readonly value?: Bytes;
}

export interface ParsedArguments<Declared extends OptionDeclarations> {
  /** The last value of each option. One that was written with `+` is false. */
  readonly options: OptionValues<Declared>;
  /** Every option in the order given, for the builtins to which that matters. */
  readonly given: readonly GivenOption<keyof Declared & string>[];
  readonly operands: readonly Bytes[];
}

export interface OptionSyntax {
  /** Options may also begin with `+`. */
  readonly plus?: boolean;
  /** An argument such as `-1` is an operand. */
  readonly numbers?: boolean;
}

/** Makes a parser for a builtin's options, which end at the first operand or at `--`. */
export function optionParser<Declared extends OptionDeclarations>(
  declared: Declared,
  { plus, numbers }: OptionSyntax,
): (args: readonly Bytes[]) => ParsedArguments<Declared> {
  const keys = new Map(Object.entries(declared).map(([key, { short }]) => [short, key]));
  const isOption = (arg: Bytes): boolean =>
    arg.length > 1 && (arg[0] === '-' || (!!plus && arg[0] === '+')) && !(numbers && /^.\d/.test(arg));
  return (args) => {
    const options: Record<string, Bytes | boolean> = {};
    const given: GivenOption<string>[] = [];
    let index = 0;
    while (index < args.length && isOption(args[index])) {
      const arg = args[index++];
      if (arg === '--') break;
      for (let at = 1; at < arg.length; at++) {
        spend(20);
        const key = keys.get(arg[at]);
        if (key === undefined) throw new UsageError(`${arg[0]}${arg[at]}: invalid option`);
        const takesValue = declared[key].value !== undefined;
        const value = takesValue ? arg.slice(at + 1) || args.at(index++) : undefined;
        if (takesValue && value === undefined) throw new UsageError(`${arg[0]}${arg[at]}: option requires an argument`);
        options[key] = value ?? arg[0] === '-';
        given.push({ key, on: arg[0] === '-', value });
        if (takesValue) break;
      }
    }
    return { options: options as OptionValues<Declared>, given, operands: index === 0 ? args : args.slice(index) };
  };
}

export function synopsis(declared: OptionDeclarations): string[] {
  const all = Object.values(declared);
  const flags = all.map(({ short, value }) => (value ? '' : short)).join('');
  return [
    ...(flags ? [`[-${flags}]`] : []),
    ...all.filter(({ value }) => value).map(({ short, value }) => `[-${short} ${value}]`),
  ];
}

export function optionTable(declared: OptionDeclarations): string[] {
  const rows = Object.values(declared).map(({ short, value, help }) => [
    value ? `-${short} ${value}` : `-${short}`,
    help,
  ]);
  const width = Math.max(0, ...rows.map(([form]) => form.length));
  return rows.map(([form, help]) => `  ${form.padEnd(width)}  ${help}`);
}
