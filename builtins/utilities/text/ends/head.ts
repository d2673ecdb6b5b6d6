import type { Bytes } from '../../../../grammar/bytes.ts';
import { CHUNK } from '../../../../src/runtime/channels/channel.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import type { Context } from '../../shared/context.ts';
import { utility } from '../../shared/define.ts';
import { Failure } from '../../shared/errors.ts';
import type { Input } from '../../shared/input.ts';
import { Lookahead } from '../../shared/lookahead.ts';
import { terminatorOf } from '../terminators.ts';
import { holdBack, measure, type Portion } from './portions.ts';
import { COMMON_OPTIONS, requestedPortion, Sections } from './request.ts';

/** GNU's head takes this much from a pipe at a time, which decides what is left for the next reader. */
const LEAST_READ = 8192;

function* copyFirst(context: Context, input: Input, { count, terminator }: Portion): Task<void> {
  const mustBeExact = terminator === undefined || (input.isInherited && input.channel.status().kind === 'file');
  for (let left = count; left > 0;) {
    // A line has at least one byte, so reading as many bytes as there are lines left never goes too far.
    const data = yield* terminator === undefined || left >= LEAST_READ
      ? input.read(Math.min(left, CHUNK))
      : input.read(LEAST_READ, mustBeExact ? terminator : undefined);
    if (data === '') return;
    const { end, found } = measure(data, left, terminator);
    context.stdout.write(data.slice(0, end));
    left -= found;
  }
}

function* copyAllButLast(context: Context, input: Input, portion: Portion): Task<void> {
  const lookahead = Lookahead.over(context, input);
  let printed = 0;
  yield* holdBack(lookahead?.input ?? input, portion, (data) => {
    context.stdout.write(data);
    printed += data.length;
  });
  if (lookahead) yield* lookahead.consume(printed);
}

/** A first argument such as `-5`, `-20c` or `-1kq`. */
function modernize(arg: Bytes, index: number): Bytes[] | undefined {
  const [, digits, letters] = (index === 0 && /^-(\d+)([cbkmlqvz]*)$/.exec(arg)) || [];
  if (digits === undefined) return undefined;
  const unit = /[cbkml](?=[qvz]*$)/.exec(letters)?.[0] ?? 'l';
  const count = unit === 'l' ? `-n${digits}` : `-c${digits}${unit === 'c' ? '' : unit}`;
  return [count, ...[...letters.replace(/[cbkml]/g, '')].map((letter) => `-${letter}`)];
}

export const head = utility({
  summary: 'print the first ten lines of each file',
  operands: '[FILE]...',
  options: {
    lines: { short: 'n', long: 'lines', value: '[-]N', help: 'the first N lines, or all but the last N; also -N' },
    bytes: { short: 'c', long: 'bytes', value: '[-]N', help: 'the first N bytes, or all but the last N' },
    ...COMMON_OPTIONS,
  },
  rewrite: modernize,
  run({ options, given, operands }, context) {
    const portion = requestedPortion(given, terminatorOf(options));
    if (portion.sign === '-' && portion.terminator === undefined && portion.count > 2 ** 63)
      throw new Failure(`invalid number of bytes: '${options.bytes!.slice(1)}': Value too large for defined data type`);
    return new Sections(context, given, operands).each(function* (input) {
      if (portion.sign === '-') yield* copyAllButLast(context, input, portion);
      else yield* copyFirst(context, input, portion);
    });
  },
});
