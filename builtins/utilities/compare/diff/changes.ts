import type { Bytes } from '../../../../grammar/bytes.ts';
import { demand } from '../../../../grammar/effort.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { both, type Pair } from '../operands.ts';
import { findEdits } from './edit-graph.ts';
import { linesToSetAside } from './set-aside.ts';
import { ignoresSpace, type Settings } from './settings.ts';
import { slideChanges } from './slide.ts';
import { eachLine, type Pacer, type Text } from './text.ts';

/** What the search takes for each line, in bytes. */
const LINE_SIZE = 40;

/** Lines from `start` up to `end`, counted from 0. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Change {
  /** What it deletes from the first file, and what it inserts from the second. */
  readonly spans: Pair<Span>;
  readonly isIgnorable: boolean;
}

export function isEmpty({ start, end }: Span): boolean {
  return start === end;
}

/** What is left of each text without the start and the end that they share. A change may slide into the margin. */
function differingSpans([a, b]: Pair<Text>, margin: number): Pair<Span> {
  const isSame = (x: number, y: number): boolean =>
    a.lines[x] === b.lines[y] && a.isIncomplete(x) === b.isIncomplete(y);
  const shortest = Math.min(a.lines.length, b.lines.length);
  let [head, tail] = [0, 0];
  while (head < shortest && isSame(head, head)) head++;
  head = Math.max(0, head - margin);
  while (head + tail < shortest && isSame(a.lines.length - tail - 1, b.lines.length - tail - 1)) tail++;
  return both([a, b], ({ lines }) => ({ start: head, end: lines.length - Math.max(0, tail - margin) }));
}

/** Gives each line a number, which is the same for lines that count as equal. */
function* classify(
  context: Pacer,
  { normalize, options }: Settings,
  text: Text,
  { start, end }: Span,
  classes: Map<Bytes, number>,
): Task<Int32Array> {
  const numbers = new Int32Array(end - start);
  yield* eachLine(context, start, end, (index) => {
    const line = normalize?.(text.lines[index]) ?? text.lines[index];
    const key = text.isIncomplete(index) && !ignoresSpace(options) ? `\n${line}` : line;
    let number = classes.get(key);
    if (number === undefined) classes.set(key, (number = classes.size));
    numbers[index - start] = number;
  });
  return numbers;
}

/** Non-zero for each line that is deleted or inserted. */
function* markChanges(
  context: Pacer,
  lines: Pair<Int32Array>,
  classCount: number,
  isMinimal: boolean,
): Task<Pair<Uint8Array>> {
  const changed = both(lines, (own, side) =>
    isMinimal ? new Uint8Array(own.length) : linesToSetAside(own, lines[1 - side], classCount),
  );
  const kept = both(lines, ({ length }) => new Int32Array(length));
  const counts = [0, 0];
  for (const side of [0, 1]) {
    yield* eachLine(context, 0, lines[side].length, (index) => {
      if (!changed[side][index]) kept[side][counts[side]++] = lines[side][index];
    });
  }
  const edits = yield* findEdits(
    context,
    both(kept, (own, side) => own.subarray(0, counts[side])),
    isMinimal,
  );
  for (const side of [0, 1]) {
    let next = 0;
    yield* eachLine(context, 0, lines[side].length, (index) => (changed[side][index] ||= edits[side][next++]));
  }
  for (const side of [0, 1]) slideChanges(lines[side], changed[side], changed[1 - side]);
  return changed;
}

function runEnd(changed: Uint8Array, start: number): number {
  const end = changed.indexOf(0, start);
  return end < 0 ? changed.length : end;
}

/** The changes that turn the first text into the second, in order. */
export function* findChanges(context: Pacer, settings: Settings, texts: Pair<Text>): Task<Change[]> {
  const { margin, isIgnorable, options } = settings;
  const [first, second] = differingSpans(texts, margin);
  demand(LINE_SIZE * (first.end - first.start + second.end - second.start));
  const classes = new Map<Bytes, number>();
  const lines = [
    yield* classify(context, settings, texts[0], first, classes),
    yield* classify(context, settings, texts[1], second, classes),
  ] as const;
  const changed = yield* markChanges(context, lines, classes.size, !!options.minimal);
  const changes: Change[] = [];
  for (let x = 0, y = 0; x < changed[0].length || y < changed[1].length; x++, y++) {
    if (!changed[0][x] && !changed[1][y]) continue;
    const spans = both([x, y], (from, side) => ({
      start: first.start + from,
      end: first.start + runEnd(changed[side], from),
    }));
    let counts = !isIgnorable;
    for (const side of counts ? [] : [0, 1]) {
      yield* eachLine(
        context,
        spans[side].start,
        spans[side].end,
        (index) => (counts ||= !isIgnorable!(texts[side].lines[index])),
      );
    }
    changes.push({ spans, isIgnorable: !counts });
    [x, y] = both(spans, ({ end }) => end - first.start);
    const pause = context.pace();
    if (pause) yield* pause;
  }
  return changes;
}
