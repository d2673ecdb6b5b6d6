import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import { Unsupported } from '../../../src/runtime/utility.ts';
import type { Context } from '../shared/context.ts';
import { Failure } from '../shared/errors.ts';
import { compileProgram } from './compile/program.ts';
import type { Executable } from './runtime/machine.ts';
import { FATAL } from './statuses.ts';
import type { Source } from './syntax/lexer.ts';
import { SourceNeeded } from './syntax/parser.ts';

export interface LoadedSource extends Source {
  /** It came from a pipe or the like, so no other program could read it again. */
  readonly isSpent?: boolean;
}

/** A real gawk has checks, message catalogs and a version of its own. */
const BETTER_ON_HOST = /\b(?:LINT\b|dcn?gettext\b|PROCINFO\["version)/;

/** A name without a slash is looked for in the folders of AWKPATH, and also with `.awk` added. */
function locateSource(name: Bytes, { host, files }: Context): Bytes {
  const folders = name.includes('/') ? [''] : (host.variable('AWKPATH') ?? '').split(':');
  const paths = [name, `${name}.awk`].flatMap((file) => folders.map((folder) => (folder ? `${folder}/${file}` : file)));
  return name === '-' ? name : (paths.find((path) => files.status(path, true)) ?? name);
}

export function* readSource(name: Bytes, context: Context): Task<LoadedSource> {
  try {
    const input = yield* context.open(locateSource(name, context));
    const isSpent = name === '-' || name.startsWith('/dev/') || input.channel.status().kind !== 'file';
    const text = yield* input.all();
    input.close();
    return { name, text, isSpent };
  } catch (error) {
    if (!isSystemError(error)) throw error;
    throw new Failure(`fatal: cannot open source file \`${name}' for reading: ${error.message}`);
  }
}

function* readIncluded(name: Bytes, context: Context): Task<LoadedSource> {
  const path = locateSource(name, context);
  // The host's awk has a library of its own.
  if (!context.files.status(path, true)) throw new Unsupported(`cannot find the source file \`${name}'`, FATAL);
  return yield* readSource(path, context);
}

/** Compiles the sources, with the files that they include. */
export function* compile(sources: readonly LoadedSource[], utf8: boolean, context: Context): Task<Executable> {
  const library = new Map<Bytes, LoadedSource>();
  try {
    if (context.host.canHandOver && sources.every(({ isSpent }) => !isSpent))
      if (sources.some(({ text }) => BETTER_ON_HOST.test(text))) throw new Unsupported('lint, translations or version');
    for (;;) {
      try {
        return compileProgram(sources, utf8, library);
      } catch (error) {
        if (!(error instanceof SourceNeeded)) throw error;
        library.set(error.file, yield* readIncluded(error.file, context));
      }
    }
  } catch (error) {
    if (error instanceof RangeError) throw new Failure('the program is nested too deeply');
    const isSpent = [...sources, ...library.values()].some((source) => source.isSpent);
    throw error instanceof Unsupported && isSpent ? new Failure(error.message) : error;
  }
}
