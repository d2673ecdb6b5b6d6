import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { both, type Pair } from '../operands.ts';
import { type Change, isEmpty, type Span } from './changes.ts';
import { type Printer, SIDE_COLORS } from './printer.ts';
import { eachLine } from './text.ts';

/** Changes that are shown together, with the common lines around them. */
interface Hunk {
  readonly changes: readonly Change[];
  readonly spans: Pair<Span>;
  /** With a space before it, or empty. */
  readonly heading: Bytes;
}

const HEADING_WIDTH = 40;

/** Changes share a hunk where their margins touch. An ignorable one joins only from within the margin. */
function hunkEnd(changes: readonly Change[], start: number, margin: number): number {
  let end = start + 1;
  for (; end < changes.length; end++) {
    const gap = changes[end].spans[0].start - changes[end - 1].spans[0].end;
    if (gap >= (changes[end].isIgnorable ? margin : 2 * margin + 1)) break;
  }
  return end;
}

function* eachHunk(
  { context, settings, texts }: Printer,
  all: readonly Change[],
  print: (hunk: Hunk) => Task<void>,
): Task<void> {
  const { margin, isHeading } = settings;
  let [heading, searched] = ['', 0];
  for (let start = 0; start < all.length;) {
    const changes = all.slice(start, (start = hunkEnd(all, start, margin)));
    if (changes.every(({ isIgnorable }) => isIgnorable)) continue;
    const spans = both(texts, ({ lines }, side) => ({
      start: Math.max(0, changes[0].spans[side].start - margin),
      end: Math.min(lines.length, changes.at(-1)!.spans[side].end + margin),
    }));
    if (isHeading) {
      yield* eachLine(context, searched, (searched = spans[0].start), (index) => {
        const line = texts[0].lines[index];
        if (isHeading(line))
          heading = ` ${line
            .replace(/^[ \t-\r]+/, '')
            .slice(0, HEADING_WIDTH)
            .replace(/[ \t-\r]+$/, '')}`;
      });
    }
    yield* print({ changes, spans, heading });
  }
}

/** `first,last`. An empty span is named by the line before it. */
function range({ start, end }: Span): Bytes {
  return end > start + 1 ? `${start + 1},${end}` : String(end);
}

/** `first,count`. */
function countedRange({ start, end }: Span): Bytes {
  return end === start + 1 ? String(end) : `${Math.min(start + 1, end)},${end - start}`;
}

export function printNormal(printer: Printer, changes: readonly Change[]): Task<void> {
  return eachHunk(printer, changes, function* ({ spans: [deleted, inserted] }) {
    const command = isEmpty(deleted) ? 'a' : isEmpty(inserted) ? 'd' : 'c';
    printer.line(range(deleted) + command + range(inserted), 'range');
    yield* printer.lines(0, deleted, '< ', 'deleted');
    if (command === 'c') printer.line('---');
    yield* printer.lines(1, inserted, '> ', 'inserted');
  });
}

export function printUnified(printer: Printer, all: readonly Change[]): Task<void> {
  return eachHunk(printer, all, function* ({ changes, spans, heading }) {
    printer.line(printer.paint(`@@ -${countedRange(spans[0])} +${countedRange(spans[1])} @@`, 'range') + heading);
    let { start } = spans[0];
    for (const {
      spans: [deleted, inserted],
    } of changes) {
      yield* printer.lines(0, { start, end: deleted.start }, ' ');
      yield* printer.lines(0, deleted, '-', 'deleted');
      yield* printer.lines(1, inserted, '+', 'inserted');
      start = deleted.end;
    }
    yield* printer.lines(0, { start, end: spans[0].end }, ' ');
  });
}

function* printContextSide(printer: Printer, { changes, spans }: Hunk, side: number): Task<void> {
  const color = SIDE_COLORS[side];
  printer.line(side === 0 ? `*** ${range(spans[0])} ****` : `--- ${range(spans[1])} ----`, 'range');
  if (changes.every((change) => isEmpty(change.spans[side]))) return;
  let { start } = spans[side];
  for (const change of changes) {
    const own = change.spans[side];
    yield* printer.lines(side, { start, end: own.start }, '  ', color);
    yield* printer.lines(side, own, isEmpty(change.spans[1 - side]) ? `${'-+'[side]} ` : '! ', color);
    start = own.end;
  }
  yield* printer.lines(side, { start, end: spans[side].end }, '  ', color);
}

export function printContext(printer: Printer, changes: readonly Change[]): Task<void> {
  return eachHunk(printer, changes, function* (hunk) {
    printer.line(`***************${hunk.heading}`);
    for (const side of [0, 1]) yield* printContextSide(printer, hunk, side);
  });
}
