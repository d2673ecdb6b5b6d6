import type { Bytes } from '../../../grammar/bytes.ts';

/** The bytes that GNU's find and xargs put on one command line. */
export const USUAL_LIMIT = 128 * 1024;

/** Each word takes a terminating NUL as well. */
export function sizeOfWords(words: readonly Bytes[]): number {
  return words.reduce((size, word) => size + word.length + 1, 0);
}

/** A command that gathers arguments up to a size. */
export class CommandLine {
  /** The bytes that the command's own words leave for arguments. */
  readonly room: number;
  private gathered: Bytes[] = [];
  private used = 0;

  constructor(
    private readonly words: readonly Bytes[],
    limit: number = USUAL_LIMIT,
  ) {
    this.room = limit - sizeOfWords(words);
  }

  get count(): number {
    return this.gathered.length;
  }

  fits(argument: Bytes): boolean {
    return this.used + argument.length < this.room;
  }

  add(argument: Bytes): void {
    this.gathered.push(argument);
    this.used += argument.length + 1;
  }

  /** The whole command. Gathering starts afresh. */
  take(): Bytes[] {
    const argv = this.words.concat(this.gathered);
    this.gathered = [];
    this.used = 0;
    return argv;
  }
}
