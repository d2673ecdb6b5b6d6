import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { SystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import type { Arguments } from '../shared/options.ts';
import { asPaths } from '../shared/paths.ts';
import { Editor } from './editor.ts';
import { IO_FAILURE, ioFailure } from './failures.ts';
import { replaceFile } from './in-place.ts';
import { parseScript } from './parser.ts';
import type { Fragment } from './scanner.ts';
import type { Command } from './script.ts';
import { Sink, Sinks } from './sinks.ts';
import { type Frugality, Source } from './source.ts';

const OPTIONS = {
  quiet: { short: 'n', long: ['quiet', 'silent'], help: 'print only what the script says to' },
  expression: { short: 'e', long: 'expression', value: 'SCRIPT', help: 'add these commands to the script' },
  file: { short: 'f', long: 'file', value: 'FILE', help: 'add the commands in this file' },
  extended: { short: 'Er', long: 'regexp-extended', help: 'regular expressions are extended ones' },
  inPlace: {
    short: 'i',
    long: 'in-place',
    value: 'SUFFIX',
    optional: true,
    help: 'replace each file with its output, keeping the old one under SUFFIX',
  },
  followSymlinks: { long: 'follow-symlinks', help: 'with -i, replace the file that a link leads to' },
  separate: { short: 's', long: 'separate', help: 'each file has its own line numbers and last line' },
  nullData: { short: 'z', long: ['null-data', 'zero-terminated'], help: 'lines end in NUL' },
  unbuffered: { short: 'u', long: 'unbuffered', help: 'read and write one line at a time' },
  lineLength: { short: 'l', long: 'line-length', value: 'N', help: 'the width at which l folds lines' },
  posix: { long: 'posix', help: "turn off GNU's additions" },
  sandbox: { long: 'sandbox', help: 'refuse the commands e, r and w' },
  binary: { short: 'b', long: 'binary', help: 'keep carriage returns, as is always done' },
} as const;

const MOST_LINKS = 40;

type SedArguments = Arguments<typeof OPTIONS>;

function* givenFragments(context: Context, { given }: SedArguments): Task<Fragment[]> {
  const fragments: Fragment[] = [];
  for (const { key, value } of given) {
    if (key === 'expression') fragments.push({ text: value });
    if (key !== 'file') continue;
    try {
      const input = yield* context.open(value);
      fragments.push({ text: yield* input.all(), file: value, isPiped: input.channel.status().kind !== 'file' });
      input.close();
    } catch (error) {
      throw ioFailure(`couldn't open file ${value}`, error);
    }
  }
  return fragments;
}

/** The end of a chain of symbolic links. A relative path stays relative. */
function linkTarget({ files }: Context, operand: Bytes): Bytes {
  let path = operand;
  try {
    for (let links = 0; operand !== '-' && files.requireStatus(path, false).kind === 'symlink'; links++) {
      if (links === MOST_LINKS) throw new SystemError('ELOOP');
      const target = files.readLink(path);
      path = target[0] === '/' ? target : path.slice(0, path.lastIndexOf('/') + 1) + target;
    }
    return path;
  } catch (error) {
    throw ioFailure(`couldn't follow ${path}`, error);
  }
}

/** The width at which `l` folds. As with GNU, what is not a number counts as 0. */
function lineLength({ host }: Context, given: Bytes | undefined): number {
  if (given !== undefined) return parseInt(given, 10) || 0;
  const columns = parseInt(host.variable('COLS') ?? '', 10);
  return columns > 1 ? columns - 1 : 70;
}

function isPosixlyCorrect({ host }: Context, options: SedArguments['options']): boolean {
  return options.posix ?? host.variable('POSIXLY_CORRECT') !== undefined;
}

function* edit(
  context: Context,
  commands: readonly Command[],
  options: SedArguments['options'],
  paths: Bytes[],
): Task<number> {
  const { inPlace, unbuffered = false } = options;
  const lineEnd = options.nullData ? '\0' : '\n';
  const settings = {
    quiet: options.quiet ?? false,
    lineEnd,
    lineLength: lineLength(context, options.lineLength),
    unbuffered,
    dropsLastLine: isPosixlyCorrect(context, options),
  };
  const sinks = new Sinks(context, lineEnd);
  for (const { name, text } of commands) if ('swW'.includes(name) && text !== '') yield* sinks.open(text);
  const editor = new Editor(context, commands, settings, sinks);
  const mayQuit = commands.some(({ name }) => name === 'q' || name === 'Q');
  const frugality: Frugality = unbuffered ? 'always' : mayQuit ? 'sharedFile' : 'never';
  const stdout = new Sink(context.stdout, lineEnd);

  for (const group of options.separate || inPlace !== undefined ? paths.map((path) => [path]) : [paths]) {
    const targets = options.followSymlinks ? group.map((path) => linkTarget(context, path)) : group;
    if (inPlace === undefined) yield* editor.edit(new Source(context, targets, lineEnd, frugality), stdout);
    else {
      const source = new Source(context, [targets[0] === '-' ? './-' : targets[0]], lineEnd, 'never');
      yield* replaceFile(context, targets[0], inPlace, function* (output) {
        sinks.outputs.add(output);
        yield* editor.edit(source, new Sink(output, lineEnd));
        sinks.outputs.delete(output);
      });
    }
    if (editor.exitStatus !== undefined) break;
  }
  yield* sinks.flush();
  return context.status || (editor.exitStatus ?? 0);
}

export const sed = utility({
  summary: 'edit lines of text with a script',
  operands: 'SCRIPT [FILE]...',
  options: OPTIONS,
  vocabulary: { Commands: [...'{}#:=abcdDeFgGhHilnNpPqQrRstTvwWxyz'] },
  failureStatus: IO_FAILURE,
  usageStatus: 1,
  *run(args, context) {
    const { options } = args;
    const paths = [...args.operands];
    const fragments = yield* givenFragments(context, args);
    if (fragments.length === 0 && paths.length === 0) throw new Misuse('no script given');
    if (fragments.length === 0) fragments.push({ text: paths.shift()! });
    const quiet = options.quiet ?? ((fragments[0].text.startsWith('#n') && !fragments[0].isPiped) || undefined);
    const script = parseScript(fragments, {
      extended: options.extended ?? false,
      utf8: context.utf8,
      lineEnd: options.nullData ? '\0' : '\n',
      posix: options.posix ?? false,
      posixlyCorrect: isPosixlyCorrect(context, options),
      sandbox: options.sandbox ?? false,
    });
    if (paths.length === 0 && options.inPlace !== undefined) throw new Failure('no input files');
    try {
      return yield* edit(
        context,
        script,
        { ...options, quiet },
        paths.length > 0 ? [...asPaths(context.files, paths)] : ['-'],
      );
    } catch (error) {
      // JavaScript's strings have a limit, which a script that keeps growing a space will reach.
      throw error instanceof RangeError ? new Failure('memory exhausted') : error;
    }
  },
});
