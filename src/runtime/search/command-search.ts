import type { Bytes } from '../../../grammar/bytes.ts';
import {
  isExecutableFile,
  locateProgram,
  namesIn,
  programAt,
  programsOnPath,
  searchFolders,
  searchPath,
} from './path-search.ts';
import type { Shell } from '../shell.ts';
import type { Utility } from '../utility.ts';

export const SYSTEM_PATH = /^(?:\/usr)?\/s?bin\/([^/]+)$/;
/** The host's shell is preferred to a nested limpet. */
const SHELLS = ['sh', 'bash'];

/** Builtins that are also programs. Where the host lacks the program, as `/bin/echo` on Windows, the builtin is it. */
export const BUILTIN_PROGRAMS = ['echo', 'true', 'false', 'test', '[', 'pwd', 'kill'];

const BUILTIN_AS_UTILITY: Utility = { run: (host, name, args) => host.become(host.start([name, ...args])) };

/** What a name that is neither a function nor a builtin would run. */
export interface External {
  /** Where it is, or seems to be. */
  readonly path: Bytes;
  readonly utility?: () => Utility;
  /** The utility's name, where the path may not end in it. */
  readonly name?: Bytes;
  /** The path is a program that can take over from the utility. */
  readonly hasProgram: boolean;
  /** A real program that a sandbox permits is preferred to the utility. */
  readonly onlyStandsIn?: boolean;
}

function isSystemProgram(shell: Shell, name: Bytes, path: Bytes): boolean {
  return shell.host.conventions?.isSystemProgram(path) ?? SYSTEM_PATH.exec(path)?.[1] === name;
}

/**
 * PATH is all that limits a restricted shell. So there a utility, or a program that the host finds by its own means,
 * stands in only for a file of the system's folders, and only where PATH has those.
 */
function mayStandIn(shell: Shell, name: Bytes, found: Bytes | undefined): boolean {
  if (!shell.restricted) return true;
  if (found !== undefined) return isSystemProgram(shell, name, found) || name.includes('/');
  return searchFolders(shell).some((folder) => /^(?:\/usr)?\/bin\/?$/.test(folder));
}

/** The stand-ins that leave room for a program in the mode `builtin` too. `printf` is part of the shell there. */
function givesWay({ session }: Shell, name: Bytes): boolean {
  return name !== 'printf' && session.utilities.get(name)?.onlyStandsIn === true;
}

function utilityFor(shell: Shell, name: Bytes, found: Bytes | undefined): (() => Utility) | undefined {
  const { utilities, utilityMode } = shell.session;
  if (utilityMode === 'host' || !mayStandIn(shell, name, found)) return undefined;
  if (name.includes('/')) {
    const bareName = SYSTEM_PATH.exec(name)?.[1];
    const standIn = bareName === undefined ? undefined : utilityFor(shell, bareName, undefined);
    return standIn && !shell.fileStatus(name) ? standIn : undefined;
  }
  if (found === undefined && BUILTIN_PROGRAMS.includes(name)) return () => BUILTIN_AS_UTILITY;
  // A sandbox's own script of that name is what its app wants to run.
  const isSandbox = utilityMode === 'builtin' && shell.host.programs.areForeign;
  if (isSandbox && found !== undefined && givesWay(shell, name) && isExecutableFile(shell, found)) return undefined;
  const prefersHost = (SHELLS.includes(name) || utilities.get(name)?.onlyStandsIn) && !shell.host.programs.areForeign;
  const isOverridden =
    found !== undefined && ((prefersHost && isExecutableFile(shell, found)) || !isSystemProgram(shell, name, found));
  return utilityMode === 'auto' && isOverridden ? undefined : utilities.get(name);
}

/** Decides between a built-in utility and the file that PATH has given, if any. */
export function chooseExternal(shell: Shell, name: Bytes, found: Bytes | undefined): External | undefined {
  const command = shell.session.commands?.get(name);
  if (command) return { path: `/usr/bin/${name}`, utility: command, hasProgram: false };
  const utility = utilityFor(shell, name, found);
  if (!utility) {
    const path = found ?? (mayStandIn(shell, name, found) ? shell.host.programs.find?.(name) : undefined);
    return path === undefined ? undefined : { path, hasProgram: true };
  }
  const bareName = name.slice(name.lastIndexOf('/') + 1);
  const onlyStandsIn = givesWay(shell, bareName);
  const mayHandOver = onlyStandsIn || shell.session.utilityMode === 'auto';
  const hasProgram = found !== undefined && mayHandOver && isExecutableFile(shell, found);
  return { path: found ?? `/usr/bin/${name}`, utility, name: bareName, hasProgram, onlyStandsIn };
}

/** The names of the programs and utilities that pass a test. */
export function externalNames(shell: Shell, keeps: (name: Bytes) => boolean): Bytes[] {
  const { utilities, utilityMode, commands } = shell.session;
  const programs = searchFolders(shell).flatMap((folder) =>
    namesIn(shell, folder).filter((name) => keeps(name) && isExecutableFile(shell, `${folder}/${name}`)),
  );
  const own = [
    ...(commands?.keys() ?? []),
    ...(utilityMode === 'host' || !mayStandIn(shell, '', undefined) ? [] : utilities.keys()),
  ];
  return [...programs, ...own.filter((name) => keeps(name) && !programs.includes(name))];
}

/** For running: what PATH gives is remembered. */
export function findExternal(shell: Shell, name: Bytes, path?: Bytes): External | undefined {
  return name === '' ? undefined : chooseExternal(shell, name, locateProgram(shell, name, path));
}

/** For showing: the first path that the name has, or all of them. `lax` lets a file that is not executable count. */
export function pathsOf(shell: Shell, name: Bytes, options: { all?: boolean; lax?: boolean; path?: Bytes }): Bytes[] {
  const { all, lax, path } = options;
  if (name === '') return [];
  const named = programAt(shell, name);
  const candidates =
    named !== undefined
      ? [named]
      : all
        ? programsOnPath(shell, name, path)
        : [searchPath(shell, name, path) ?? []].flat();
  const files = candidates.filter((file) => (lax && !all && file !== named) || isExecutableFile(shell, file));
  const standIn = files.length === 0 ? chooseExternal(shell, name, named) : undefined;
  return standIn && (standIn.utility || standIn.path !== named) ? [standIn.path] : files;
}
