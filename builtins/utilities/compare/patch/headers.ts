import type { Bytes } from '../../../../grammar/bytes.ts';
import { CONTEXT_START, NORMAL_START, type Style, UNIFIED_START } from './hunks.ts';
import type { PatchText } from './patch-text.ts';

/** What a diff says of the file before or after it. */
export interface Side {
  /** As it is written. Undefined for /dev/null. */
  name?: Bytes;
  time?: Bytes;
  /** With the bits that tell its kind, as Git gives it. */
  mode?: number;
  /** Its first range is empty and at the start, so it has no lines. */
  isEmpty?: boolean;
  isAbsent?: boolean;
}

export interface Header {
  readonly old: Side;
  readonly new: Side;
  /** From a line `Index: NAME`. */
  index?: Bytes;
  /** Undefined where no hunks follow. */
  style?: Style;
  isGit?: boolean;
  isBinary?: boolean;
  move?: 'renamed' | 'copied';
}

const ESCAPES: Readonly<Record<string, Bytes>> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const QUOTED = /"(?:[^"\\]|\\.)*"/.source;
/** `diff -N` dates a missing file to the epoch, in any time zone. */
const EPOCH =
  /^(?:1970-01-01|1969-12-31) \d\d:[034][05]:00(?:\.0+)?(?: |$)|^(?:Thu Jan +1|Wed Dec 31) \d\d:[034][05]:00 19(?:70|69)/;

function unquoted(name: Bytes): Bytes {
  if (name[0] !== '"') return name;
  return name
    .slice(1, -1)
    .replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
      code.length > 1 ? String.fromCharCode(parseInt(code, 8)) : (ESCAPES[code] ?? code),
    );
}

/** A name can hold blanks only where it is quoted, or a tab follows it. */
function parseLabel(label: Bytes): Side {
  const [, written = '', time] = new RegExp(`^\\s*(?:(${QUOTED}|[^\t]*[^\t ](?= *\t)|\\S+)\\s*(.*))?`).exec(label)!;
  const name = unquoted(written);
  return {
    name: name === '/dev/null' || name === '' ? undefined : name,
    time,
    isAbsent: name === '/dev/null' || EPOCH.test(time ?? ''),
  };
}

/** The two names of `diff --git`. Where they have blanks they are alike, so the middle divides them. */
function gitNames(text: Bytes): Bytes[] {
  const words = text.match(new RegExp(`${QUOTED}|\\S+`, 'g')) ?? [];
  const middle = (text.length - 1) / 2;
  return words.length === 2
    ? words.map(unquoted)
    : text[middle] === ' '
      ? [text.slice(0, middle), text.slice(middle + 1)]
      : [];
}

/** Says whether the line is one of those that Git adds, and that asks for a change. */
function readGitLine(header: Header, line: Bytes): boolean {
  const [, side, isWhole, mode] = /^(old|new|deleted)( file)? mode (\d+)/.exec(line) ?? [];
  const [, action, direction, name] = /^(rename|copy) (from|to) (.*)/.exec(line) ?? [];
  const [, sharedMode] = /^index \S+ (\d+)/.exec(line) ?? [];
  if (sharedMode) header.old.mode = header.new.mode = parseInt(sharedMode, 8);
  if (mode) header[side === 'new' ? 'new' : 'old'].mode = parseInt(mode, 8);
  if (isWhole) Object.assign(header[side === 'new' ? 'old' : 'new'], { isAbsent: true, isEmpty: true });
  if (action) header.move = action === 'copy' ? 'copied' : 'renamed';
  if (action) header[direction === 'from' ? 'old' : 'new'].name ??= `./${unquoted(name)}`;
  if (/^(?:GIT binary patch|Binary files .* differ)/.test(line)) header.isBinary = true;
  return Boolean(mode || action || header.isBinary);
}

/** The style of the hunk that starts at a line, and whether each of its sides starts at line 0. */
function hunkAt(line: Bytes, next: Bytes): [Style, boolean, boolean] | undefined {
  const [, oldFirst, , newFirst] = UNIFIED_START.exec(line) ?? [];
  if (line.startsWith('@@ -')) return ['unified', oldFirst === '0', newFirst === '0'];
  if (CONTEXT_START.test(line) && /^\*\*\* \d/.test(next)) return ['context', next.startsWith('*** 0 '), false];
  return NORMAL_START.test(line) && /^[<>]\s/.test(next) ? ['normal', false, false] : undefined;
}

function widthOf(blanks: Bytes): number {
  return [...blanks].reduce((column, blank) => column + (blank === '\t' ? 8 - (column % 8) : 1), 0);
}

/** Passes over text up to the next hunk, or to the end of a change that Git describes without one. */
export function readHeader(source: PatchText, wanted: Style | undefined, keepsReturns: boolean): Header | undefined {
  let header: Header = { old: {}, new: {} };
  let [labels, asksForChange, hasReturns] = [[] as Side[], false, false];
  [source.indent, source.stripsReturns] = [0, false];
  for (let whole; (whole = source.peek()) !== undefined; source.take()) {
    const [blanks] = /^[ \t]*/.exec(whole)!;
    const line = whole.slice(blanks.length);
    const [style, isOldEmpty, isNewEmpty] = hunkAt(line, source.peek(1)?.replace(/^[ \t]*/, '') ?? '') ?? [];
    if (style && style === (wanted ?? style)) {
      [source.indent, source.stripsReturns] = [
        widthOf(blanks),
        !keepsReturns && (labels.length > 0 ? hasReturns : line.endsWith('\r\n')),
      ];
      const [before, after] = [labels.at(-2), labels.at(-1)];
      const isEmptied =
        isNewEmpty ||
        (style === 'context' &&
          source.lines[source.position + 2 + emptiedLength(source)]?.trimStart().startsWith('--- 0 '));
      Object.assign(header.old, before, {
        isEmpty: isOldEmpty,
        isAbsent: isOldEmpty && (before?.isAbsent || header.old.isAbsent),
      });
      Object.assign(header.new, after, {
        isEmpty: isEmptied,
        isAbsent: isEmptied && (after?.isAbsent || header.new.isAbsent),
      });
      return { ...header, style };
    }
    if (line.startsWith('diff --git ')) {
      if (asksForChange) return header;
      const [from, to] = gitNames(line.slice(11).trimEnd());
      [header, labels] = [{ old: { name: from }, new: { name: to }, isGit: true }, []];
    } else if (/^(?:---|\+\+\+|\*\*\*) /.test(line))
      [labels, hasReturns] = [[...labels.slice(-1), parseLabel(line.slice(4))], line.endsWith('\r\n')];
    else if (line.startsWith('Index:')) header.index = line.slice(6).trim();
    else if (header.isGit && readGitLine(header, line)) asksForChange = true;
    // What follows a diff of Git's is the next message, or a signature.
    else if (asksForChange && /^(?:-- ?|From .*)\r?\n/.test(line)) return header;
  }
  return asksForChange ? header : undefined;
}

/** How many lines the old half of the context hunk that is next would have, if it removed all of them. */
function emptiedLength(source: PatchText): number {
  const [, count = '1'] = /^\*\*\* 1(?:,(\d+))? /.exec(source.peek(1) ?? '') ?? [];
  return Number(count) + (source.peek(2 + Number(count))?.startsWith('\\') ? 1 : 0);
}
