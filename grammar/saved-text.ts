import { type Bytes, encode } from './bytes.ts';
import { DEFAULT_DIALECT } from './dialect.ts';
import { ShellSyntaxError } from './errors.ts';
import { parse } from './parse.ts';

// What editors add to a script when they save it, and how that is taken off again.

export type ByteOrder = 'little' | 'big';

export const UTF8_MARK = '\xef\xbb\xbf';
const LONE_SURROGATE = /[\ud800-\udfff]/gu;

/** Where a text begins with the mark of UTF-16. */
export function byteOrderOf(text: Bytes): ByteOrder | undefined {
  return text.startsWith('\xff\xfe') ? 'little' : text.startsWith('\xfe\xff') ? 'big' : undefined;
}

/** UTF-16 as UTF-8. Half a character becomes U+FFFD. */
export function fromUtf16(bytes: Bytes, order: ByteOrder): Bytes {
  const high = order === 'big' ? 0 : 1;
  let text = '';
  for (let index = 0; index + 1 < bytes.length; index += 2) {
    text += String.fromCharCode((bytes.charCodeAt(index + high) << 8) | bytes.charCodeAt(index + 1 - high));
  }
  return encode(text.replace(LONE_SURROGATE, '\ufffd') + (bytes.length % 2 === 0 ? '' : '\ufffd'));
}

/** What is still open where a text ends. */
function openAtEnd(text: Bytes): 'quote' | 'here-document' | undefined {
  let open: 'here-document' | undefined;
  try {
    // The parser's one warning is of a here-document that has no end.
    parse(text, { ...DEFAULT_DIALECT, warn: () => void (open = 'here-document') });
  } catch (error) {
    if (!(error instanceof ShellSyntaxError)) throw error;
    if (error.problem.incomplete && /^.['"].$/.test(error.problem.expected ?? '')) return 'quote';
  }
  return open;
}

/**
 * The first line with CRLF decides whether a script has such line ends. It does not where a script with plain line ends
 * has that line inside quotes or a here-document, as it may have an HTTP request or a batch file.
 */
export function startsCrlf(before: Bytes, line: Bytes): boolean {
  return before === '' || (openAtEnd(before) !== 'here-document' && openAtEnd(before + line) !== 'quote');
}

/** A whole script with no LF, whose lines end in CR alone, would be one line, and most often one comment. */
export function withoutLoneCr(text: Bytes): Bytes {
  return !text.includes('\n') && (text.startsWith('#') || text.endsWith('\r')) ? text.replaceAll('\r', '\n') : text;
}

function withoutMark(contents: Bytes): Bytes {
  const order = byteOrderOf(contents);
  if (order) return fromUtf16(contents.slice(2), order);
  return contents.startsWith(UTF8_MARK) ? contents.slice(UTF8_MARK.length) : contents;
}

/** The script in a file's contents: without a byte-order mark, not in UTF-16, and with plain line ends. */
export function cleanScript(contents: Bytes): Bytes {
  const text = withoutLoneCr(withoutMark(contents));
  const first = text.indexOf('\r\n');
  if (first < 0) return text;
  const start = text.lastIndexOf('\n', first) + 1;
  if (!startsCrlf(text.slice(0, start), text.slice(start, first + 2))) return text;
  return text.replace(/\r(?=\n|$)/g, '');
}
