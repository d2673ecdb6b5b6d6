import type { Bytes } from '../../grammar/bytes.ts';
import { splitText } from '../../grammar/long-text.ts';
import { isName } from '../../grammar/names.ts';
import { assign } from '../../src/expand/assign.ts';
import { variableText } from '../../src/expand/parameters/namerefs.ts';
import type { Builtin } from '../../src/runtime/command.ts';
import { refuseIfRestricted } from '../../src/runtime/restrictions.ts';
import type * as Spelling from '../../src/runtime/search/spelling.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import { isSystemError } from '../../src/runtime/system-error.ts';
import { ShellError } from '../../src/state/errors.ts';
import { builtin, output } from '../define.ts';
import type { GivenOption } from '../options.ts';

const LINK_OPTIONS = {
  logical: { short: 'L', help: 'keep symbolic links in the path (the default)' },
  physical: { short: 'P', help: 'resolve symbolic links' },
} as const;

function isPhysical(shell: Shell, given: readonly GivenOption<string>[]): boolean {
  const last = given.findLast(({ key }) => key in LINK_OPTIONS);
  return last ? last.key === 'physical' : shell.options.physical;
}

function physicalPath({ physicalDirectory }: Shell): Bytes {
  if (physicalDirectory === undefined)
    throw new ShellError('error retrieving current directory: No such file or directory');
  return physicalDirectory;
}

/** POSIX cd, step 8: removes `.` and `..` as text. Undefined where what comes before a `..` is not a folder. */
function logicalPath(shell: Shell, path: Bytes): Bytes | undefined {
  const root = /^\/\/(?!\/)/.test(path[0] === '/' ? path : shell.logicalDirectory) ? '//' : '/';
  const names = path[0] === '/' ? [] : shell.logicalDirectory.split('/').filter(Boolean);
  for (const name of path.split('/')) {
    if (name === '..') {
      if (shell.fileStatus(root + names.join('/'))?.kind !== 'directory') return undefined;
      names.pop();
    } else if (name !== '' && name !== '.') {
      names.push(name);
    }
  }
  return root + names.join('/');
}

/** Gives the failure, or nothing where the shell is now in that folder. */
function tryFolder(shell: Shell, path: Bytes, logical?: Bytes): Error | undefined {
  try {
    shell.moveTo(shell.host.files.anchor(shell.resolve(logical ?? path)));
  } catch (error) {
    if (isSystemError(error)) return error;
    throw error;
  }
  shell.logicalDirectory = logical ?? shell.physicalDirectory ?? `${shell.logicalDirectory}/${path}`;
  return undefined;
}

function enter(shell: Shell, spelled: Bytes, physical: boolean): Error | undefined {
  const path = shell.host.conventions?.shellPath(spelled) ?? spelled;
  const logical =
    physical || (path[0] !== '/' && shell.logicalDirectory[0] !== '/') ? undefined : logicalPath(shell, path);
  const failure = tryFolder(shell, path, logical);
  return failure && logical !== undefined && !shell.options.posix ? tryFolder(shell, path) : failure;
}

/** What `cdable_vars` and `cdspell` would try for a path that leads nowhere. */
function guessesFor(shell: Shell, path: Bytes): Bytes[] {
  const named = shell.shopt.cdable_vars && isName(path) ? variableText(shell, path) : undefined;
  const corrected =
    shell.shopt.cdspell && shell.isInteractive
      ? (require('../../src/runtime/search/spelling.ts') as typeof Spelling).correctPath(shell, path)
      : undefined;
  return [named, corrected].filter((guess) => guess !== undefined);
}

/** Changes the working folder, with CDPATH. Gives what to tell the user, where that is not the folder they named. */
export function changeFolder(shell: Shell, path: Bytes, physical: boolean = shell.options.physical): Bytes | undefined {
  refuseIfRestricted(shell);
  const previous = variableText(shell, 'PWD') ?? shell.logicalDirectory;
  const isAnchored = /^(\/|\.\.?(\/|$)|$)/.test(shell.host.conventions?.shellPath(path) ?? path);
  const folders = isAnchored || shell.options.privileged ? undefined : variableText(shell, 'CDPATH');
  const bases = folders === undefined ? [] : splitText(folders, ':');
  const base = bases.find(
    (folder) => !enter(shell, folder === '' ? path : `${folder.replace(/\/$/, '')}/${path}`, physical),
  );
  const failure = base === undefined ? enter(shell, path || '.', physical) : undefined;
  const guess = failure && guessesFor(shell, path).find((folder) => !enter(shell, folder, physical));
  if (failure && guess === undefined) throw new ShellError(`${path}: ${failure.message}`);
  assign(shell, 'OLDPWD', previous);
  assign(shell, 'PWD', shell.logicalDirectory);
  return guess ?? (base ? shell.logicalDirectory : undefined);
}

export const cd = builtin({
  name: 'cd',
  operands: '[dir]',
  summary: 'Change the working folder: to HOME by default, and to OLDPWD for "-".',
  options: { ...LINK_OPTIONS, check: { short: 'e', help: 'with -P, fail if the new folder has no path' } },
  run(shell, { options, given, operands }) {
    refuseIfRestricted(shell);
    if (operands.length > 1) throw new ShellError('too many arguments');
    const variable = operands.length === 0 ? 'HOME' : operands[0] === '-' ? 'OLDPWD' : undefined;
    const path = variable ? variableText(shell, variable) : operands[0];
    if (path === undefined) throw new ShellError(`${variable} not set`);
    const physical = isPhysical(shell, given);
    const announced = changeFolder(shell, path, physical) ?? (variable === 'OLDPWD' && shell.logicalDirectory);
    if (options.check && physical) physicalPath(shell);
    return output(shell, announced ? `${announced}\n` : '');
  },
});

const posixPwd = builtin({
  name: 'pwd',
  summary: 'Print the working folder.',
  options: LINK_OPTIONS,
  run: (shell, { given }) => output(shell, `${shownPath(shell, isPhysical(shell, given))}\n`),
});

function shownPath(shell: Shell, physical: boolean): Bytes {
  return physical || shell.logicalDirectory[0] !== '/' ? physicalPath(shell) : shell.logicalDirectory;
}

/** `-W` prints the folder as Windows programs know it. Scripts tell Windows from other systems by whether that fails. */
export const pwd: Builtin = {
  ...posixPwd,
  run(shell, args) {
    const { conventions } = shell.host;
    if (!conventions || !args.includes('-W')) return posixPwd.run(shell, args);
    return output(shell, `${conventions.systemPath(shownPath(shell, args.includes('-P')))}\n`);
  },
};
