import type { Bytes } from '../../grammar/bytes.ts';
import type { Shell } from '../runtime/shell.ts';
import type { Step } from '../runtime/step.ts';

/** `literal` text can be a pattern, `expanded` text is also split into fields, and `quoted` text is neither. */
export type Role = 'literal' | 'expanded' | 'quoted';

/** Receives a word's expansion piece by piece, and makes either fields or one text of it. */
export interface Sink {
  add(text: Bytes, role: Role): void;
  /** The items of `$@` or, with `star`, of `$*`. */
  addList(items: readonly Bytes[], star: boolean, quoted: boolean): void;
  /** These enclose double quotes, which make a field even when they are empty, unless `$@` was. */
  openQuotes(): void;
  closeQuotes(): void;
  /** The quotes make a field after all. */
  keepField(): void;
}

export type Emitter = (shell: Shell, sink: Sink) => Step<void>;

/** A compiled part of a word. Most give one text, which lets common words do without a sink. */
export type Piece =
  | { kind: 'constant'; role: Role; text: Bytes }
  | { kind: 'scalar'; role: Role; get: (shell: Shell) => Step<Bytes> }
  | {
      kind: 'emitter';
      emit: Emitter;
      /** What it comes to where the word is one text and quoting makes no difference. */
      text?: (shell: Shell) => Step<Bytes>;
      /** Its fields, where it is a whole word such as `"$@"`. */
      items?: (shell: Shell) => readonly Bytes[];
    };

/** Where a part stands. */
export interface Context {
  /** The role of its literal text. */
  readonly role: Role;
  /** `assignment` also expands a tilde after each colon, and `argument` does so after the first `=`. */
  readonly tilde: 'none' | 'word' | 'assignment' | 'argument';
}
