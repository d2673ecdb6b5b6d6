import os from 'node:os';
import path from 'node:path';
import { type Bytes, decode, encode, isAscii } from '../../../grammar/bytes.ts';

// The shell writes `C:\x` as `/c/x` and `\\server\share` as `//server/share`, so that every absolute path begins with a
// slash and can stand in a list with colons.

const DRIVE = /^([A-Za-z]):(?=\/|$)/;
const SHARE = /^\/\/(?!(?:[A-Za-z]|tmp|dev)(?:\/|$))[^/]+\/[^/]+/;
/** The folders in which the built-in utilities seem to be, and those of devices. No drive has them. */
const NOT_ON_DISK = /^\/(?:dev|proc|s?bin|usr\/s?bin)(?:\/|$)/;

/** Cygwin and WSL keep what a Windows name cannot hold at this offset, among Unicode's private characters. */
const PRIVATE = 0xf000;
const FORBIDDEN = /["*:<>?|\x01-\x1f\udc80-\udcff]/gu;
const STAND_IN = /[\uf001-\uf01f\uf022\uf02a\uf03a\uf03c\uf03e\uf03f\uf07c\uf080-\uf0ff]/g;

/** A name, or a relative path, as the disk holds it. */
export function storedName(name: Bytes): string {
  return decode(name).replace(FORBIDDEN, (character) =>
    String.fromCharCode(PRIVATE + (character.charCodeAt(0) & 0xff)),
  );
}

/** The inverse of `storedName`. */
export function shownName(name: string): Bytes {
  if (isAscii(name)) return name;
  return encode(
    name.replace(STAND_IN, (character) => {
      const byte = character.charCodeAt(0) - PRIVATE;
      return String.fromCharCode(byte < 0x80 ? byte : 0xdc00 + byte);
    }),
  );
}

export function withSlashes(spelled: Bytes): Bytes {
  if (!spelled.includes('\\')) return spelled;
  return spelled
    .replaceAll('\\', '/')
    .replace(/^\/\/[?.]\/(?=[A-Za-z]:)/, '')
    .replace(/^\/\/\?\/UNC\//i, '//');
}

/** Any spelling of a path as the shell's own. A relative path stays relative. */
export function shellPath(spelled: Bytes): Bytes {
  return withSlashes(spelled).replace(DRIVE, (_, letter: string) => `/${letter.toLowerCase()}`);
}

/** A path that Windows has given, as the shell's. */
export function fromNative(native: string): Bytes {
  return shellPath(shownName(native)).replace(/(?<=[^/])\/$/, '');
}

/** The part of an absolute path that `..` cannot leave and that cannot be looked at piece by piece. */
export function shareOf(absolute: Bytes): Bytes {
  return SHARE.exec(absolute)?.[0] ?? '';
}

/** Windows takes `.` and `..` out of a path as text, before it looks at the disk. */
export function normalized(absolute: Bytes): Bytes {
  const share = shareOf(absolute);
  return (share + path.posix.normalize(`/${absolute.slice(share.length)}`)).replace(/(?<=.)\/$/, '');
}

const startingRoot = path.win32.parse(process.cwd()).root;
const temporaryFolder = os.tmpdir();

/** An absolute path of the shell as Windows spells it, or undefined where it is on no disk. */
export function toNative(absolute: Bytes): string | undefined {
  const plain = normalized(absolute);
  if (absolute === '' || NOT_ON_DISK.test(plain)) return undefined;
  const stored = storedName(plain).replaceAll('/', '\\');
  if (plain.startsWith('//')) return stored;
  if (/^\/[A-Za-z](?:\/|$)/.test(plain)) return `${plain[1].toUpperCase()}:\\${stored.slice(3)}`;
  return /^\/tmp(?:\/|$)/.test(plain) ? temporaryFolder + stored.slice(4) : startingRoot + stored.slice(1);
}

/** Splits a search path at colons and semicolons, but not at the colon of a drive. */
export function splitPathList(list: Bytes): Bytes[] {
  return list
    .split(';')
    .filter((part) => part !== '' || list === '')
    .flatMap((part) => part.replaceAll('"', '').split(/(?<!(?:^|:)[A-Za-z]):|:(?![\\/])/))
    .map((folder) => shellPath(folder).replace(/(?<=[^/])\/$/, ''));
}

/**
 * Turns the backslashes of a pattern that are separators into slashes. A quoted one arrives doubled. One from an
 * unquoted variable arrives single, and is a separator in a path that begins with a drive or a server.
 */
export function patternWithSlashes(pattern: Bytes): Bytes {
  if (/^(?:[A-Za-z]:\\(?!\\)|\\\\[\w.-]+\\\w)/.test(pattern)) return withSlashes(pattern);
  return pattern.replace(/\[[^\]/]*\]|\\[^]/g, (piece) => (piece === '\\\\' ? '/' : piece));
}
