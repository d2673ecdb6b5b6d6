import type { Bytes } from '../../../../grammar/bytes.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import type { Context } from '../../shared/context.ts';
import { type DescribedUtility, rewriting, utility } from '../../shared/define.ts';
import { Failure } from '../../shared/errors.ts';
import type { Input } from '../../shared/input.ts';
import { parseCount } from '../../shared/numbers.ts';
import { chooseWord } from '../arguments.ts';
import { filter } from '../streams.ts';
import { terminatorOf } from '../terminators.ts';
import { Follower } from './follow.ts';
import { copyFrom, holdBack, measure, type Portion, startOfLast, takeSpan } from './portions.ts';
import { COMMON_OPTIONS, requestedPortion, Sections } from './request.ts';

// The two ways to print give the position reached, where they read by position.

function* copyLast(context: Context, input: Input, portion: Portion): Task<number | undefined> {
  const span = takeSpan(input);
  if (span) return yield* copyFrom(context, input.channel, yield* startOfLast(context, input.channel, span, portion));
  for (const data of yield* holdBack(input, portion, () => {})) {
    context.stdout.write(data);
    yield* settle(context.pace());
  }
  return undefined;
}

function* copyOnwards(context: Context, input: Input, { count, terminator }: Portion): Task<number | undefined> {
  let left = Math.max(0, count - 1);
  const span = terminator === undefined ? takeSpan(input) : undefined;
  if (span) return yield* copyFrom(context, input.channel, Math.min(span.start + left, span.end));
  yield* filter(context, input, (data) => {
    const { end, found } = measure(data, left, terminator);
    left -= found;
    return data.slice(end);
  });
  return undefined;
}

function parseInterval(text: Bytes): number {
  if (!/^(\d+(?:\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) throw new Failure(`invalid number of seconds: '${text}'`);
  return Number(text);
}

/** `-5`, `+2`, `-20c` and `-5f` count only as the one option before at most one file. */
function modernize(args: readonly Bytes[]): readonly Bytes[] {
  const [first = '', ...rest] = args;
  const match = /^(?!-[cf]?$)([+-])(\d*)([bcl]?)(f?)$/.exec(first);
  if (!match || (rest[0] === '--' ? rest.length > 2 : rest.length > 1 || /^-./.test(rest[0] ?? ''))) return args;
  const [, sign, digits, unit, follows] = match;
  const count = `${sign}${digits || 10}${unit === 'b' ? unit : ''}`;
  return [`-${follows}${unit === 'b' || unit === 'c' ? 'c' : 'n'}${count}`, ...rest];
}

const modernTail = utility({
  summary: 'print the last ten lines of each file',
  operands: '[FILE]...',
  options: {
    lines: { short: 'n', long: 'lines', value: '[+]N', help: 'the last N lines, or from line N on; also -N and +N' },
    bytes: { short: 'c', long: 'bytes', value: '[+]N', help: 'the last N bytes, or from byte N on' },
    f: { short: 'f', help: 'go on printing what is added to the open files' },
    follow: { long: 'follow', value: 'HOW', optional: true, help: 'as -f; HOW is descriptor, or name to reopen' },
    retry: { long: 'retry', help: 'keep trying to open a file that is out of reach' },
    F: { short: 'F', help: 'the same as --follow=name --retry' },
    pid: { long: 'pid', value: 'PID', help: 'stop following when this process has ended' },
    interval: { short: 's', long: 'sleep-interval', value: 'SECONDS', help: 'the time between looks at the files' },
    patience: { long: 'max-unchanged-stats', value: 'N', help: 'accepted; a name is checked at every look' },
    polls: { long: '-disable-inotify', help: 'look at the files at intervals, as is always done' },
    ...COMMON_OPTIONS,
  },
  *run({ options, given, operands }, context) {
    const portion = requestedPortion(given, terminatorOf(options));
    const copy = portion.sign === '+' ? copyOnwards : copyLast;
    const sections = new Sections(context, given, operands);
    const pid = options.pid === undefined ? undefined : parseCount(options.pid, 'PID');
    if (pid !== undefined && pid >= 2 ** 31) throw new Failure(`invalid PID: '${options.pid}'`);
    const interval = options.interval === undefined ? undefined : parseInterval(options.interval);
    if (options.patience !== undefined) parseCount(options.patience, 'number of unchanged looks');
    const how = given.findLast(({ key }) => key === 'f' || key === 'F' || key === 'follow');
    if (!how) {
      if (options.retry) context.warn('warning: --retry has no effect without -f');
      if (pid) context.warn('warning: --pid has no effect without -f');
      if (portion.count === 0 && copy === copyLast) return;
      return yield* sections.each(function* (input) {
        yield* copy(context, input, portion);
      });
    }
    const byName =
      how.key === 'F' || chooseWord(how.value || 'descriptor', 'follow', ['descriptor', 'name']) === 'name';
    if (byName && sections.operands.includes('-')) throw new Failure("cannot follow '-' by name");
    const follower = new Follower(context, sections, {
      byName,
      retries: !!(options.retry ?? options.F),
      pid,
      interval,
    });
    yield* sections.each(function* (input, index) {
      return follower.add(index, input, yield* copy(context, input, portion));
    });
    yield* follower.run();
  },
});

export const tail: DescribedUtility = rewriting(modernTail, modernize);
