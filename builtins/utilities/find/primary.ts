import type { Bytes } from '../../../grammar/bytes.ts';
import type { FileStatus } from '../../../src/runtime/host.ts';
import type { Step } from '../../../src/runtime/step.ts';
import { Failure } from '../shared/errors.ts';
import type { Entry } from '../shared/tree-walk.ts';
import type { Search } from './search.ts';

/** A compiled expression, or a part of one. */
export type Predicate = (entry: Entry) => Step<boolean>;

/** Reads the arguments of a test, action or option, and compiles it. An option gives nothing, and is always true. */
export type Primary = (words: Words, search: Search) => Predicate | void;

export type Primaries = Readonly<Record<string, Primary>>;

/** The words of an expression, from left to right. */
export class Words {
  /** The primary that is being read. */
  primary: Bytes = '';
  private index = 0;

  constructor(private readonly words: readonly Bytes[]) {}

  peek(): Bytes | undefined {
    return this.words.at(this.index);
  }

  get previous(): Bytes | undefined {
    return this.words[this.index - 1];
  }

  /** Takes the next word if it is one of these. */
  accept(...wanted: Bytes[]): boolean {
    const isWanted = wanted.includes(this.words[this.index]);
    if (isWanted) this.index++;
    return isWanted;
  }

  take(): Bytes {
    if (this.index === this.words.length) throw new Failure(`missing argument to \`${this.primary}'`);
    return this.words[this.index++];
  }

  /** The error for the word that was taken last. */
  invalid(): Failure {
    return new Failure(`invalid argument \`${this.previous}' to \`${this.primary}'`);
  }
}

/** A test of a file's status. It is false for a file that has none. */
export function onStatus(test: (status: FileStatus) => boolean): Predicate {
  return (entry) => {
    const status = entry.status();
    return status !== undefined && test(status);
  };
}
