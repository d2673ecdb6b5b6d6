import type { Bytes } from '../../../../../grammar/bytes.ts';
import { spend } from '../../../../../grammar/effort.ts';

export interface Word {
  readonly text: Bytes;
  /** The columns between it and the next word. */
  readonly space: number;
  readonly endsSentence: boolean;
}

export interface Measure {
  readonly width: number;
  readonly goal: number;
  readonly firstIndent: number;
  readonly otherIndent: number;
}

/** Whether a word ends in a full stop or the like, before any closing brackets and quotes. */
export function hasStop(text: Bytes): boolean {
  return /[.?!][)\]'"]*$/.test(text);
}

// As in Knuth and Plass's "Breaking Paragraphs into Lines", the breaks with the least sum of costs win. The weights
// are those that give the breaks of GNU's fmt.
const Cost = {
  line: 70 ** 2,
  sentence: -(50 ** 2),
  abbreviation: 600 ** 2,
  punctuation: -(40 ** 2),
  bracket: -(40 ** 2),
};
const shortness = (columns: number): number => (10 * columns) ** 2;
const raggedness = (columns: number): number => shortness(columns) / 2;
const widow = ({ text }: Word): number => Math.trunc(200 ** 2 / (text.length + 2));
const orphan = ({ text }: Word): number => Math.trunc(150 ** 2 / (text.length + 2));

/** What it costs to start a line with this word. */
function breakCost(words: readonly Word[], index: number): number {
  const [word, before] = [words[index], words[index - 1] as Word | undefined];
  let cost = Cost.line;
  if (before && hasStop(before.text)) cost += before.endsSentence ? Cost.sentence : Cost.abbreviation;
  else if (before && /[!-/:-@[-`{-~]$/.test(before.text)) cost += Cost.punctuation;
  else if (before && index > 1 && words[index - 2].endsSentence) cost += widow(before);
  return cost + (/^[(['`"]/.test(word.text) ? Cost.bracket : word.endsSentence ? orphan(word) : 0);
}

/** Divides the words of a paragraph into lines. */
export function breakLines(words: readonly Word[], { width, goal, firstIndent, otherIndent }: Measure): Word[][] {
  const count = words.length;
  // For the best layout of the words from each index on: its cost, and the end and length of its first line.
  const [costs, ends, lengths] = [new Float64Array(count + 1), new Int32Array(count + 1), new Int32Array(count + 1)];
  for (let start = count - 1; start >= 0; start--) {
    let best = Infinity;
    let length = (start === 0 ? firstIndent : otherIndent) + words[start].text.length;
    for (let end = start + 1; ; end++) {
      let cost = costs[end];
      if (end < count) cost += shortness(goal - length) + (ends[end] < count ? raggedness(length - lengths[end]) : 0);
      if (cost < best) [best, ends[start], lengths[start]] = [cost, end, length];
      if (end === count || (length += words[end - 1].space + words[end].text.length) >= width) break;
    }
    spend(width);
    costs[start] = best + breakCost(words, start);
  }
  const lines: Word[][] = [];
  for (let start = 0; start < count; start = ends[start]) lines.push(words.slice(start, ends[start]));
  return lines;
}
