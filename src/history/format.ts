import type { Bytes } from '../../grammar/bytes.ts';
import { DEFAULT_DIALECT } from '../../grammar/dialect.ts';
import { spend } from '../../grammar/effort.ts';
import { splitText } from '../../grammar/long-text.ts';
import { isIncomplete } from '../../grammar/scan.ts';
import type { HistoryEntry } from '../state/history.ts';

// A history file is bash's: one command to a line, and a line such as `#1700000000` gives the time of the next.
// A command of several lines always has its time before it. It runs on until it is complete or the next time comes.

const TIME = /^#\d{9,}$/;
const DIALECT = { ...DEFAULT_DIALECT, extglob: true };
/** Looking for the end of a command takes quadratic time, so only so many lines are tried one by one. */
const SEARCHED = 200;

/** How many of the lines between two times belong to the first command. */
function firstCommandLength(lines: readonly Bytes[]): number {
  for (let count = 1; count < Math.min(lines.length, SEARCHED); count++) {
    if (!isIncomplete(`${lines.slice(0, count).join('\n')}\n`, DIALECT)) return count;
  }
  return lines.length <= SEARCHED || !isIncomplete(`${lines.join('\n')}\n`, DIALECT) ? lines.length : 1;
}

export function parseHistory(contents: Bytes): HistoryEntry[] {
  const lines = splitText(contents.replaceAll('\0', '').replace(/\n$/, ''), '\n');
  const entries: HistoryEntry[] = [];
  for (let index = 0; index < lines.length;) {
    let time: number | undefined;
    let length = 1;
    spend(30);
    if (TIME.test(lines[index])) {
      time = Number(lines[index++].slice(1));
      let end = index;
      while (end < lines.length && !TIME.test(lines[end])) end++;
      length = firstCommandLength(lines.slice(index, end));
    }
    const text = lines.slice(index, (index += length)).join('\n');
    if (text !== '') entries.push({ text, time });
  }
  return entries;
}

export function printHistory(entries: readonly HistoryEntry[], withTimes: boolean): Bytes {
  const print = ({ text, time }: HistoryEntry): Bytes => {
    const hasLines = text.includes('\n');
    if (time === undefined || !(withTimes || hasLines)) return `${text}\n`;
    // A command that was never finished would otherwise take in those that follow it.
    const end = hasLines && isIncomplete(`${text}\n`, DIALECT) ? `#${time}\n` : '';
    return `#${time}\n${text}\n${end}`;
  };
  return entries.map(print).join('');
}
