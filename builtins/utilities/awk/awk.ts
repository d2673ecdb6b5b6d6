import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import { Unsupported } from '../../../src/runtime/utility.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import { compileProgram } from './compile/program.ts';
import { execute } from './execute.ts';
import type { Executable } from './runtime/machine.ts';
import { FATAL, SYNTAX_ERROR } from './statuses.ts';
import type { Source } from './syntax/lexer.ts';
import { ARITIES, KEYWORDS } from './syntax/vocabulary.ts';

interface LoadedSource extends Source {
  /** It came from a pipe or the like, so no other program could read it again. */
  readonly isSpent?: boolean;
}

const COMMAND_LINE = 'cmd. line';
const BACKUP_SUFFIX = /^(?:inplace::suffix|INPLACE_SUFFIX)=/;
const EDITING_SETTING = /^(?:inplace::\w+|INPLACE_SUFFIX)=/;

/** A name without a slash is looked for in the folders of AWKPATH, and also with `.awk` added. */
function locateSource(name: Bytes, { host, files }: Context): Bytes {
  const folders = name.includes('/') ? [''] : (host.variable('AWKPATH') ?? '').split(':');
  const paths = [name, `${name}.awk`].flatMap((file) => folders.map((folder) => (folder ? `${folder}/${file}` : file)));
  return name === '-' ? name : (paths.find((path) => files.status(path, true)) ?? name);
}

function* readSource(name: Bytes, context: Context): Task<LoadedSource> {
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

function compile(sources: readonly LoadedSource[], utf8: boolean): Executable {
  try {
    return compileProgram(sources, utf8);
  } catch (error) {
    if (error instanceof RangeError) throw new Failure('the program is nested too deeply');
    throw error instanceof Unsupported && sources.some(({ isSpent }) => isSpent) ? new Failure(error.message) : error;
  }
}

export const awk = utility({
  summary: 'run a program of patterns and actions on each record of the input',
  operands: '[PROGRAM] [FILE | NAME=VALUE]...',
  options: {
    separator: { short: 'F', long: 'field-separator', value: 'FS', help: 'split fields at this' },
    assign: { short: 'v', long: 'assign', value: 'NAME=VALUE', help: 'set a variable before the program starts' },
    file: { short: 'f', long: 'file', value: 'FILE', help: 'take a part of the program from this file' },
    source: { short: 'e', long: 'source', value: 'TEXT', help: 'take this as a part of the program' },
    include: {
      short: 'i',
      long: 'include',
      value: 'inplace',
      help: 'replace each file with what is printed for it; -v inplace::suffix=.bak keeps the old one',
    },
    bytes: { short: 'b', long: 'characters-as-bytes', help: 'count each byte as a character' },
    intervals: { short: 'r', long: 're-interval', help: 'allow {n,m} in regular expressions, as is the default' },
  },
  vocabulary: { Keywords: [...KEYWORDS], Functions: Object.keys(ARITIES) },
  stopsAtOperand: true,
  failureStatus: FATAL,
  usageStatus: SYNTAX_ERROR,
  *run({ options, given, operands }, context) {
    const sources: LoadedSource[] = [];
    const assignments: Bytes[] = [];
    let suffix: Bytes = '';
    if (given.some(({ key, value }) => key === 'include' && !/^inplace(?:\.awk)?$/.test(value)))
      throw new Unsupported('-i is supported only as -i inplace', FATAL);
    if (options.include && operands.some((operand) => EDITING_SETTING.test(operand)))
      throw new Unsupported('the settings of -i inplace are supported only with -v', FATAL);
    for (const { key, value } of given) {
      if (key === 'assign' && options.include && BACKUP_SUFFIX.test(value)) {
        suffix = value.replace(BACKUP_SUFFIX, '');
        continue;
      }
      if (key === 'assign' && !value.includes('=')) throw new Misuse(`\`${value}' is not in \`var=value' form`);
      if (key === 'assign' || key === 'separator') assignments.push(key === 'assign' ? value : `FS=${value}`);
      if (key === 'source') sources.push({ name: COMMAND_LINE, text: value });
      if (key === 'file') sources.push(yield* readSource(value, context));
    }
    const args = sources.length > 0 ? operands : operands.slice(1);
    if (sources.length === 0 && operands.length === 0) throw new Misuse('no program given');
    if (sources.length === 0) sources.push({ name: COMMAND_LINE, text: operands[0] });
    const utf8 = context.utf8 && !options.bytes;
    const program = compile(sources, utf8);
    if (options.include && program.globals.has('INPLACE_SUFFIX'))
      throw new Failure('the suffix for -i inplace can be set only with -v');
    yield* execute(program, context, { utf8, assignments, args, backupSuffix: options.include && suffix });
  },
});
