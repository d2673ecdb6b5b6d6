import type { Arguments } from '../../shared/options.ts';

export const OPTIONS = {
  all: { short: 'a', help: 'include names that start with a dot' },
  folders: { short: 'd', help: 'show only folders' },
  depth: { short: 'L', value: 'N', help: 'go at most N levels down' },
  follow: { short: 'l', help: 'enter symbolic links to folders' },
  oneDevice: { short: 'x', help: 'do not enter other file systems' },
  include: { short: 'P', value: 'PATTERN', help: 'show only the files that match; | separates patterns' },
  exclude: { short: 'I', value: 'PATTERN', help: 'leave out the files and folders that match' },
  ignoreCase: { long: 'ignore-case', help: 'match patterns without regard to case' },
  matchFolders: { long: 'matchdirs', help: 'let -P match folders too' },
  prune: { long: 'prune', help: 'leave out folders that show nothing' },
  limit: { long: 'filelimit', value: 'N', help: 'do not enter folders with more than N entries' },

  fullPath: { short: 'f', help: 'show the path of each file' },
  classify: { short: 'F', help: 'mark kinds of file with one of /*=|' },
  quote: { short: 'Q', help: 'put names in double quotes' },
  mask: { short: 'q', help: 'write ? for characters that cannot be printed' },
  literal: { short: 'N', help: 'write such characters as they are' },
  mode: { short: 'p', help: 'show permissions' },
  user: { short: 'u', help: 'show owners' },
  group: { short: 'g', help: 'show groups' },
  size: { short: 's', help: 'show sizes in bytes' },
  human: { short: 'h', help: 'show sizes such as 1.5K and 12M' },
  si: { long: 'si', help: 'like -h, in powers of 1000' },
  sums: { long: 'du', help: 'give each folder the size of all that it shows' },
  date: { short: 'D', help: 'show the time of the last change' },
  dateFormat: { long: 'timefmt', value: 'FORMAT', help: 'like -D, in this format' },
  inode: { long: 'inodes', help: 'show inode numbers' },
  device: { long: 'device', help: 'show device numbers' },

  version: { short: 'v', help: 'sort numbers in names by value' },
  mtime: { short: 't', help: 'sort by the time of the last change, the oldest first' },
  ctime: { short: 'c', help: 'sort by the time of the last change of status, and show that with -D' },
  unsorted: { short: 'U', help: 'do not sort' },
  sort: { long: 'sort', value: 'WORD', help: 'name, version, size, mtime or ctime' },
  reverse: { short: 'r', help: 'reverse the order' },
  foldersFirst: { long: 'dirsfirst', help: 'put folders before files' },
  filesFirst: { long: 'filesfirst', help: 'put files before folders' },

  flat: { short: 'i', help: 'do not indent' },
  charset: { long: 'charset', value: 'NAME', help: 'draw lines in utf-8 or ascii' },
  colour: { short: 'C', help: 'colour names by TREE_COLORS or LS_COLORS' },
  noColour: { short: 'n', help: 'use no colour, even on a terminal' },
  json: { short: 'J', help: 'print JSON' },
  noReport: { long: 'noreport', help: 'leave out the counts at the end' },
  output: { short: 'o', value: 'FILE', help: 'write to this file' },
} as const;

export type Args = Arguments<typeof OPTIONS>;
export type Options = Args['options'];
