import type { Bytes } from '../../../../grammar/bytes.ts';
import { demand, foresee } from '../../../../grammar/effort.ts';
import { replaceEach } from '../../../../grammar/long-text.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import type { Context } from '../../shared/context.ts';
import { utility } from '../../shared/define.ts';
import { parseTabStops, type TabStops } from './tab-stops.ts';

const TABS = {
  short: 't',
  long: 'tabs',
  value: 'LIST',
  help: 'the distance between tab stops, or their columns; also -LIST',
} as const;
const OBSOLETE_TABS = /^-\d[\d,]*$/;

/** Gives what takes the place of some blanks that start at a column, and the column after them. */
type Conversion = (blanks: Bytes, column: number, startsLine: boolean) => [Bytes, number];

function columnAfter(text: Bytes, start: number): number {
  if (!text.includes('\b')) return start + text.length;
  foresee(5 * text.length);
  return [...text].reduce((column, byte) => (byte === '\b' ? Math.max(0, column - 1) : column + 1), start);
}

function convertLine(line: Bytes, blanks: RegExp, convert: Conversion): Bytes {
  let [column, end] = [0, 0];
  return replaceEach(line, blanks, ({ 0: run, index: at }) => {
    foresee(20 + 2 * run.length);
    const [text, next] = convert(run, columnAfter(line.slice(end, at), column), at === 0);
    [column, end] = [next, at + run.length];
    return text;
  });
}

/** Converts each match of `blanks`. A line that one file leaves open goes on in the next. */
function* convertFiles(context: Context, operands: readonly Bytes[], blanks: RegExp, convert: Conversion): Task<void> {
  let open = '';
  yield* context.eachInput(operands, function* (input) {
    for (let lines; (lines = yield* input.lines());) {
      lines[0] = open + lines[0];
      open = input.unterminated ? lines.pop()! : '';
      for (const line of lines) context.stdout.write(`${convertLine(line, blanks, convert)}\n`);
    }
  });
  context.stdout.write(convertLine(open, blanks, convert));
}

/** Past the last stop, a tab is one space. */
function toSpaces(stops: TabStops): Conversion {
  return (blanks, start) => {
    let column = start;
    for (const blank of blanks) column = (blank === '\t' && stops(column)) || column + 1;
    demand(column);
    return [' '.repeat(column - start), column];
  };
}

/** Blanks past the last stop stay as they are, and so does a single space between words. */
function toTabs(stops: TabStops): Conversion {
  return (blanks, start, startsLine) => {
    let [column, tabs, used] = [start, 0, 0];
    for (let index = 0, stop; index < blanks.length && (stop = stops(column)); index++) {
      column = blanks[index] === '\t' ? stop : column + 1;
      if (column === stop) [tabs, used] = [tabs + 1, index + 1];
    }
    const isLoneSpace = !startsLine && used === 1 && blanks[0] === ' ' && (blanks.length === 1 || !stops(start + 1));
    return [isLoneSpace ? blanks : '\t'.repeat(tabs) + blanks.slice(used), column];
  };
}

function stopsIn(given: readonly { readonly key: string; readonly value: Bytes }[]): TabStops {
  return parseTabStops(given.filter(({ key }) => key === 'tabs').map(({ value }) => value));
}

export const expand = utility({
  summary: 'turn tabs into spaces',
  operands: '[FILE]...',
  options: { tabs: TABS, initial: { short: 'i', long: 'initial', help: 'only at the start of a line' } },
  rewrite: (arg) => (OBSOLETE_TABS.test(arg) ? [`-t${arg.slice(1)}`] : undefined),
  run: ({ options, given, operands }, context) =>
    convertFiles(context, operands, options.initial ? /^[ \t]+/g : /\t+/g, toSpaces(stopsIn(given))),
});

export const unexpand = utility({
  summary: 'turn the spaces at the start of each line into tabs',
  operands: '[FILE]...',
  options: {
    tabs: { ...TABS, help: `${TABS.help}; -t implies -a` },
    all: { short: 'a', long: 'all', help: 'anywhere in a line' },
    firstOnly: { long: 'first-only', help: 'only at the start of a line, despite -a and -t' },
  },
  // The obsolete form does not imply -a. A comma in front, which a list ignores, tells it apart.
  rewrite: (arg) => (OBSOLETE_TABS.test(arg) ? [`-t,${arg.slice(1)}`] : undefined),
  run({ options, given, operands }, context) {
    const isAll = !options.firstOnly && given.some(({ key, value }) => key === 'all' || value[0] !== ',');
    return convertFiles(context, operands, isAll ? /[ \t]+/g : /^[ \t]+/g, toTabs(stopsIn(given)));
  },
});
