import type { Bytes } from '../../../../grammar/bytes.ts';
import { demand } from '../../../../grammar/effort.ts';
import { CHUNK } from '../../../../src/runtime/channels/channel.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import type { Context } from '../../shared/context.ts';
import { utility } from '../../shared/define.ts';
import { Failure } from '../../shared/errors.ts';
import type { Input } from '../../shared/input.ts';
import { readSpan, takeSpan } from '../ends/portions.ts';
import { requireRegex } from './patterns.ts';

/** Finds the separator that starts last, among those that lie before `limit`. */
type Finder = (text: Bytes, limit: number) => { start: number; end: number } | undefined;

/** Gives the piece before the one that it gave last, of about that size or more, and '' at the start. */
type BackwardReader = (size: number) => Bytes;

function textFinder(separator: Bytes): Finder {
  return (text, limit) => {
    const start = limit < separator.length ? -1 : text.lastIndexOf(separator, limit - separator.length);
    return start < 0 ? undefined : { start, end: start + separator.length };
  };
}

function regexFinder(pattern: Bytes, utf8: boolean): Finder {
  if (pattern === '') throw new Failure('separator cannot be empty');
  // Anchors match at every line, but the option for that would also keep `[^x]` from matching a newline.
  const hasAnchor = /(?<!\[)\^|\$/.test(pattern);
  if (hasAnchor && pattern.includes('[^'))
    throw new Unsupported('a separator with both an anchor and [^...] is not supported');
  const regex = requireRegex(pattern, {
    utf8,
    ignoreCase: false,
    syntax: 'emacs',
    lineBreak: hasAnchor ? '\n' : undefined,
  });
  return (text, limit) => {
    const before = text.slice(0, limit);
    let last: ReturnType<Finder>;
    for (let reach = 1; !last && reach < 4 * limit; reach *= 4) {
      for (let from = Math.max(0, limit - reach); from < limit; from = last.start + 1) {
        const [start = limit, end = limit] = regex.search(before, from) ?? [];
        if (start >= limit) break;
        last = { start, end };
      }
    }
    return last;
  };
}

/** A large file is read from its end. Anything else has to be held in memory. */
function* backwardReader(input: Input): Task<BackwardReader> {
  const span = takeSpan(input);
  if (span) {
    let { end } = span;
    return (size) => {
      const [start, stop] = [Math.max(span.start, end - size), end];
      end = start;
      return readSpan(input.channel, start, stop);
    };
  }
  const pieces = input.budget.keep<Bytes[]>([]);
  for (let data; (data = yield* input.read());) pieces.push(data);
  return (size) => {
    let text = '';
    while (text.length < size && pieces.length > 0) text = pieces.pop()! + text;
    return text;
  };
}

function* reverse(context: Context, read: BackwardReader, find: Finder, separatorLeads: boolean): Task<void> {
  const { stdout } = context;
  // The text that is not printed yet, and how much of it may hold a separator that has not been used.
  let [text, limit] = ['', 0];
  // A long record doubles the size of the reads, so that it is not searched and copied once for every piece.
  for (let data; (data = read(Math.max(CHUNK, text.length)));) {
    text = data + text;
    demand(2 * text.length);
    limit += data.length;
    let end = text.length;
    for (let match; (match = find(text, limit));) {
      const start = separatorLeads ? match.start : match.end;
      stdout.write(text.slice(start, end));
      end = start;
      limit = match.start;
      if (stdout.isFull) yield* settle(context.pace());
    }
    text = text.slice(0, end);
    yield* settle(context.pace());
  }
  stdout.write(text);
}

export const tac = utility({
  summary: 'print the lines of each file from the last to the first',
  operands: '[FILE]...',
  options: {
    separator: { short: 's', long: 'separator', value: 'TEXT', help: 'what ends a line, in place of a newline' },
    before: { short: 'b', long: 'before', help: 'the separator starts a line' },
    regex: { short: 'r', long: 'regex', help: 'the separator is a regular expression' },
  },
  run({ options: { separator = '\n', before, regex }, operands }, context) {
    const find = regex ? regexFinder(separator, context.utf8) : textFinder(separator || '\0');
    return context.eachInput(operands, function* (input) {
      const read = yield* backwardReader(input);
      // An anchor must not match at the edge of a piece, so an expression is given the whole text.
      yield* reverse(context, regex ? () => read(Infinity) : read, find, !!before);
    });
  },
});
