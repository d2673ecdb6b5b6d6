import type { Bytes } from '../../../grammar/bytes.ts';
import type { Regex } from '../../../src/pattern/regex.ts';
import type { Replacement } from './replacement.ts';

/** What the options say about the language of a script. */
export interface Dialect {
  readonly extended: boolean;
  readonly utf8: boolean;
  readonly lineEnd: '\n' | '\0';
  /** GNU's additions are off. */
  readonly posix: boolean;
  /** They are on, but POSIX's rule holds where the two conflict. `posix` implies this. */
  readonly posixlyCorrect?: boolean;
  /** Commands that read, write or run anything are errors. */
  readonly sandbox: boolean;
}

export type Address =
  | { readonly type: 'line'; readonly number: number }
  /** `first~step` */
  | { readonly type: 'every'; readonly first: number; readonly step: number }
  | { readonly type: 'last' }
  /** Without an expression it stands for the last one that was used. */
  | { readonly type: 'match'; readonly regex: Regex | undefined }
  /** `+count` and `~count`, which only end a range. */
  | { readonly type: 'following' | 'multiple'; readonly count: number };

export interface Substitution {
  readonly regex: Regex | undefined;
  readonly replacement: Replacement;
  /** The first match to replace, counted from 1. */
  readonly occurrence: number;
  readonly global: boolean;
  readonly evaluates: boolean;
  readonly printsCommand: boolean;
  readonly prints: boolean;
}

/** All commands have one shape, which keeps the loop that runs them fast. */
export class Command {
  name: string = '';
  from: Address | undefined = undefined;
  to: Address | undefined = undefined;
  negated = false;
  /** The text, label, file name or shell command. */
  text: Bytes = '';
  /** The exit status, the line length, or the index of the command to jump to. -1 where it is not given. */
  number = -1;
  substitution: Substitution | undefined = undefined;
  translation: ((text: Bytes) => Bytes) | undefined = undefined;
}
