import type { Bytes } from '../../../grammar/bytes.ts';
import { version } from '../../../package.json';
import { hasBsdTools } from '../../../src/runtime/search/bsd-tools.ts';
import { settle, type Step, type Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import { Unsupported, type Utility, type UtilityHost } from '../../../src/runtime/utility.ts';
import type * as BsdForms from './bsd-forms.ts';
import { Context } from './context.ts';
import { Failure, Misuse } from './errors.ts';
import {
  type Arguments,
  Information,
  type OptionDeclarations,
  OptionParser,
  type OptionSyntax,
  spelling,
} from './options.ts';
import { asPaths } from './paths.ts';

/** The words of a usage line that stand for a path, or for something that never has a backslash. */
const PATH_WORDS =
  /FILE|FOLDER|DIRECTORY|PATH|SOURCE|DESTINATION|TARGET|INPUT|OUTPUT|TEMPLATE|PREFIX|SUFFIX|NAME|MODE/g;

export interface Description {
  /** Lower case, with no full stop: "print the first lines of each file". */
  readonly summary: string;
  /** The usage line after the options, such as `[FILE]...`. Where it names only paths, they get forward slashes. */
  readonly operands: string;
  readonly options: OptionDeclarations;
  /** Syntax that is not options, such as find's tests: a heading, and its words. Help and the reference list them. */
  readonly vocabulary?: Readonly<Record<string, readonly string[]>>;
  /** The project whose options it has, or a full name with a space in it. Scripts look for "GNU" in help to choose their flags. */
  readonly modelledOn?: string;
}

export interface Definition<Declared extends OptionDeclarations> extends Description, OptionSyntax {
  readonly options: Declared;
  /** The status after `context.fail` or a `Failure`. 1 by default. */
  readonly failureStatus?: number;
  /** The status after wrong options or a `Misuse`. The same as `failureStatus` by default. */
  readonly usageStatus?: number;
  /** Every argument is an operand, apart from a lone `--help` or `--version`. */
  readonly raw?: boolean;
  /** It may be a generator. Without a result, the status is `context.status`. */
  run(this: void, args: Arguments<Declared>, context: Context): Step<number | void>;
}

/** The arguments of a utility whose options are not known to the compiler. */
export interface Parsed extends Omit<Arguments<OptionDeclarations>, 'options'> {
  readonly options: Readonly<Record<string, Bytes | true | undefined>>;
}

export interface DescribedUtility extends Utility {
  readonly description: Description;
  /** Reads a command line by the declared options, and runs nothing. */
  parse(args: readonly Bytes[]): Parsed;
}

function fullName(name: Bytes, project: string): Bytes {
  return project === name || project.includes(' ') ? project : `${project} ${name}`;
}

function help(name: Bytes, { summary, operands, options, vocabulary = {}, modelledOn = 'GNU' }: Description): Bytes {
  const rows = Object.values(options).map((option) => `  ${spelling(option).padEnd(28)}  ${option.help}\n`);
  const lists = Object.entries(vocabulary).map(([heading, words]) => `\n${heading}: ${words.join(' ')}\n`);
  const usage = ['Usage:', name, rows.length > 0 && '[OPTION]...', operands].filter(Boolean).join(' ');
  const origin = `\nThis is limpet's ${name}. Its options follow ${fullName(name, modelledOn)}.\n`;
  return `${usage}\n${summary[0].toUpperCase()}${summary.slice(1)}.\n${rows.length > 0 ? '\n' : ''}${rows.join('')}${lists.join('')}${origin}`;
}

/** Makes a utility from its declaration, which gives it option parsing, `--help`, messages and its exit status. */
export function utility<const Declared extends OptionDeclarations>(definition: Definition<Declared>): DescribedUtility {
  const { failureStatus = 1, usageStatus = failureStatus, raw, modelledOn = 'GNU' } = definition;
  const takesPaths = !raw && !/[A-Z]/.test(definition.operands.replace(PATH_WORDS, ''));
  const parser = new OptionParser(definition.options, definition, usageStatus);

  function read({ name, host, files }: Context, args: readonly Bytes[]): Arguments<Declared> {
    const isParsed = !raw || (args.length === 1 && (args[0] === '--help' || args[0] === '--version'));
    const parse = (words: readonly Bytes[]): Arguments<Declared> =>
      isParsed ? parser.parse(words, host) : { options: {}, given: [], operands: words };
    if (!host.canHandOver || !hasBsdTools(host.system)) return parse(args);
    return (require('./bsd-forms.ts') as typeof BsdForms).parseOnBsd(name, args, files, parse);
  }

  function* attempt(context: Context, args: readonly Bytes[]): Task<number> {
    try {
      const parsed = read(context, args);
      const isRespelled = takesPaths && context.files.conventions;
      const given = isRespelled ? { ...parsed, operands: asPaths(context.files, parsed.operands) } : parsed;
      return (yield* settle(definition.run(given, context))) ?? context.status;
    } catch (error) {
      if (!(error instanceof Information)) return explain(context, error);
      // Scripts ask for the version to learn which dialect they may use, so the host's program answers if there is one.
      const { name, host, stdout } = context;
      if (error.kind === 'version' && host.canHandOver) throw new Unsupported('--version');
      stdout.write(
        error.kind === 'help'
          ? help(name, definition)
          : `${name} (limpet) ${version}, compatible with ${fullName(name, modelledOn)}\n`,
      );
      return 0;
    }
  }

  function explain(context: Context, error: unknown): number {
    if (!(error instanceof Failure) && !isSystemError(error)) throw error;
    if (error.message) context.warn(error.message);
    if (error instanceof Misuse) context.post(`Try '${context.name} --help' for more information.\n`);
    return (
      (error instanceof Failure ? error.status : undefined) ?? (error instanceof Misuse ? usageStatus : failureStatus)
    );
  }

  return {
    description: definition,
    parse: (args) => parser.parse(args),
    *run(host: UtilityHost, name: Bytes, args: readonly Bytes[]): Task<number> {
      const context = new Context(host, name, failureStatus);
      try {
        const status = yield* attempt(context, args);
        yield* context.stdout.flush();
        return status;
      } catch (error) {
        return explain(context, error);
      } finally {
        context.releaseAll();
      }
    },
  };
}

/** A utility whose whole command line is rewritten first, for old forms that span several arguments. */
export function rewriting(
  modern: DescribedUtility,
  rewrite: (args: readonly Bytes[]) => readonly Bytes[],
): DescribedUtility {
  return {
    description: modern.description,
    parse: (args) => modern.parse(rewrite(args)),
    run: (host, name, args) => modern.run(host, name, rewrite(args)),
  };
}

/** A folder's utilities by name, each loaded on first use. */
export type Loaders = Readonly<Record<string, () => DescribedUtility>>;
