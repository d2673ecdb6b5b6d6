import type { Bytes } from '../../../grammar/bytes.ts';
import { Unsupported } from '../../../src/runtime/utility.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import { Information } from '../shared/options.ts';
import { execute } from './execute.ts';
import { compile, type LoadedSource, readSource } from './sources.ts';
import { FATAL, SYNTAX_ERROR } from './statuses.ts';
import { ARITIES, KEYWORDS } from './syntax/vocabulary.ts';

const COMMAND_LINE = 'cmd. line';
const IN_PLACE = /^inplace(?:\.awk)?$/;

/** `-W name` is POSIX's spelling of `--name`. `interactive` is mawk's, and scripts give it to any awk. */
function takeLongOption(name: Bytes, context: Context): void {
  const kind = (['version', 'help'] as const).find((known) => name !== '' && known.startsWith(name));
  if (kind) throw new Information(kind);
  if (name === 'interactive') context.warn("option `-W interactive' unrecognized, ignored");
  else if (name !== 're-interval') throw new Unsupported(`unsupported option '-W ${name}'`, SYNTAX_ERROR);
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
      value: 'FILE',
      help: 'include this library; with inplace, each file is replaced by what is printed for it',
    },
    script: { short: 'E', long: 'exec', value: 'FILE', isLast: true, help: 'as -f, and all that follows names files' },
    optimize: { short: 'Os', long: ['optimize', 'no-optimize'], help: 'no effect' },
    sandbox: { short: 'S', long: 'sandbox', help: 'allow no commands, no redirections and no further input files' },
    lint: {
      short: 'L',
      long: 'lint',
      value: 'LEVEL',
      optional: true,
      help: 'warn that no checks are made; fatal fails',
    },
    long: { short: 'W', value: 'OPTION', help: 'version, help or re-interval' },
    bytes: { short: 'b', long: 'characters-as-bytes', help: 'count each byte as a character' },
    intervals: { short: 'r', long: 're-interval', help: 'allow {n,m} in regular expressions, as is the default' },
  },
  vocabulary: { Keywords: [...KEYWORDS], Functions: Object.keys(ARITIES) },
  modelledOn: 'GNU Awk',
  stopsAtOperand: true,
  rewrite: (arg) => (arg === '-V' ? ['--version'] : undefined),
  failureStatus: FATAL,
  usageStatus: SYNTAX_ERROR,
  *run({ options, given, operands }, context) {
    const sources: LoadedSource[] = [];
    const assignments: Bytes[] = [];
    for (const { key, value } of given) if (key === 'long') takeLongOption(value, context);
    const isInPlace = given.some(({ key, value }) => key === 'include' && IN_PLACE.test(value));
    if (options.lint !== undefined && context.host.canHandOver) throw new Unsupported('--lint');
    if (isInPlace && options.sandbox) throw new Failure('fatal: -i inplace is not allowed in sandbox mode');
    for (const { key, value } of given) {
      // Setting LINT brings the warning. gawk's option itself leaves that variable at 0.
      if (key === 'lint') assignments.push(`LINT=${value || 1}`, 'LINT=0');
      if (key === 'assign' && !value.includes('=')) throw new Misuse(`\`${value}' is not in \`var=value' form`);
      if (key === 'assign' || key === 'separator') assignments.push(key === 'assign' ? value : `FS=${value}`);
      if (key === 'source') sources.push({ name: COMMAND_LINE, text: value });
      if (key === 'file' || key === 'script') sources.push(yield* readSource(value, context));
      if (key === 'include' && !IN_PLACE.test(value))
        sources.push({ name: COMMAND_LINE, text: `@include "${value.replace(/["\\]/g, '\\$&')}"` });
    }
    const hasProgram = (options.source ?? options.file ?? options.script) !== undefined;
    const args = hasProgram ? operands : operands.slice(1);
    if (!hasProgram && operands.length === 0) throw new Misuse('no program given');
    if (!hasProgram) sources.push({ name: COMMAND_LINE, text: operands[0] });
    const utf8 = context.utf8 && !options.bytes;
    const program = yield* compile(sources, utf8, context);
    yield* execute(program, context, {
      utf8,
      assignments,
      args,
      isInPlace,
      isSandboxed: !!options.sandbox,
      takesAssignments: options.script === undefined,
    });
  },
});
