import type { Bytes } from '../../../grammar/bytes.ts';
import type { Arguments, OptionDeclaration } from '../shared/options.ts';

/** Each of these is undone by its name with `no-` added, or taken away. */
const UNDOABLE = {
  fixed: { short: 'F', long: 'fixed-strings', help: 'patterns are plain text' },
  multiline: { short: 'U', long: 'multiline', help: 'a match may span lines' },
  dotAll: { long: 'multiline-dotall', help: 'with -U, a dot matches a newline too' },
  perl: { short: 'P', long: 'pcre2', help: "patterns are in Perl's syntax, with look-around and backreferences" },
  hybrid: { long: 'auto-hybrid-regex', help: 'the same as --engine=auto' },
  noUnicode: { long: 'no-unicode', help: 'match bytes, not characters' },
  crlf: { long: 'crlf', help: 'lines may end in CR LF' },
  text: { short: 'a', long: 'text', help: 'search binary files as text' },
  binary: { long: 'binary', help: 'search binary files, and say which of them match' },
  encoding: { short: 'E', long: 'encoding', value: 'NAME', help: 'the encoding of the files: a name, auto or none' },
  unzip: { short: 'z', long: 'search-zip', help: 'search inside compressed files' },
  filter: { long: 'pre', value: 'COMMAND', help: 'search the output of COMMAND FILE in place of each file' },
  hidden: { short: '.', long: 'hidden', help: 'search hidden files and folders' },
  follow: { short: 'L', long: 'follow', help: 'follow symbolic links' },
  oneDevice: { long: 'one-file-system', help: 'stay on the file system of each operand' },
  foldGlobs: { long: 'glob-case-insensitive', help: 'treat -g as --iglob' },
  foldIgnores: { long: 'ignore-file-case-insensitive', help: 'ignore files treat upper and lower case alike' },
  noIgnore: { long: 'no-ignore', help: 'read no ignore file, apart from those of --ignore-file' },
  noDot: { long: 'no-ignore-dot', help: 'do not read .ignore and .rgignore' },
  noExclude: { long: 'no-ignore-exclude', help: 'do not read .git/info/exclude' },
  noIgnoreFiles: { long: 'no-ignore-files', help: 'do not read the files of --ignore-file' },
  noGlobal: { long: 'no-ignore-global', help: "do not read the user's own ignore file for git" },
  noParent: { long: 'no-ignore-parent', help: 'do not read ignore files above the operands' },
  noVcs: { long: 'no-ignore-vcs', help: "do not read any of git's ignore files" },
  noRequireGit: { long: 'no-require-git', help: 'read .gitignore outside a repository too' },
  noIgnoreMessages: { long: 'no-ignore-messages', help: 'say nothing of faults in ignore files' },
  noMessages: { long: 'no-messages', help: 'say nothing of files that cannot be read' },
  sortFiles: { long: 'sort-files', help: 'the same as --sort=path' },
  heading: { long: 'heading', help: "print each file's name once, above its lines" },
  column: { long: 'column', help: 'print the column of the first match, and line numbers' },
  preview: { long: 'max-columns-preview', help: 'print the start of a line that -M leaves out' },
  trim: { long: 'trim', help: 'leave out white space at the start of lines' },
  json: { long: 'json', help: 'print the results as JSON Lines' },
  stats: { long: 'stats', help: 'print totals at the end' },
  lineBuffered: { long: 'line-buffered', help: 'write lines out before reading more' },
  blockBuffered: { long: 'block-buffered', help: 'write in blocks, even to a terminal' },
  mmap: { long: 'mmap', help: 'has no effect' },
} as const;

const PLAIN = {
  pattern: { short: 'e', long: 'regexp', value: 'PATTERN', help: 'look for this pattern' },
  patternFile: { short: 'f', long: 'file', value: 'FILE', help: 'look for the patterns in this file' },
  ignoreCase: { short: 'i', long: 'ignore-case', help: 'treat upper and lower case alike' },
  heedCase: { short: 's', long: 'case-sensitive', help: 'tell upper and lower case apart' },
  smartCase: { short: 'S', long: 'smart-case', help: 'the same as -i where the pattern is all lower case' },
  words: { short: 'w', long: 'word-regexp', help: 'a match must be whole words' },
  lines: { short: 'x', long: 'line-regexp', help: 'a match must be a whole line' },
  invert: { short: 'v', long: 'invert-match', help: 'select the lines that have no match' },
  engine: { long: 'engine', value: 'NAME', help: 'the syntax of patterns: default, pcre2 or auto' },
  nullData: { long: 'null-data', help: 'lines end in NUL' },
  maxCount: { short: 'm', long: 'max-count', value: 'N', help: 'leave a file after N selected lines' },
  glob: { short: 'g', long: 'glob', value: 'GLOB', help: 'search only files that match, or with ! only the others' },
  foldedGlob: { long: 'iglob', value: 'GLOB', help: 'the same as -g, with upper and lower case alike' },
  filterGlob: { long: 'pre-glob', value: 'GLOB', help: 'use --pre only for files that match' },
  type: { short: 't', long: 'type', value: 'TYPE', help: 'search only files of this type' },
  typeNot: { short: 'T', long: 'type-not', value: 'TYPE', help: 'leave out files of this type' },
  typeAdd: { long: 'type-add', value: 'TYPE:GLOB', help: 'add a glob to a type' },
  typeClear: { long: 'type-clear', value: 'TYPE', help: 'take all globs from a type' },
  typeList: { long: 'type-list', help: 'list the types' },
  ignoreFile: { long: 'ignore-file', value: 'FILE', help: 'read ignore rules from this file too' },
  unrestricted: {
    short: 'u',
    long: 'unrestricted',
    help: 'once --no-ignore, twice also --hidden, thrice also --binary',
  },
  maxDepth: { long: ['max-depth', 'maxdepth'], short: 'd', value: 'N', help: 'go at most N folders deep' },
  maxSize: { long: 'max-filesize', value: 'SIZE', help: 'leave out larger files; SIZE may end in K, M or G' },
  sort: { long: 'sort', value: 'KEY', help: 'sort files by path, modified, accessed, created or none' },
  sortReversed: { long: 'sortr', value: 'KEY', help: 'the same, in reverse' },
  files: { long: 'files', help: 'name the files that would be searched' },
  count: { short: 'c', long: 'count', help: 'print how many lines each file has selected' },
  countMatches: { long: 'count-matches', help: 'print how many matches each file has' },
  includeZero: { long: 'include-zero', help: 'print counts of zero too' },
  matching: { short: 'l', long: 'files-with-matches', help: 'name the files that have a selected line' },
  missing: { long: 'files-without-match', help: 'name the files that have none' },
  quiet: { short: 'q', long: 'quiet', help: 'print nothing, and end at the first selected line' },
  only: { short: 'o', long: 'only-matching', help: 'print each match on a line of its own' },
  replace: { short: 'r', long: 'replace', value: 'TEXT', help: 'print this for each match; $1 and $name are groups' },
  passthru: { long: ['passthru', 'passthrough'], help: 'print the lines that are not selected too' },
  after: { short: 'A', long: 'after-context', value: 'N', help: 'also print N lines after each selected one' },
  before: { short: 'B', long: 'before-context', value: 'N', help: 'also print N lines before it' },
  context: { short: 'C', long: 'context', value: 'N', help: 'do both' },
  separator: { long: 'context-separator', value: 'TEXT', help: 'print this between groups of lines, in place of --' },
  noSeparator: { long: 'no-context-separator', help: 'print nothing between them' },
  matchField: { long: 'field-match-separator', value: 'TEXT', help: 'print this in place of : in selected lines' },
  contextField: { long: 'field-context-separator', value: 'TEXT', help: 'print this in place of - in context' },
  pathSeparator: { long: 'path-separator', value: 'BYTE', help: 'print this in place of / in names' },
  lineNumber: { short: 'n', long: 'line-number', help: 'begin each line with its number' },
  noLineNumber: { short: 'N', long: 'no-line-number', help: 'leave that number out' },
  withName: { short: 'H', long: 'with-filename', help: "begin each line with its file's name" },
  noName: { short: 'I', long: 'no-filename', help: 'leave that name out' },
  byteOffset: { short: 'b', long: 'byte-offset', help: 'begin each line with its offset in the file' },
  nullName: { short: '0', long: 'null', help: 'end file names with NUL' },
  maxColumns: { short: 'M', long: 'max-columns', value: 'N', help: 'leave out lines of more than N bytes' },
  vimgrep: { long: 'vimgrep', help: 'print a line for each match, with its name, line and column' },
  pretty: { short: 'p', long: 'pretty', help: 'the same as --color=always --heading -n' },
  color: { long: 'color', value: 'WHEN', help: 'highlight: always, ansi, never or auto' },
  colors: { long: 'colors', value: 'SPEC', help: 'choose a colour, as in match:fg:blue' },
  noConfig: { long: 'no-config', help: 'do not read the file that RIPGREP_CONFIG_PATH names' },
  threads: { short: 'j', long: 'threads', value: 'N', help: 'has no effect' },
  sizeLimit: { long: ['regex-size-limit', 'dfa-size-limit'], value: 'SIZE', help: 'has no effect' },
  usage: { short: 'h', help: 'the same as --help' },
  release: { short: 'V', help: 'the same as --version' },
} as const;

/** The key of an option that undoes another is this and the other's key. */
export const UNDO = 'undo ';

const UNDOING = Object.fromEntries(
  Object.entries(UNDOABLE).map(([key, { long }]): [string, OptionDeclaration] => [
    UNDO + key,
    { long: long.startsWith('no-') ? long.slice(3) : `no-${long}`, help: `undo --${long}` },
  ]),
);

export const OPTIONS: typeof PLAIN & typeof UNDOABLE = { ...PLAIN, ...UNDOABLE, ...UNDOING };

export type RgArguments = Arguments<typeof OPTIONS>;
export type Key = keyof typeof OPTIONS;

/** The value of a short option may follow an equals sign. */
export function rewriteOption(arg: Bytes): Bytes[] | undefined {
  return /^-[a-zA-Z]=[^]/.test(arg) ? [arg.slice(0, 2) + arg.slice(3)] : undefined;
}
