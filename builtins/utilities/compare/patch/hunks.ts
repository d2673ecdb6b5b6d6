import type { Bytes } from '../../../../grammar/bytes.ts';
import { Failure } from '../../shared/errors.ts';
import type { PatchText } from './patch-text.ts';

export type Style = 'unified' | 'context' | 'normal';

export interface HunkLine {
  readonly mark: ' ' | '-' | '+';
  readonly text: Bytes;
}

export interface Hunk {
  /** The numbers of its first lines, from 1. A side without lines has that of the line that would follow. */
  readonly oldStart: number;
  readonly newStart: number;
  readonly lines: readonly HunkLine[];
  /** What stood after the ranges, such as a function's name. */
  readonly heading: Bytes;
}

export const UNIFIED_START = /^@@ -(\d+)(?:,(\d+))? ?\+(\d+)(?:,(\d+))? ?@@?(.*)/;
export const CONTEXT_START = /^\*{8,}(.*)/;
export const NORMAL_START = /^(\d+)(?:,(\d+))?([acd])(\d+)(?:,(\d+))?\r?\n/;

export function sideOf({ lines }: Hunk, side: '-' | '+'): Bytes[] {
  return lines.filter(({ mark }) => mark === ' ' || mark === side).map(({ text }) => text);
}

/** In each run of changes, the lines that go come before those that come. */
function ordered(lines: readonly HunkLine[]): HunkLine[] {
  const result: HunkLine[] = [];
  const added: HunkLine[] = [];
  for (const line of lines) {
    if (line.mark === ' ') for (const waiting of added.splice(0)) result.push(waiting);
    (line.mark === '+' ? added : result).push(line);
  }
  return result.concat(added);
}

export function reversed({ oldStart, newStart, lines, heading }: Hunk): Hunk {
  const opposite = { ' ': ' ', '-': '+', '+': '-' } as const;
  return {
    oldStart: newStart,
    newStart: oldStart,
    heading,
    lines: ordered(lines.map(({ mark, text }) => ({ mark: opposite[mark], text }))),
  };
}

/** The text of the line just taken, without its newline if a note follows that the file has none. */
function content(source: PatchText, text: Bytes): Bytes {
  if (!text.endsWith('\n')) source.malformed();
  return source.match(/^\\/) ? text.slice(0, -1) : text;
}

function readUnified(source: PatchText): Hunk | undefined {
  if (!source.peek()?.startsWith('@@ -')) return undefined;
  const [, oldFirst, oldCount = '1', newFirst, newCount = '1', heading] =
    UNIFIED_START.exec(source.take()!) ?? source.malformed();
  const lines: HunkLine[] = [];
  for (let [olds, news] = [Number(oldCount), Number(newCount)]; olds + news > 0;) {
    // Editors and mailers drop blank lines at the end, and the blank that starts a line of context.
    const line = source.take() ?? (olds === news && olds <= 3 ? '\n' : undefined);
    if (line === undefined) throw new Failure('**** unexpected end of file in patch');
    const [mark, text] = /^(?:\r?\n|\t)/.test(line) ? [' ', line] : [line[0], line.slice(1)];
    if (mark !== ' ' && mark !== '-' && mark !== '+') return source.malformed();
    if ((mark !== '+' && --olds < 0) || (mark !== '-' && --news < 0)) source.malformed();
    lines.push({ mark, text: content(source, text) });
  }
  if (lines.every(({ mark }) => mark === ' ')) source.malformed();
  const start = (first: string, count: string): number => Number(first) + (Number(count) === 0 ? 1 : 0);
  return { oldStart: start(oldFirst, oldCount), newStart: start(newFirst, newCount), lines: ordered(lines), heading };
}

/** One half of a context hunk. A half that has no changes is left out, apart from its range. */
function readHalf(
  source: PatchText,
  range: RegExp,
  marks: RegExp,
): { first: number; lines: { isShared: boolean; text: Bytes }[] } {
  const [, first, last] = range.exec(source.take() ?? '') ?? source.malformed();
  const lines: { isShared: boolean; text: Bytes }[] = [];
  while (
    lines.length <= Number(last ?? first) - Number(first) &&
    (marks.test(source.peek() ?? '') || (lines.length > 0 && source.peek() === '\n'))
  ) {
    const line = source.take()!;
    lines.push({ isShared: /^\s/.test(line), text: content(source, line.slice(2) || '\n') });
  }
  if (lines.length > 0 && lines.length !== Number(last ?? first) - Number(first) + 1) source.malformed();
  return { first: Number(first), lines };
}

function readContext(source: PatchText): Hunk | undefined {
  const heading = source.match(CONTEXT_START)?.[1];
  if (heading === undefined) return undefined;
  const before = readHalf(source, /^\*\*\* (\d+)(?:,(\d+))?/, /^[ !-][ \t\n]/);
  const after = readHalf(source, /^--- (\d+)(?:,(\d+))?/, /^[ !+][ \t\n]/);
  const [olds, news] = [
    [before, after],
    [after, before],
  ].map(([own, other]) => (own.lines.length > 0 ? own.lines : other.lines.filter(({ isShared }) => isShared)));
  const lines: HunkLine[] = [];
  for (let [old, fresh] = [0, 0]; old < olds.length || fresh < news.length;) {
    if (olds.at(old)?.isShared === false) lines.push({ mark: '-', text: olds[old++].text });
    else if (news.at(fresh)?.isShared === false) lines.push({ mark: '+', text: news[fresh++].text });
    else if (old === olds.length || fresh++ === news.length) source.malformed();
    else lines.push({ mark: ' ', text: olds[old++].text });
  }
  return {
    oldStart: before.first + (olds.length === 0 ? 1 : 0),
    newStart: after.first + (news.length === 0 ? 1 : 0),
    lines,
    heading,
  };
}

function readNormal(source: PatchText): Hunk | undefined {
  const [header, oldFirst, oldLast = oldFirst, action, newFirst, newLast = newFirst] = source.match(NORMAL_START) ?? [];
  if (header === undefined) return undefined;
  const lines: HunkLine[] = [];
  const read = (mark: '-' | '+', start: RegExp, count: number): void => {
    for (let left = count; left > 0; left--) {
      const line = source.take() ?? '';
      if (!start.test(line)) source.malformed();
      lines.push({ mark, text: content(source, line.slice(2) || '\n') });
    }
  };
  if (action !== 'a') read('-', /^<\s/, Number(oldLast) - Number(oldFirst) + 1);
  if (action === 'c' && !source.take()?.startsWith('---')) source.malformed();
  if (action !== 'd') read('+', /^>\s/, Number(newLast) - Number(newFirst) + 1);
  return {
    oldStart: Number(oldFirst) + (action === 'a' ? 1 : 0),
    newStart: Number(newFirst) + (action === 'd' ? 1 : 0),
    lines,
    heading: '',
  };
}

const READERS = { unified: readUnified, context: readContext, normal: readNormal };

/** Reads the hunks for one file. Throws a `Failure` where one is malformed. */
export function readHunks(source: PatchText, style: Style): Hunk[] {
  const hunks: Hunk[] = [];
  for (let hunk; (hunk = READERS[style](source));) hunks.push(hunk);
  return hunks;
}
