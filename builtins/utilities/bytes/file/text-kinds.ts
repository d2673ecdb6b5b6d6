import { type Bytes, encode } from '../../../../grammar/bytes.ts';
import { toByteArray } from '../../shared/byte-arrays.ts';
import { isWellFormed } from '../../shared/encoding.ts';
import type { Kind } from './kind.ts';

/** Control characters that text does not have. */
const BINARY = /[\0-\x06\x0e-\x1a\x1c-\x1f\x7f]/;
const LONG_LINE = 300;
const SAMPLE = 65536;

interface Text {
  readonly text: Bytes;
  readonly name: string;
  readonly encoding: string;
}

function asText(data: Bytes, isWhole: boolean): Text | undefined {
  const order = data.startsWith('\xff\xfe') ? 'le' : data.startsWith('\xfe\xff') ? 'be' : undefined;
  const text = order ? encode(new TextDecoder(`utf-16${order}`).decode(toByteArray(data))) : data;
  if (BINARY.test(text)) return undefined;
  if (order)
    return {
      text,
      name: `Unicode text, UTF-16, ${order === 'le' ? 'little' : 'big'}-endian`,
      encoding: `utf-16${order}`,
    };
  if (!/[\x80-\x84\x86-\xff]/.test(text)) return { text, name: 'ASCII', encoding: 'us-ascii' };
  if (isWellFormed(isWhole ? text : text.replace(/[\xc0-\xff][\x80-\xbf]{0,2}$/, ''))) {
    const hasMark = text.startsWith('\xef\xbb\xbf');
    return {
      text: text.slice(hasMark ? 3 : 0),
      name: `Unicode text, UTF-8${hasMark ? ' (with BOM)' : ''}`,
      encoding: 'utf-8',
    };
  }
  if (/[\x80-\x84\x86-\x9f]/.test(text)) return { text, name: 'Non-ISO extended-ASCII', encoding: 'unknown-8bit' };
  return { text, name: 'ISO-8859', encoding: 'iso-8859-1' };
}

/** What is said of the lines, where they are unusual. */
function remarksOn({ text, encoding }: Text): string {
  const lines = (encoding.startsWith('utf') ? text.replace(/[\x80-\xbf]/g, '') : text).split(/[\r\n]/);
  const longest = lines.reduce((most, { length }) => Math.max(most, length), 0);
  const ends = Object.entries({ CRLF: /\r\n/, CR: /\r(?!\n)/, LF: /(?<!\r)\n/ }).flatMap(([name, end]) =>
    end.test(text) ? name : [],
  );
  const remarks = [
    longest > LONG_LINE && `very long lines (${longest})`,
    ends.join() !== 'LF' && `${ends.join(', ') || 'no'} line terminators`,
    text.includes('\x1b') && 'escape sequences',
    text.includes('\b') && 'overstriking',
  ];
  return remarks.map((remark) => (remark ? `, with ${remark}` : '')).join('');
}

type Rule = readonly [pattern: RegExp, name: string, mime: string];

const SHELL = 'text/x-shellscript';
const SCRIPTS: readonly Rule[] = [
  [/^#! ?\/bin\/sh\b/, 'POSIX shell script', SHELL],
  [/^#!.*[ /]bash\b/, 'Bourne-Again shell script', SHELL],
  [/^#!.*[ /]zsh\b/, "Paul Falstad's zsh script", SHELL],
  [/^#! ?\/bin\/ksh\b/, 'Korn shell script', SHELL],
  [/^#! ?\/bin\/csh\b/, 'C shell script', SHELL],
  [
    /^#!.*[ /]python|^(?:from [\w.]+ import |def \w+\(.*\):\r?$|if __name__ ?== ?['"]__main__)/m,
    'Python script',
    'text/x-script.python',
  ],
  [/^#!.*[ /]node(?:js)?\b/, 'Node.js script', 'application/javascript'],
  [/^#!.*[ /]perl/, 'Perl script', 'text/x-perl'],
  [/^#!.*[ /]ruby/, 'Ruby script', 'text/x-ruby'],
  [/^#! ?\/(?:usr\/)?bin\/awk\b/, 'awk script', 'text/x-awk'],
];

const DOCUMENTS: readonly Rule[] = [
  [/^<\?php/i, 'PHP script', 'text/x-php'],
  [/<!doctype html|<(?:html|head|title|script|style|table)[ >]|<a href=/i, 'HTML document', 'text/html'],
  [/^--- .*\n\+\+\+ .*\n@@/, 'unified diff output', 'text/x-diff'],
  [/^diff /, 'diff output', 'text/x-diff'],
  [/^@echo off/i, 'DOS batch file', 'text/x-msdos-batch'],
  [/^(?:#include ?<(?:iostream|string|vector)>|using namespace )/m, 'C++ source', 'text/x-c++'],
  [/^#include ?[<"]/m, 'C source', 'text/x-c'],
  [/^(?:CFLAGS|LDFLAGS|all:|\.PRECIOUS|SUBDIRS)/m, 'makefile script', 'text/x-makefile'],
];

/** These are described without their encoding. */
const FORMATS: readonly Rule[] = [
  [/^(?:<\?xml[^]{0,4096}?)?<svg\b/, 'SVG Scalable Vector Graphics image', 'image/svg+xml'],
  [/^-----BEGIN CERTIFICATE-----/, 'PEM certificate', 'text/plain'],
  [/^-----BEGIN RSA PRIVATE KEY-----/, 'PEM RSA private key', 'text/plain'],
  [/^-----BEGIN OPENSSH PRIVATE KEY-----/, 'OpenSSH private key', 'text/plain'],
];

function isJson(text: Bytes): boolean {
  try {
    return /^\s*[[{]/.test(text) && JSON.parse(text) !== undefined;
  } catch {
    return false;
  }
}

/** At least three whole lines, of which the first ten have the same number of fields, and more than two. */
function isCsv(text: Bytes): boolean {
  const rows = text
    .replace(/"[^"]*"/g, '')
    .split('\n', 11)
    .slice(0, -1)
    .map((row) => row.split(',').length);
  return rows.length > 2 && rows[0] > 2 && rows.every((fields) => fields === rows[0]);
}

function formatOf(text: Bytes): Kind | undefined {
  if (isJson(text)) return { description: 'JSON text data', mime: 'application/json' };
  const lines = text.split('\n', 3).filter(Boolean);
  if (lines.length > 1 && lines.every(isJson))
    return { description: 'New Line Delimited JSON text data', mime: 'application/x-ndjson' };
  if (isCsv(text.slice(0, SAMPLE))) return { description: 'CSV text', mime: 'text/csv' };
  const rule = FORMATS.find(([pattern]) => pattern.test(text));
  return rule && { description: rule[1], mime: rule[2] };
}

function scriptOf(start: Bytes): Rule | undefined {
  const [line, command] = /^#! ?(\/.*)/.exec(start) ?? [];
  const rule = SCRIPTS.find(([pattern]) => pattern.test(line ?? start.replace(/^#!/gm, '')));
  return rule ?? (line ? [/^/, `a ${command.replace(/^\/usr\/bin\/env /, '')} script`, 'text/plain'] : undefined);
}

/** Undefined where the data is not text. */
export function textKind(data: Bytes, isWhole: boolean): Kind | undefined {
  const sample = asText(data.slice(0, SAMPLE), isWhole && data.length <= SAMPLE);
  if (!sample) return undefined;
  const { text, name, encoding } = sample;
  const format = formatOf(data);
  if (format) return { ...format, encoding };
  const start = text.slice(0, 8192);
  const version = /^<\?xml version=["']([\d.]+)/.exec(start)?.[1];
  const script = scriptOf(start);
  const xml: Rule | undefined = version === undefined ? undefined : [/^/, `XML ${version} document`, 'text/xml'];
  const [, language, mime = 'text/plain'] = script ?? xml ?? DOCUMENTS.find(([pattern]) => pattern.test(start)) ?? [];
  if (language === 'Perl script') return { description: 'Perl script text executable', mime, encoding };
  const [before, after] = language === 'Node.js script' ? [' executable', ''] : ['', script ? ' executable' : ''];
  return {
    description: `${language ? `${language}${before}, ` : ''}${name} text${after}${remarksOn(sample)}`,
    mime,
    encoding,
  };
}
