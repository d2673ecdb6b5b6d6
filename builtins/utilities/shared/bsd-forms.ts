import type { Bytes } from '../../../grammar/bytes.ts';
import { type Files, Unsupported } from '../../../src/runtime/utility.ts';
import type { Parsed } from './define.ts';
import { Misuse } from './errors.ts';

// On macOS a script takes its Darwin branch and uses BSD's forms, which go to the host's tool. An option that GNU lacks
// gets there anyway. These are the forms whose options GNU has too, with another meaning.

type Recognizer = (command: Parsed, exists: (path: Bytes) => boolean) => boolean;

const BACKUP_SUFFIX = /^(?:|[.~_][\w.~-]*|bak|bk|backup|old|orig|tmp)$/;
const WORD_BOUNDARY = /\[\[:[<>]:\]\]/;
const FOREIGN_ARCHIVE = /\.(?:7z|cpio|iso|jar|pkg|rpm|xar|zip)$/;
const FIND_FORM = /\0(?:-perm\0\+\d|-depth\0[-+]?\d+\0|-[acm]time\0[-+]?(?:\d+[smhdw])+\0)/;

function hasWordBoundary({ given, operands }: Parsed): boolean {
  return [...given.map(({ value }) => value), ...operands].some((word) => WORD_BOUNDARY.test(word));
}

function hasAny({ options }: Parsed, keys: readonly string[]): boolean {
  return keys.some((key) => key in options);
}

const RECOGNIZERS: Readonly<Record<Bytes, Recognizer | undefined>> = {
  // BSD does not break the lines.
  base64: (command) => !hasAny(command, ['decode', 'wrap']),
  // Access control lists: `chmod +a 'admin allow write' file`.
  chmod: ({ operands }) => /^[-+=]ai?#?$/.test(operands[0] ?? ''),
  // `cp -R folder/ target` copies what is in the folder.
  cp: (command) =>
    hasAny(command, ['recursive', 'archive']) &&
    !hasAny(command, ['folder', 'noFolder', 'update', 'parents']) &&
    command.operands.slice(0, -1).some((source) => source.endsWith('/')),
  // `-r SECONDS`.
  date: ({ options: { reference } }, exists) =>
    typeof reference === 'string' && /^(?:-?\d+|0x[\da-f]+)$/i.test(reference) && !exists(reference),
  // The usual unit is 512 bytes.
  du: (command) => !hasAny(command, ['human', 'si', 'kibibytes', 'mebibytes', 'bytes', 'blockSize', 'inodes']),
  egrep: hasWordBoundary,
  // `-perm +111`, `-depth 2` and `-mtime -1h`.
  find: ({ operands }) => FIND_FORM.test(`\0${operands.join('\0')}\0`),
  grep: hasWordBoundary,
  // `-S` asks for a safe copy, and takes no value.
  install: ({ options: { suffix } }) => typeof suffix === 'string' && !BACKUP_SUFFIX.test(suffix),
  // `-F` replaces a folder.
  ln: (command) => hasAny(command, ['folders']),
  // `-G` is colour, `-U` the time of creation, and `-T` the whole time, without a value.
  ls: (command) => hasAny(command, ['noGroup', 'unsorted', 'tabSize']),
  // `-t PREFIX` needs no X's.
  mktemp: ({ options, operands }) => 'plain' in options && operands.some((name) => !name.includes('XXX')),
  // `-i` takes its suffix from the next word, and `-l` takes no value.
  sed(command, exists) {
    const { inPlace, lineLength } = command.options;
    const [first, ...rest] = command.operands;
    if (inPlace === '' && rest.length > 0 && BACKUP_SUFFIX.test(first) && !exists(first)) return true;
    return (typeof lineLength === 'string' && !/^\d+$/.test(lineLength)) || hasWordBoundary(command);
  },
  // It reads other kinds of archive, and takes the names of members as patterns.
  tar: (command) =>
    FOREIGN_ARCHIVE.test(String(command.options.file)) ||
    (hasAny(command, ['extract', 'list']) &&
      !hasAny(command, ['wildcards', 'noWildcards']) &&
      command.given.some(({ key, value }) => key === 'name' && /[*?[]/.test(value))),
};

/** Reads a command line for a host that has BSD's tools. Throws `Unsupported` where the host's tool is meant. */
export function parseOnBsd<Command extends Parsed>(
  name: Bytes,
  args: readonly Bytes[],
  files: Files,
  parse: (args: readonly Bytes[]) => Command,
): Command {
  let command: Command;
  try {
    // BSD's xargs runs nothing when its input is empty.
    command = parse(name === 'xargs' ? ['-r', ...args] : args);
  } catch (error) {
    throw error instanceof Misuse ? new Unsupported(error.message) : error;
  }
  const exists = (path: Bytes): boolean => path !== '' && files.status(path, false) !== undefined;
  if (RECOGNIZERS[name]?.(command, exists)) throw new Unsupported("BSD's form");
  return command;
}
