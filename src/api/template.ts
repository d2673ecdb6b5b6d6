import type { Literal, Quoted, Redirection, Span, Word } from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { DEFAULT_DIALECT } from '../../grammar/dialect.ts';
import { parse, parseWord } from '../../grammar/parse.ts';
import { type Node, walk } from '../../grammar/walk.ts';
import { isInputRun, type Use, useAt } from './template-places.ts';
import { toBytes, toWord } from './text.ts';

// A template is parsed with a mark in the place of each value. The tree shows how each mark is quoted and used, and the
// value then goes in as a `$'...'` of letters, digits and escapes, which holds nothing that any context reads as syntax.

const SIGN = '\x1f';
/** With the dollar sign or backslash before it, which would otherwise act on what replaces the mark. */
const MARK = /([$\\]?)\x1f(\d+)\x1f/g;
const LONE_MARK = /^(["']?)\x1f(\d+)\x1f\1$/;
const INTEGER = /^(?:0|-?[1-9]\d*)$/;
const JS_ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t' };

type Value = Bytes | readonly Bytes[];

interface Edit extends Span {
  readonly text: Bytes;
}

function literal(value: Bytes): Bytes {
  return `$'${value.replace(/[^\w./-]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, '0')}`)}'`;
}

function convert(value: unknown, what: string): Bytes {
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  if (typeof value === 'string' || ArrayBuffer.isView(value)) return toWord(value as string, what);
  throw new TypeError(
    `${what} must be a string, a number, bytes or an array of those, not ${value === null ? 'null' : typeof value}`,
  );
}

function refuse(index: number, reason: string): never {
  throw new TypeError(`value ${index + 1} of the template ${reason}`);
}

/** In a here-document, `$'...'` is read only in a command, a pattern or a replacement. */
function isDocumentText(ancestors: readonly Node[]): boolean {
  return ancestors.every(
    (node) =>
      node.type === 'Word' ||
      node.type === 'DoubleQuoted' ||
      (node.type === 'Parameter' && node.operation?.type === 'Default'),
  );
}

class Filler {
  readonly placed = new Set<number>();

  constructor(private readonly values: readonly Value[]) {}

  fill(source: Bytes, root: Node): Bytes {
    const edits: Edit[] = [];
    walk(root, (node, ancestors) => {
      if (node.type === 'Redirection' && node.hereDocument) edits.push(...this.fillDocument(node, ancestors));
      if (node.type === 'Literal' || node.type === 'Quoted') edits.push(...this.fillPart(source, node, ancestors));
    });
    return edits
      .sort((a, b) => b.start - a.start)
      .reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), source);
  }

  /** A quoted here-document becomes an unquoted one whose own text is escaped. */
  private fillDocument(redirection: Redirection, ancestors: readonly Node[]): Edit[] {
    const { target, hereDocument } = redirection;
    const { body, quoted, start, end } = hereDocument!;
    if (!body.includes(SIGN) || target.text.includes(SIGN)) return [];
    if (isInputRun([...ancestors, redirection])) this.itemsFor(Number(body.split(SIGN)[1]), 'code');
    const source = quoted ? body.replace(/[$`\\]/g, '\\$&') : body;
    const filled = this.fill(source, parseWord(source, 'here', DEFAULT_DIALECT));
    let delimiter = 'END';
    while (filled.includes(delimiter)) delimiter += '_';
    return [
      { start: target.start, end: target.end, text: delimiter },
      { start, end, text: `${filled}${delimiter}\n` },
    ];
  }

  private fillPart(source: Bytes, part: Literal | Quoted, ancestors: readonly Node[]): Edit[] {
    const written = source.slice(part.start, part.end);
    const word = ancestors.findLast((node): node is Word => node.type === 'Word')!;
    const opener =
      part.type === 'Quoted' ? /^\$?'|/.exec(written)![0] : ancestors.at(-1)!.type === 'DoubleQuoted' ? '"' : '';
    return [...written.matchAll(MARK)].map((match): Edit => {
      const [whole, before, digits] = match;
      const [index, start] = [Number(digits), part.start + match.index];
      const end = start + whole.length;
      const isSubscript =
        /^\w*\[[^\]]*$/.test(source.slice(word.start, start)) && /^[^[]*\]\+?=/.test(source.slice(end, word.end));
      const given = useAt(ancestors, ({ text }) => LONE_MARK.test(text));
      const items = this.itemsFor(index, isSubscript && given !== 'code' ? 'number' : given);
      this.placed.add(index);
      if (items.length === 0 && LONE_MARK.test(word.text))
        return { start: word.start, end: word.end, text: '${0:0:0}' };
      if (before === '\\' && opener === "$'") refuse(index, 'cannot follow a backslash');
      const isBound =
        opener === '' && INTEGER.test(items.join()) && (source.endsWith('..', start) || source.startsWith('..', end));
      if (given === 'number' || isBound) return { start, end, text: before.replace(/./, '\\$&') + items[0] };
      const kept = before === '' || opener.endsWith("'") ? before : `\\${before}`;
      const words = items.map(literal).join(' ');
      // `$0` is always set, and `*` matches all of it.
      const text = isDocumentText(ancestors) ? `\${0/*/${words}}` : opener.slice(-1) + words + opener;
      return { start, end, text: kept + text };
    });
  }

  private itemsFor(index: number, use: Use): readonly Bytes[] {
    const items = [this.values[index]].flat();
    if (use === 'code') refuse(index, 'would be read as code or as a name there; pass it as an argument or a variable');
    if (use === 'expanded' && /[$`]|[<>]\(/.test(items.join(' ')))
      refuse(index, 'would be expanded again there, so it cannot hold a dollar sign or a substitution');
    if (use === 'number' && !INTEGER.test(items.join(' ')))
      refuse(index, 'is evaluated there, so it must be an integer');
    if (use === 'target' && items.length !== 1) refuse(index, 'is the target of a redirection, so it must be one word');
    return use === 'fields' ? items : [items.join(' ')];
  }
}

/** `\\`, `\n`, `\t`, `\$` and an escaped backquote are JavaScript's. Any other backslash is left for the shell. */
export function piecesOf(template: TemplateStringsArray): Bytes[] {
  const pieces = template.raw?.map((raw) =>
    raw.replace(/\\([\\nt$`])/g, (_, sign: string) => JS_ESCAPES[sign] ?? sign),
  );
  return (pieces ?? template).map((piece) => toBytes(piece, 'the template'));
}

/** The script for a template, and the values that are in it. Throws a `TypeError` for a value that has no safe form. */
export function fillTemplate(
  template: TemplateStringsArray,
  given: readonly unknown[],
): { script: Bytes; values: Bytes[] } {
  const pieces = piecesOf(template);
  if (pieces.length !== given.length + 1) throw new TypeError('$ is a template tag: write $`command`');
  if (given.length === 0) return { script: pieces[0], values: [] };
  if (pieces.some((piece) => piece.includes(SIGN))) throw new TypeError('a template cannot hold the character U+001F');
  const values = given.map((value, index): Value => {
    const what = `value ${index + 1} of the template`;
    return Array.isArray(value) ? value.map((item) => convert(item, what)) : convert(value, what);
  });
  const source = pieces.reduce((text, piece, index) => `${text}${SIGN}${index - 1}${SIGN}${piece}`);
  const filler = new Filler(values);
  const script = filler.fill(source, parse(source));
  const lost = values.findIndex((_, index) => !filler.placed.has(index));
  if (lost >= 0) refuse(lost, 'is where no value can be: in a comment, a name or backquotes, or after a backslash');
  return { script, values: values.flat() };
}
