import type { HereDocument, Word, WordPart } from './ast.ts';
import type { Bytes } from './bytes.ts';
import type { Cursor } from './cursor.ts';
import { spend } from './effort.ts';

export interface PendingHereDocument {
  document: HereDocument;
  stripTabs: boolean;
  line: number;
}

/** POSIX 2.7.4: the delimiter is the word after quote removal, with nothing expanded. */
export function openHereDocument(word: Word): HereDocument {
  const unquote = (part: WordPart): Bytes => {
    if (part.type === 'Literal' || part.type === 'Quoted') return part.value;
    if (part.type === 'DoubleQuoted') return part.parts.map(unquote).join('');
    return word.text.slice(part.start - word.start, part.end - word.start);
  };
  const quoted = word.parts.some((part) => part.type === 'Quoted' || part.type === 'DoubleQuoted');
  return { delimiter: word.parts.map(unquote).join(''), quoted, body: '', start: word.end, end: word.end };
}

function endsInContinuation(line: Bytes): boolean {
  let backslashes = 0;
  while (line[line.length - 1 - backslashes] === '\\') backslashes++;
  return backslashes % 2 === 1;
}

function readLine(cursor: Cursor, joinContinuations: boolean): Bytes {
  let line = cursor.restOfLine();
  while (joinContinuations && endsInContinuation(line) && cursor.at(cursor.position) === '\n') {
    spend(15 + (line.length >> 6));
    cursor.position++;
    line = line.slice(0, -1) + cursor.restOfLine();
  }
  return line;
}

/** Reads the body, from the start of a line. Returns false where the delimiter's own line never came. */
export function readHereDocument(cursor: Cursor, pending: PendingHereDocument, inSubstitution: boolean): boolean {
  const { document, stripTabs } = pending;
  while (cursor.at(cursor.position) !== '') {
    const written = readLine(cursor, !document.quoted);
    spend(15);
    const line = stripTabs ? written.replace(/^\t+/, '') : written;
    if (inSubstitution && line.startsWith(document.delimiter) && line.includes(')', document.delimiter.length)) {
      cursor.position -= line.length - document.delimiter.length;
      return false;
    }
    if (cursor.at(cursor.position) === '\n') cursor.position++;
    if (line === document.delimiter || written === document.delimiter) return true;
    document.body += `${line}\n`;
  }
  return false;
}
