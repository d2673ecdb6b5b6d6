import type { Bytes } from '../../../grammar/bytes.ts';
import type { Arguments } from '../shared/options.ts';

export const OPTIONS = {
  extended: { short: 'E', long: 'extended-regexp', help: 'patterns are extended regular expressions' },
  fixed: { short: 'F', long: ['fixed-strings', 'fixed-regexp'], help: 'patterns are plain text' },
  basic: { short: 'G', long: 'basic-regexp', help: 'patterns are basic regular expressions' },
  perl: { short: 'P', long: 'perl-regexp', help: "the pattern is in Perl's syntax" },
  matcher: { short: 'X', value: 'NAME', help: 'choose one of those by name: egrep, fgrep, grep or perl' },
  pattern: { short: 'e', long: 'regexp', value: 'PATTERNS', help: 'look for these patterns, one to a line' },
  patternFile: { short: 'f', long: 'file', value: 'FILE', help: 'look for the patterns in this file' },
  ignoreCase: { short: 'iy', long: 'ignore-case', help: 'treat upper and lower case alike' },
  heedCase: { long: 'no-ignore-case', help: 'undo -i' },
  words: { short: 'w', long: 'word-regexp', help: 'a match must be whole words' },
  lines: { short: 'x', long: 'line-regexp', help: 'a match must be a whole line' },
  invert: { short: 'v', long: 'invert-match', help: 'select the lines that have no match' },
  nullData: { short: 'z', long: 'null-data', help: 'lines end in NUL' },
  maxCount: { short: 'm', long: 'max-count', value: 'N', help: 'leave a file after N selected lines' },
  count: { short: 'c', long: 'count', help: 'print how many lines each file has selected' },
  matching: { short: 'l', long: 'files-with-matches', help: 'name the files that have a selected line' },
  missing: { short: 'L', long: 'files-without-match', help: 'name the files that have none' },
  only: { short: 'o', long: 'only-matching', help: 'print each match on a line of its own' },
  quiet: { short: 'q', long: ['quiet', 'silent'], help: 'print nothing, and end at the first selected line' },
  noMessages: { short: 's', long: 'no-messages', help: 'say nothing of files that cannot be read' },
  byteOffset: { short: 'b', long: 'byte-offset', help: 'begin each line with its offset in the file' },
  lineNumber: { short: 'n', long: 'line-number', help: 'begin each line with its number' },
  withName: { short: 'H', long: 'with-filename', help: "begin each line with its file's name" },
  noName: { short: 'h', long: 'no-filename', help: 'leave that name out' },
  label: { long: 'label', value: 'NAME', help: 'call standard input by this name' },
  initialTab: { short: 'T', long: 'initial-tab', help: 'align the text of lines with a tab' },
  nullName: { short: 'Z', long: 'null', help: 'end file names with NUL' },
  lineBuffered: { long: 'line-buffered', help: 'write lines out before reading more' },
  color: { long: ['color', 'colour'], value: 'WHEN', optional: true, help: 'highlight: always, never or auto' },
  after: { short: 'A', long: 'after-context', value: 'N', help: 'also print N lines after each selected one' },
  before: { short: 'B', long: 'before-context', value: 'N', help: 'also print N lines before it' },
  context: { short: 'C', long: 'context', value: 'N', help: 'do both; -N means the same' },
  separator: { long: 'group-separator', value: 'TEXT', help: 'print this between groups of lines, in place of --' },
  noSeparator: { long: 'no-group-separator', help: 'print nothing between them' },
  binaryFiles: { long: 'binary-files', value: 'TYPE', help: 'treat binary files as: binary, text or without-match' },
  text: { short: 'a', long: 'text', help: 'search binary files as text' },
  skipBinary: { short: 'I', help: 'find nothing in binary files' },
  binary: { short: 'U', long: 'binary', help: 'keep carriage returns, as is always done' },
  oldOffsets: { short: 'u', long: 'unix-byte-offsets', help: 'obsolete; it only brings a warning' },
  directories: { short: 'd', long: 'directories', value: 'ACTION', help: 'for folders: read, recurse or skip' },
  devices: { short: 'D', long: 'devices', value: 'ACTION', help: 'for devices, FIFOs and sockets: read or skip' },
  recursive: { short: 'r', long: 'recursive', help: 'search folders, without following the links in them' },
  dereference: { short: 'R', long: 'dereference-recursive', help: 'search folders, and follow all links' },
  include: { long: 'include', value: 'GLOB', help: 'search only files with such a name' },
  exclude: { long: 'exclude', value: 'GLOB', help: 'pass over files with such a name' },
  excludeFrom: { long: 'exclude-from', value: 'FILE', help: 'take globs for --exclude from this file' },
  excludeFolder: { long: 'exclude-dir', value: 'GLOB', help: 'pass over folders with such a name' },
} as const;

export type GrepArguments = Arguments<typeof OPTIONS>;

/** `-V` is `--version`. `-3` is `-C3`, also among other letters, as in `-n3`. */
export function rewriteOption(arg: Bytes): Bytes[] | undefined {
  if (arg[0] !== '-') return undefined;
  if (arg === '-V') return ['--version'];
  const [, head, digits, tail] = /^-([EFGPiywxvzclLoqsbnHhTZaIUrR]*)(\d+)([^]*)/.exec(arg) ?? [];
  if (digits === undefined) return undefined;
  return [`-${head}C${digits}`, ...(tail ? (rewriteOption(`-${tail}`) ?? [`-${tail}`]) : [])];
}
