import type { Bytes } from '../../../grammar/bytes.ts';
import { Unsupported, type UtilityHost } from '../../../src/runtime/utility.ts';
import { Misuse } from './errors.ts';

export interface OptionDeclaration {
  /** One letter, or several that mean the same. */
  readonly short?: string;
  readonly long?: string | readonly string[];
  /** What help calls its value, where it takes one. */
  readonly value?: string;
  /** The value may be left out, and must be attached: `-i.bak`, `--color=always`. It is then ''. */
  readonly optional?: boolean;
  /** All the arguments after it are operands. */
  readonly isLast?: boolean;
  readonly help: string;
}

export type OptionDeclarations = Readonly<Record<string, OptionDeclaration>>;

export interface Arguments<Declared extends OptionDeclarations> {
  /** The last value of each option that was given. */
  readonly options: { [Key in keyof Declared]?: Declared[Key] extends { value: string } ? Bytes : true };
  /** Every option in the order given, for those that repeat or override each other. A flag's value is ''. */
  readonly given: readonly { readonly key: keyof Declared & string; readonly value: Bytes }[];
  readonly operands: readonly Bytes[];
  /** How many operands came before `--`, where that was given. */
  readonly beforeEnd?: number;
  /** For each operand, how many of `given` came before it. */
  readonly optionsBefore?: readonly number[];
}

export interface OptionSyntax {
  /** Options end at the first operand, because a command or a script's own arguments follow. */
  readonly stopsAtOperand?: boolean;
  /** Rewrites an argument that stands where an option could, such as `-5` for `-n5`. `operand` takes it as one. */
  readonly rewrite?: (arg: Bytes, index: number) => readonly Bytes[] | 'operand' | undefined;
}

/** Asked for by `--help` and `--version`. */
export class Information extends Error {
  constructor(readonly kind: 'help' | 'version') {
    super();
  }
}

export function longNames({ long }: OptionDeclaration): readonly string[] {
  return typeof long === 'string' ? [long] : (long ?? []);
}

/** Parses as GNU's getopt_long does: options may follow operands, and long ones may be shortened. */
export class OptionParser<Declared extends OptionDeclarations> {
  private readonly shorts = new Map<string, string>();
  private readonly longs = new Map<string, string>([
    ['help', 'help'],
    ['version', 'version'],
  ]);

  constructor(
    private readonly declared: Declared,
    private readonly syntax: OptionSyntax,
    private readonly usageStatus: number,
  ) {
    for (const [key, option] of Object.entries(declared)) {
      for (const letter of option.short ?? '') this.shorts.set(letter, key);
      for (const name of longNames(option)) this.longs.set(name, key);
    }
  }

  /** POSIXLY_CORRECT in the host's environment makes the first operand end the options. */
  parse(args: readonly Bytes[], host?: Pick<UtilityHost, 'variable'>): Arguments<Declared> {
    const given: { key: string; value: Bytes }[] = [];
    const operands: Bytes[] = [];
    const optionsBefore: number[] = [];
    let index = 0;
    let beforeEnd: number | undefined;
    const next = (): Bytes | undefined => args[index++];
    for (let isOpen = true; index < args.length;) {
      const arg = args[index++];
      if (isOpen && operands.length > 0 && arg[0] === '-') isOpen = host?.variable('POSIXLY_CORRECT') === undefined;
      const rewritten = isOpen ? this.syntax.rewrite?.(arg, index - 1) : 'operand';
      if (isOpen && arg === '--') [isOpen, beforeEnd] = [false, operands.length];
      else if (rewritten === 'operand' || (!rewritten && (arg.length < 2 || arg[0] !== '-'))) {
        operands.push(arg);
        optionsBefore.push(given.length);
        isOpen &&= !this.syntax.stopsAtOperand;
      } else {
        for (const option of rewritten ?? [arg])
          given.push(...(option[1] === '-' ? this.long(option, next) : this.short(option, next)));
        if (given.length > 0 && this.declared[given[given.length - 1].key].isLast) isOpen = false;
      }
    }
    const options = Object.fromEntries(given.map(({ key, value }) => [key, this.declared[key].value ? value : true]));
    return { options: options as Arguments<Declared>['options'], given, operands, beforeEnd, optionsBefore };
  }

  private short(arg: Bytes, next: () => Bytes | undefined): { key: string; value: Bytes }[] {
    const given: { key: string; value: Bytes }[] = [];
    for (let at = 1; at < arg.length; at++) {
      const key = this.shorts.get(arg[at]);
      if (key === undefined) throw new Unsupported(`invalid or unsupported option -- '${arg[at]}'`, this.usageStatus);
      const { value: takesValue, optional } = this.declared[key];
      const value = takesValue ? arg.slice(at + 1) || (optional ? '' : next()) : '';
      if (value === undefined) throw new Misuse(`option requires an argument -- '${arg[at]}'`);
      given.push({ key, value });
      if (takesValue) break;
    }
    return given;
  }

  private long(arg: Bytes, next: () => Bytes | undefined): { key: string; value: Bytes }[] {
    const equals = arg.indexOf('=');
    const name = arg.slice(2, equals < 0 ? undefined : equals);
    const matches = this.longs.has(name) ? [name] : [...this.longs.keys()].filter((known) => known.startsWith(name));
    const keys = new Set(matches.map((known) => this.longs.get(known)!));
    if (keys.size === 0) throw new Unsupported(`unrecognized or unsupported option '--${name}'`, this.usageStatus);
    if (keys.size > 1)
      throw new Misuse(
        `option '--${name}' is ambiguous; possibilities: ${matches.map((known) => `'--${known}'`).join(' ')}`,
      );
    const [key] = keys;
    if (!Object.hasOwn(this.declared, key)) throw new Information(key === 'help' ? 'help' : 'version');
    const { value: takesValue, optional } = this.declared[key];
    if (equals >= 0 && !takesValue) throw new Misuse(`option '--${matches[0]}' doesn't allow an argument`);
    const value = equals >= 0 ? arg.slice(equals + 1) : takesValue && !optional ? next() : '';
    if (value === undefined) throw new Misuse(`option '--${matches[0]}' requires an argument`);
    return [{ key, value }];
  }
}

/** How help and the reference show an option: `-n, --lines=N`. */
export function spelling(option: OptionDeclaration): string {
  const { short = '', value, optional } = option;
  const longs = longNames(option);
  const forms = [...[...short].map((letter) => `-${letter}`), ...longs.map((name) => `--${name}`)].join(', ');
  const attached = longs.length > 0 ? `=${value}` : optional ? value : ` ${value}`;
  return value ? forms + (optional ? `[${attached}]` : attached) : forms;
}
