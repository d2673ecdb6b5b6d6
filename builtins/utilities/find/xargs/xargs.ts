import type { Bytes } from '../../../../grammar/bytes.ts';
import { CONTROL_ESCAPES } from '../../../../grammar/control-escapes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { isSystemError } from '../../../../src/runtime/system-error.ts';
import type { Context } from '../../shared/context.ts';
import { utility } from '../../shared/define.ts';
import { Failure, Misuse } from '../../shared/errors.ts';
import type { Input } from '../../shared/input.ts';
import type { Arguments } from '../../shared/options.ts';
import { quoted } from '../../shared/quote.ts';
import { sizeOfWords, USUAL_LIMIT } from '../command-line.ts';
import { Feed, type Grouping } from './feed.ts';
import { DelimitedSplitter, QuotedSplitter, type Splitter } from './items.ts';
import { Pool } from './pool.ts';

/** What Linux allows for arguments and environment together, less the room that POSIX asks xargs to leave. */
const SYSTEM_LIMIT = 2 * 1024 * 1024 - 2048;

const OPTIONS = {
  null: { short: '0', long: 'null', help: 'items end in a NUL byte, and nothing is quoted' },
  delimiter: { short: 'd', long: 'delimiter', value: 'BYTE', help: 'items end in this, and nothing is quoted' },
  file: { short: 'a', long: 'arg-file', value: 'FILE', help: 'read items from this file' },
  end: { short: 'E', value: 'WORD', help: 'stop reading at this item' },
  optionalEnd: { short: 'e', long: 'eof', value: 'WORD', optional: true, help: 'like -E' },
  replace: { short: 'I', value: 'TEXT', help: 'run once for each line, which replaces TEXT in the arguments' },
  optionalReplace: { short: 'i', long: 'replace', value: 'TEXT', optional: true, help: 'like -I, with {} by default' },
  lines: { short: 'L', value: 'N', help: 'give each command at most N lines' },
  optionalLines: { short: 'l', long: 'max-lines', value: 'N', optional: true, help: 'like -L, with 1 by default' },
  items: { short: 'n', long: 'max-args', value: 'N', help: 'give each command at most N items' },
  size: { short: 's', long: 'max-chars', value: 'N', help: 'make command lines of at most N bytes' },
  exit: { short: 'x', long: 'exit', help: 'fail where the items for one command do not fit' },
  parallel: { short: 'P', long: 'max-procs', value: 'N', help: 'run up to N commands at once; 0 sets no limit' },
  slot: { long: 'process-slot-var', value: 'NAME', help: 'number the commands that run at once in this variable' },
  skipEmpty: { short: 'r', long: 'no-run-if-empty', help: 'run nothing where there are no items' },
  verbose: { short: 't', long: 'verbose', help: 'show each command on standard error' },
  interactive: { short: 'p', long: 'interactive', help: 'ask at the terminal before each command' },
  limits: { long: 'show-limits', help: 'first show on standard error how long a command line may be' },
  terminal: { short: 'o', long: 'open-tty', help: 'give commands the terminal as standard input' },
} as const;

type Given = Arguments<typeof OPTIONS>['given'];

function parseNumber(text: Bytes, letter: string, least: number): number {
  if (!/^\s*[-+]?\d+$/.test(text)) throw new Misuse(`invalid number "${text}" for -${letter} option`);
  if (Number(text) < least) throw new Misuse(`value ${text} for -${letter} option should be >= ${least}`);
  return Number(text);
}

function parseDelimiter(text: Bytes): Bytes {
  if (text.length === 1) return text;
  const [, hex, octal, letter] = /^\\(?:x([\da-fA-F]+)|([0-7]+)|(.))$/.exec(text) ?? [];
  const code = hex ? parseInt(hex, 16) : parseInt(octal, 8);
  const byte = code < 256 ? String.fromCharCode(code) : CONTROL_ESCAPES[letter];
  if (byte === undefined) throw new Failure(`invalid delimiter ${text}: it must be one byte or an escape such as \\n`);
  return byte;
}

function groupingFor({ key, value }: Given[number]): Grouping | undefined {
  if (key === 'items') return { items: parseNumber(value, 'n', 1) };
  if (key === 'lines') return { lines: parseNumber(value, 'L', 1) };
  if (key === 'optionalLines') return { lines: parseNumber(value || '1', 'l', 1) };
  if (key === 'replace' && value === '') throw new Failure('the text to replace is empty');
  return key === 'replace' || key === 'optionalReplace' ? { placeholder: value || '{}' } : undefined;
}

/** The last of -n, -L and -I counts, except that -n1 agrees with -I. */
function chooseGrouping(given: Given, context: Context): Grouping {
  let chosen: Grouping = {};
  for (const next of given.map(groupingFor)) {
    if (!next || (next.items === 1 && chosen.placeholder !== undefined)) continue;
    if (Object.keys({ ...chosen, ...next }).length > 1)
      context.warn('warning: options -n, -L and -I are mutually exclusive, so only the last counts');
    chosen = next;
  }
  return chosen;
}

function chooseSplitter(given: Given, wholeLines: boolean, context: Context): Splitter {
  const delimiter = given.findLast(({ key }) => key === 'null' || key === 'delimiter');
  const endMarker = given.findLast(({ key }) => key === 'end' || key === 'optionalEnd')?.value || undefined;
  if (!delimiter) return new QuotedSplitter(wholeLines, endMarker, (message) => context.warn(message));
  if (endMarker) context.warn('warning: the -E option has no effect if -0 or -d is used.');
  return new DelimitedSplitter(delimiter.key === 'null' ? '\0' : parseDelimiter(delimiter.value));
}

function mostBytes({ host }: Context): number {
  return SYSTEM_LIMIT - sizeOfWords(host.environment());
}

function chooseLimit(size: Bytes | undefined, context: Context): number {
  if (size === undefined) return USUAL_LIMIT;
  const [wanted, most] = [parseNumber(size, 's', 1), mostBytes(context)];
  if (wanted > most) context.warn(`value ${size} for -s option should be <= ${most}`);
  return Math.min(wanted, most);
}

function* open(context: Context, path: Bytes): Task<Input> {
  try {
    return yield* context.open(path);
  } catch (error) {
    throw isSystemError(error) ? new Failure(`Cannot open input file ${quoted(path)}: ${error.message}`) : error;
  }
}

export const xargs = utility({
  summary: 'run a command with arguments that are read from standard input',
  operands: '[COMMAND [ARGUMENT]...]',
  options: OPTIONS,
  stopsAtOperand: true,
  *run({ options, given, operands }, context) {
    const grouping = chooseGrouping(given, context);
    const splitter = chooseSplitter(given, grouping.placeholder !== undefined, context);
    const limit = chooseLimit(options.size, context);
    if (options.limits)
      context.post(`A command line may have ${limit} bytes, which -s can raise to ${mostBytes(context)}.\n`);
    const size = parseNumber(options.parallel ?? '1', 'P', 0) || Infinity;
    if (options.slot?.includes('=')) throw new Failure('the name for --process-slot-var may not include =');
    const input = yield* open(context, options.file ?? '-');
    // Commands must not eat the items.
    const stdin = options.terminal ? '/dev/tty' : input.name === '-' ? '/dev/null' : undefined;
    const pool = new Pool(context, {
      size,
      stdin: stdin && (yield* open(context, stdin)).channel,
      slotVariable: options.slot,
      verbose: options.verbose ?? false,
      terminal: options.interactive && (yield* open(context, '/dev/tty')),
    });
    const isStrict = options.exit ?? grouping.lines !== undefined;
    const settings = { ...grouping, limit, isStrict, runsIfEmpty: !options.skipEmpty };
    try {
      yield* new Feed(operands.length > 0 ? operands : ['echo'], settings, pool).consume(input, splitter);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      context.warn(error.message);
      yield* pool.drain();
      return error.status ?? 1;
    }
    yield* pool.drain();
    return context.status;
  },
});
