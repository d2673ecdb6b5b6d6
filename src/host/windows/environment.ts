import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { type Bytes, decode } from '../../../grammar/bytes.ts';
import { isName } from '../../../grammar/names.ts';
import { fromNative, shellPath, splitPathList, toNative } from './paths.ts';

/** The variables whose values the shell itself takes for paths. */
const PATH_VALUED = ['HOME', 'TMPDIR', 'PWD', 'OLDPWD', 'SHELL'];

/** Windows has names that begin with `=`. */
function split(entry: Bytes): [name: Bytes, value: Bytes] {
  const equals = entry.indexOf('=', 1);
  return [entry.slice(0, equals), entry.slice(equals + 1)];
}

/** A path with no drive may be the shell's already, or one that Windows reads from the root of the current drive. */
function importedPath(value: Bytes): Bytes {
  const isRooted = /^[\\/][^\\/]/.test(value) && fs.existsSync(decode(value));
  return isRooted ? fromNative(path.resolve(decode(value))) : shellPath(value);
}

/** To Windows, `Path` and `PATH` are one variable. To a script they are two. */
export class Environment {
  /** The entries that came from outside, with their names in capitals. */
  private readonly inherited = new Set<Bytes>();

  /** A script finds each variable under its own spelling and in capitals. Of two spellings, the later counts. */
  adopt(entries: readonly Bytes[]): Bytes[] {
    const variables = new Map(entries.map(split).map(([name, value]) => [name.toUpperCase(), { name, value }]));
    const adopted = [...variables].flatMap(([capitals, { name, value }]) => {
      if (capitals === 'PATH') return `PATH=${splitPathList(value).join(':')}`;
      if (PATH_VALUED.includes(capitals)) return `${capitals}=${importedPath(value)}`;
      if (name === capitals || !isName(name)) return `${name}=${value}`;
      this.inherited.add(`${capitals}=${value}`);
      return [`${name}=${value}`, `${capitals}=${value}`];
    });
    if (!variables.has('HOME')) adopted.push(`HOME=${fromNative(os.homedir())}`);
    if (!variables.has('TMPDIR')) adopted.push('TMPDIR=/tmp');
    // Every name and argument on Windows is Unicode.
    if (!variables.has('LANG')) adopted.push('LANG=C.UTF-8');
    return adopted;
  }

  /** What a program gets: one spelling of each name, which is the one that the script has changed, if any. */
  forProgram(entries: readonly Bytes[], convert: (value: Bytes) => string): Record<string, string> {
    const rank = (name: Bytes, value: Bytes): number => {
      if (name === 'PATH') return 4;
      return (this.inherited.has(`${name.toUpperCase()}=${value}`) ? 0 : 2) + Number(name !== name.toUpperCase());
    };
    const ranked = entries.map(split).sort((a, b) => rank(...a) - rank(...b));
    const variables = new Map(ranked.map((variable) => [variable[0].toUpperCase(), variable]));
    return Object.fromEntries(
      [...variables.values()].map(([name, value]) => [decode(name), exported(name, value, convert)]),
    );
  }
}

function exported(name: Bytes, value: Bytes, convert: (value: Bytes) => string): string {
  if (name === 'PATH') {
    const folders = splitPathList(value).map((folder) =>
      folder.startsWith('/') ? toNative(folder) : decode(folder || '.').replaceAll('/', '\\'),
    );
    return folders.filter(Boolean).join(';');
  }
  if (PATH_VALUED.includes(name) && /^\/[a-z]$/.test(value)) return convert(`${value}/`);
  // Such as NODE_PATH, where a script has listed its own folders.
  const isList = name.endsWith('PATH') && value.split(':').some((part) => convert(part) !== decode(part));
  return isList && !value.includes(';') ? splitPathList(value).map(convert).join(';') : convert(value);
}
