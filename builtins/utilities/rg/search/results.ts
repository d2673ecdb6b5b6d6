import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Offsets } from '../../../../src/pattern/regex.ts';
import type { Step } from '../../../../src/runtime/step.ts';

/** A line to print. Under -U it is all the lines that some neighbouring matches touch. */
export interface Passage {
  /** With its line end, where it has one. */
  readonly text: Bytes;
  readonly number: number;
  readonly offset: number;
  readonly isSelected: boolean;
  /** Empty unless the reporter needs them. */
  readonly matches: readonly Offsets[];
}

/** What the search of one file, or of all, came to. */
export class Tally {
  /** The number of selected passages. */
  selected = 0;
  lines = 0;
  matches = 0;
  bytesSearched = 0;
  bytesPrinted = 0;
  milliseconds = 0;
  searches = 0;
  searchesWithMatch = 0;

  add(other: Tally): void {
    for (const key of Object.keys(this) as Exclude<keyof Tally, 'add'>[]) this[key] += other[key];
  }
}

/** The first NUL of a file, and whether the search gave up there. */
export interface BinarySign {
  readonly offset: number;
  readonly isAbandoned: boolean;
}

/** Prints the results in one of the formats. */
export interface Reporter {
  readonly needsMatches: boolean;
  begin(name: Bytes): void;
  /** Absent where no lines are printed. */
  print?(passage: Passage): Step<void>;
  end(tally: Tally, binary: BinarySign | undefined): void;
}

export function withoutLineEnd(text: Bytes, lineEnd: Bytes, isCrlf: boolean): Bytes {
  if (!text.endsWith(lineEnd)) return text;
  return text.slice(0, isCrlf && text.endsWith('\r\n') ? -2 : -1);
}
