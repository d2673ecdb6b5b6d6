import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from '../shared/context.ts';
import { type DescribedUtility, utility } from '../shared/define.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import { readFile, scopeOfArguments } from './arguments.ts';
import { compile } from './compile/compile.ts';
import { builtinNames } from './library/table.ts';
import type { Run } from './machine/frames.ts';
import { DEFAULT_SEARCH, folderOf, Modules } from './modules.ts';
import { type CommandLine, OPTIONS, parseCommandLine } from './options.ts';
import { Session, Status } from './session.ts';
import { CompileError } from './syntax/ast.ts';
import { parse } from './syntax/parser.ts';

/** Scripts read this to learn what they may use. */
const VERSION = 'jq-1.7.1\n';
/** A file can be a shell script that runs jq on itself: jq skips a third line if the second ends in a backslash. */
const SHELL_HEADER = /^(#![^\n]*\n#[^\n]*(?<!\\)\\\n)[^\n]*/;

function* programText(context: Context, { options, operands: [filter] }: CommandLine): Task<Bytes> {
  const isInteractive = [0, 1].every((number) => context.host.descriptor(number)?.isTerminal());
  if (filter === undefined && (isInteractive || options.fromFile)) throw new Misuse('no filter was given');
  if (!options.fromFile) return filter ?? '.';
  try {
    return (yield* readFile(context, filter)).replace(SHELL_HEADER, '$1');
  } catch (error) {
    throw isSystemError(error) ? new Failure(`Could not open ${filter}: ${error.message}`) : error;
  }
}

function* compileProgram(text: Bytes, modules: Modules, folder: Bytes): Task<Run> {
  try {
    const program = parse({ name: '<top-level>', text });
    if (!program.main) throw new CompileError('Top-level program not given (try ".")');
    return compile(program.main, yield* modules.mainScope(program, folder)).run;
  } catch (error) {
    const message =
      error instanceof CompileError ? error.message : error instanceof RangeError && 'The program nests too deeply';
    if (message === false) throw error;
    throw new Failure(`error: ${message}\njq: 1 compile error`, Status.Compile);
  }
}

function* run(commandLine: CommandLine, context: Context): Task<number | void> {
  const { options, given, operands } = commandLine;
  if (options.version) return context.stdout.write(VERSION);
  const folders = given.filter(({ key }) => key === 'library').map(({ value }) => value);
  const modules = new Modules(
    context,
    folders.length > 0 ? folders : DEFAULT_SEARCH,
    yield* scopeOfArguments(context, commandLine),
  );
  const text = yield* programText(context, commandLine);
  const folder = options.fromFile ? folderOf(operands[0]) : (context.files.directory ?? '.');
  const session = new Session(context, commandLine, modules, folder);
  return yield* session.run(yield* compileProgram(text, modules, folder));
}

export const jq: DescribedUtility = {
  ...utility({
    summary: 'run a filter on JSON values',
    operands: 'FILTER [FILE]...',
    options: OPTIONS,
    modelledOn: 'jq',
    vocabulary: { Functions: builtinNames() },
    failureStatus: Status.System,
    raw: true,
    // A lone --help or --version has been taken for an option already.
    run: ({ given, operands }, context) =>
      run(parseCommandLine([...given.map(({ key }) => `--${key}`), ...operands]), context),
  }),
  parse: parseCommandLine,
};
