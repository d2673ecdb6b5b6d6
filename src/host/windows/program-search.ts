import fs from 'node:fs';
import type { Bytes } from '../../../grammar/bytes.ts';
import type { FileSystem } from '../../runtime/host.ts';
import { attempt } from '../node/native.ts';
import { fromNative, shellPath, shownName, toNative } from './paths.ts';

const USUAL_EXTENSIONS = '.COM;.EXE;.BAT;.CMD';
/** Windows has programs of these names that do something else than those of Unix. Its `bash` starts WSL. */
const FALSE_FRIENDS = /^(?:bash|expand|find|hostname|sort|timeout|tree|whoami)$/i;
/** A folder that has changed this lately, in milliseconds, could change again and keep its time stamp. */
const SETTLED = 3000;

export const WINDOWS_FOLDER: string = process.env.SystemRoot ?? 'C:\\Windows';
const ownPrefix = `${fromNative(WINDOWS_FOLDER).toLowerCase()}/`;

export function comesWithWindows(path: Bytes): boolean {
  const folded = shellPath(path).toLowerCase();
  return folded.startsWith(ownPrefix) || folded.includes('/microsoft/windowsapps/');
}

/** Git, MSYS2 and Cygwin each have a folder of Unix tools, which counts as /usr/bin does elsewhere. */
export function isSystemProgram(path: Bytes): boolean {
  return comesWithWindows(path) || /\/(?:usr|cygwin(?:64)?)\/bin\/[^/]+$/i.test(path);
}

/** Finds the files that a command's name may stand for. */
export class ProgramSearch {
  /** Every run of a built-in utility searches all of PATH in vain, so each folder is asked once, not once an extension. */
  private readonly listings = new Map<string, { changed: number; names: Map<Bytes, Bytes> }>();

  constructor(private readonly files: FileSystem) {}

  /** The extensions come before the bare name: where there are both, the bare one was written for another system. */
  inFolder(folder: Bytes, name: Bytes, extensions: Bytes | undefined): Bytes[] {
    if (FALSE_FRIENDS.test(name) && comesWithWindows(`${folder}/`)) return [];
    const names = this.namesIn(folder);
    const named = (suffix: Bytes): Bytes[] => {
      const folded = (name + suffix).toLowerCase();
      if (!names) return this.files.status(`${folder}/${name}${suffix}`, false) ? [name + suffix.toLowerCase()] : [];
      return names.has(folded) ? [names.get(folded)!] : [];
    };
    const suffixes = (extensions || USUAL_EXTENSIONS).split(';').filter(Boolean);
    const programs = suffixes.flatMap(named).filter((file) => this.files.permits(`${folder}/${file}`, 'execute'));
    return [...programs, ...named('')];
  }

  /** By their spelling in small letters. Undefined for a folder that is still changing. */
  private namesIn(folder: Bytes): ReadonlyMap<Bytes, Bytes> | undefined {
    const native = toNative(folder);
    const stats = native && attempt(() => fs.statSync(native, { throwIfNoEntry: false }));
    if (!stats) return new Map();
    const known = this.listings.get(native);
    if (known?.changed === stats.mtimeMs) return known.names;
    const listed = Date.now() - stats.mtimeMs > SETTLED ? attempt(() => fs.readdirSync(native)) : undefined;
    const names = listed && new Map(listed.map(shownName).map((name) => [name.toLowerCase(), name]));
    if (names) this.listings.set(native, { changed: stats.mtimeMs, names });
    return names;
  }
}
