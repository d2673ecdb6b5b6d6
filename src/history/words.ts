import type { Bytes } from '../../grammar/bytes.ts';
import { spend } from '../../grammar/effort.ts';

const OPERATOR = /\d*(?:[<>]&(?:\d+|-)?|<<[<-]?|>[>|]?(?!\()|<(?!\())|&>>?|&&|\|[|&]|;;|[;&|()]/y;
const QUOTED = /\\[^]?|'[^']*'?|"(?:\\[^]|[^"\\])*"?|`(?:\\[^]|[^`\\])*`?/y;
const OPENER = /[$<>@?*+!=]\(|\$\{/y;

function lengthAt(pattern: RegExp, text: Bytes, index: number): number {
  spend(10);
  pattern.lastIndex = index;
  return pattern.exec(text)?.[0].length ?? 0;
}

function wordEnd(text: Bytes, start: number): number {
  let index = start;
  for (let depth = 0; index < text.length;) {
    const opener = lengthAt(OPENER, text, index);
    if (opener > 0 || (depth > 0 && '({'.includes(text[index]))) depth++;
    else if (depth > 0 && ')}'.includes(text[index])) depth--;
    else if (depth === 0 && ' \t\n;&|()<>'.includes(text[index])) break;
    index += opener || lengthAt(QUOTED, text, index) || 1;
  }
  return index;
}

/** Splits an entry into the words and operators that `!$` and the like count. It need not be valid syntax. */
export function historyWords(text: Bytes): Bytes[] {
  const words: Bytes[] = [];
  for (let index = 0; index < text.length;) {
    const end = index + lengthAt(OPERATOR, text, index);
    const word = text.slice(index, end > index ? end : wordEnd(text, index));
    if (word !== '') words.push(word);
    index += word.length || 1;
  }
  return words;
}
