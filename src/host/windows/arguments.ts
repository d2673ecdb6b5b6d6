import fs from 'node:fs';
import os from 'node:os';
import type { Bytes } from '../../../grammar/bytes.ts';
import type { Launch } from '../../runtime/host.ts';
import { exactText } from '../portable/programs.ts';
import { toNative } from './paths.ts';

const OPTION_WITH_VALUE = /^-[\w.:-]+=/;

export function variableOf({ environment }: Launch, name: Bytes): Bytes | undefined {
  return environment.find((entry) => entry.startsWith(`${name}=`))?.slice(name.length + 1);
}

/**
 * Whether a word is a path that only the shell understands. A switch such as `/c` and a pattern such as `/c/d` look much
 * the same, so the first name on the drive must exist, unless the script works in the drive's root.
 */
function isShellPath(word: Bytes, directory: Bytes): boolean {
  if (/^\/tmp(?:\/|$)/.test(word)) return true;
  const [start, drive] = /^(\/[A-Za-z])\/[^/]*/.exec(word) ?? [];
  return start !== undefined && (drive === directory || fs.existsSync(toNative(start) ?? ''));
}

/** Gives what makes a word fit for a program. MSYS_NO_PATHCONV leaves every word as it is, as in Git Bash. */
export function pathConverter(launch: Launch): (word: Bytes) => string {
  if (variableOf(launch, 'MSYS_NO_PATHCONV') !== undefined) return exactText;
  return (word) => {
    if (word === '/dev/null') return os.devNull;
    const native = isShellPath(word, launch.directory) ? toNative(word) : undefined;
    if (native === undefined) return exactText(word);
    return native.replaceAll('\\', '/').replace(/(?<!\/)$/, word.endsWith('/') ? '/' : '');
  };
}

/** A path is a whole argument, or the value in `--option=value`. */
export function convertArgument(argument: Bytes, convert: (word: Bytes) => string): string {
  const option = OPTION_WITH_VALUE.exec(argument)?.[0] ?? '';
  return option + convert(argument.slice(option.length));
}
