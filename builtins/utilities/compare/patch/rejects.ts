import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Side } from './headers.ts';
import { type Hunk, type HunkLine, sideOf } from './hunks.ts';

function line(mark: Bytes, text: Bytes): Bytes {
  return mark + text + (text.endsWith('\n') ? '' : '\n\\ No newline at end of file\n');
}

function unified(hunk: Hunk): Bytes {
  const range = (start: number, { length }: readonly Bytes[]): Bytes =>
    length === 1 ? `${start}` : `${length === 0 ? start - 1 : start},${length}`;
  const ranges = `-${range(hunk.oldStart, sideOf(hunk, '-'))} +${range(hunk.newStart, sideOf(hunk, '+'))}`;
  return `@@ ${ranges} @@${hunk.heading}\n${hunk.lines.map(({ mark, text }) => line(mark, text)).join('')}`;
}

/** Runs of shared lines, and runs of changes. */
function runsOf(lines: readonly HunkLine[]): HunkLine[][] {
  const runs: HunkLine[][] = [];
  lines.forEach((each, index) => {
    if (index === 0 || (each.mark === ' ') !== (lines[index - 1].mark === ' ')) runs.push([]);
    runs[runs.length - 1].push(each);
  });
  return runs;
}

function inContext(hunk: Hunk): Bytes {
  const half = (side: '-' | '+', start: number, opening: Bytes, closing: Bytes): Bytes => {
    const lines = runsOf(hunk.lines).flatMap((run) => {
      const isReplacement = run[0].mark !== run[run.length - 1].mark;
      return run.flatMap(({ mark, text }) =>
        mark === ' ' || mark === side ? line(`${isReplacement ? '!' : mark} `, text) : [],
      );
    });
    const range = lines.length === 0 ? 0 : lines.length === 1 ? start : `${start},${start + lines.length - 1}`;
    return `${opening} ${range} ${closing}\n${lines.join('')}`;
  };
  return `***************${hunk.heading}\n${half('-', hunk.oldStart, '***', '****')}${half('+', hunk.newStart, '---', '----')}`;
}

/** The hunks that did not fit, as a diff. */
export function formatRejects(hunks: readonly Hunk[], sides: readonly Side[], isUnified: boolean): Bytes {
  const marks = isUnified ? ['---', '+++'] : ['***', '---'];
  const labels = sides.map(
    ({ name = '/dev/null', time }, index) => `${marks[index]} ${name}${time ? `\t${time}` : ''}\n`,
  );
  return labels.join('') + hunks.map(isUnified ? unified : inContext).join('');
}
