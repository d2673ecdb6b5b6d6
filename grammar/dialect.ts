import type { Bytes } from './bytes.ts';
import type { Mode } from './lexer.ts';
import type { Token } from './tokens.ts';

/** The shell settings that change how text is read. They are consulted as each command is parsed. */
export interface Dialect {
  readonly extglob: boolean;
  readonly posix: boolean;
  readonly utf8: boolean;
  /** The trees of functions may be left for their first use. The text must be all there, and `alias` unset. */
  readonly defers?: boolean;
  /** `#` is an ordinary character, as at a prompt without `interactive_comments`. */
  readonly lacksComments?: boolean;
  alias?(this: void, name: Bytes): Bytes | undefined;
  warn?(this: void, message: Bytes, line: number): void;
  /** Is shown each token, with the place in the grammar where it was read. */
  observe?(token: Token, mode: Mode): void;
}

export const DEFAULT_DIALECT: Dialect = { extglob: true, posix: false, utf8: true };
