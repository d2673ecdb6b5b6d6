import type { Word } from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { foresee } from '../../grammar/effort.ts';
import { foreseeRescans } from '../../grammar/long-text.ts';
import { escapeRegex } from '../pattern/regex-syntax.ts';
import { chain } from '../runtime/step.ts';
import { type Getter, remembering } from './parameters/getter.ts';
import { compileText } from './text.ts';

/** Marks a quoted character until it is known whether that stands in a bracket. Shell text never holds this one. */
const MARK = '\0';
const BRACKET_OR_MARKED = /\0([^])|\\[^\0]|\[\^?\]?(?:\[:\w+:\]|\0[^]|[^\]])*\]/g;

function mark(text: Bytes): Bytes {
  foresee(20 * text.length);
  return text.replace(/[\\.[\]()*+?{|^$]/g, `${MARK}$&`);
}

/** Compiles the right side of `=~`. Quoted text matches itself, and a backslash would be a member inside a bracket. */
export function compileRegexWord(word: Word): Getter<Bytes> {
  return chain(
    compileText(word, { escape: mark }),
    remembering((_, text) => {
      if (!text.includes(MARK)) return text;
      foreseeRescans(text, '[');
      return text
        .replace(BRACKET_OR_MARKED, (whole, quoted?: string) => (quoted ? escapeRegex(quoted) : whole))
        .replaceAll(MARK, '');
    }),
  );
}
