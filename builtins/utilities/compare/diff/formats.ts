import type { Bytes } from '../../../../grammar/bytes.ts';
import { formatNumber, makeLayout } from '../../shared/c-format.ts';
import type { Pair } from '../operands.ts';
import type { Span } from './changes.ts';

// The language of `--line-format` and the group formats. What is not a directive stands for itself.

const CHARACTER = String.raw`c'(?:[^\\']|\\[0-7]{1,3})'`;
const NUMBER = String.raw`[-'0]*(?!0)\d*(?:\.\d*)?[doxX]`;
const LINE_DIRECTIVE = new RegExp(`%(?:[%lL]|${NUMBER}n|${CHARACTER})`, 'g');
const GROUP_TOKEN = new RegExp(
  String.raw`%(?:[%<>=]|${NUMBER}[eflmnEFLMN]|${CHARACTER}|\((\d+|[eflmnEFLMN])=(\d+|[eflmnEFLMN])\?)|[^]`,
  'g',
);

function formatted(directive: Bytes, value: number): Bytes {
  const [, flags, width, precision, conversion] = /^([-'0]*)(?!0)(\d*)(?:\.(\d*))?([doxX])/.exec(directive.slice(1))!;
  return formatNumber(value, conversion, makeLayout(flags, Number(width), Number(precision ?? -1)));
}

/** `%%` or `%c'x'`. */
function literal(directive: Bytes): Bytes {
  if (directive === '%%') return '%';
  return directive[3] === '\\' ? String.fromCharCode(parseInt(directive.slice(4), 8) & 0xff) : directive[3];
}

export function formatLine(format: Bytes, number: number, text: Bytes, ending: Bytes): Bytes {
  return format.replace(LINE_DIRECTIVE, (directive) => {
    if (directive === '%l' || directive === '%L') return directive === '%l' ? text : text + ending;
    return directive.endsWith('n') ? formatted(directive, number) : literal(directive);
  });
}

/** A small letter is about the old lines, and a capital about the new ones. */
function quantity(name: string, spans: Pair<Span>): number {
  if (/\d/.test(name)) return Number(name);
  const { start, end } = spans[name < 'a' ? 1 : 0];
  return { e: start, f: start + 1, l: end, m: end + 1, n: end - start }[name.toLowerCase()]!;
}

/** A text to print, or a place for the lines of the group. */
export type GroupPiece = Bytes | { readonly lines: '<' | '>' | '=' };

/** `%(A=B?THEN:ELSE)` may nest. */
export function* formatGroup(format: Bytes, spans: Pair<Span>): Iterable<GroupPiece> {
  const open: { holds: boolean; end: ':' | ')' }[] = [];
  for (const [token, left, right] of format.matchAll(GROUP_TOKEN)) {
    const inner = open.at(-1);
    if (left) open.push({ holds: quantity(left, spans) === quantity(right, spans), end: ':' });
    else if (token === ')' && inner?.end === ')') open.pop();
    else if (token === ':' && inner?.end === ':') Object.assign(inner, { holds: !inner.holds, end: ')' });
    else if (open.some(({ holds }) => !holds)) continue;
    else if (token.length === 1) yield token;
    else if (token[1] === '<' || token[1] === '>' || token[1] === '=') yield { lines: token[1] };
    else yield /[a-z]$/i.test(token) ? formatted(token, quantity(token.at(-1)!, spans)) : literal(token);
  }
}
