import type { Bytes } from '../../../grammar/bytes.ts';
import type { FileKind } from '../../../src/runtime/host.ts';

const ALL = 0o7777;
const SET_ID = 0o6000;
const CLASSES: Readonly<Record<string, number>> = { u: 0o4700, g: 0o2070, o: 0o1007, a: ALL };
const PERMISSIONS: Readonly<Record<string, number>> = { r: 0o444, w: 0o222, x: 0o111, X: 0, s: SET_ID, t: 0o1000 };
const SHIFTS: Readonly<Record<string, number>> = { u: 6, g: 3, o: 0 };
const KIND_LETTERS: Readonly<Record<FileKind, string>> = {
  file: '-',
  directory: 'd',
  symlink: 'l',
  fifo: 'p',
  socket: 's',
  character: 'c',
  block: 'b',
};

/** One operator of a mode, with its operands. */
export interface ModeChange {
  readonly operator: string;
  /** The bits of the classes that were named. Without any, the umask decides. */
  readonly scope: number;
  readonly bits: number;
  /** The letters after the operator: `X`, `u`, `g` and `o` depend on the file. */
  readonly letters: string;
  /** The set-id bits that a folder keeps, because the mode does not mention them. */
  readonly kept: number;
}

function union(letters: string, table: Readonly<Record<string, number>>): number {
  return [...letters].reduce((bits, letter) => bits | (table[letter] ?? 0), 0);
}

function octalChange(operator: string, digits: string, isExact: boolean): ModeChange {
  const bits = parseInt(digits, 8);
  return { operator, scope: ALL, bits, letters: '', kept: isExact ? 0 : SET_ID & ~bits };
}

function parseClause(clause: Bytes): ModeChange[] | undefined {
  if (/^[-+=]0*[0-7]{1,4}$/.test(clause)) return [octalChange(clause[0], clause.slice(1), true)];
  const [, who, actions] = /^([ugoa]*)((?:[-+=](?:[ugo]|[rwxXst]*))+)$/.exec(clause) ?? [];
  if (actions === undefined) return undefined;
  const scope = union(who, CLASSES);
  return actions.split(/(?=[-+=])/).map((action) => {
    const letters = action.slice(1);
    const bits = union(letters, PERMISSIONS);
    return { operator: action[0], scope, bits, letters, kept: SET_ID & ~(bits & (scope || ALL)) };
  });
}

/** Reads a mode as chmod takes it: `644`, `u+x,go=rX`, `g=u`, `-111`. Undefined where it is not valid. */
export function parseMode(text: Bytes): ModeChange[] | undefined {
  if (/^0*[0-7]{1,4}$/.test(text)) return [octalChange('=', text, text.length > 4)];
  const clauses = text.split(',').map(parseClause);
  return clauses.every((clause) => clause !== undefined) ? clauses.flat() : undefined;
}

/** The permission, set-id and sticky bits after the changes. */
export function applyMode(changes: readonly ModeChange[], mode: number, isDirectory: boolean, umask: number): number {
  let result = mode & ALL;
  for (const { operator, scope, bits, letters, kept } of changes) {
    const copied = letters in SHIFTS ? ((result >> SHIFTS[letters]) & 7) * 0o111 : 0;
    const searchable = letters.includes('X') && (isDirectory || result & 0o111) ? 0o111 : 0;
    const untouched = isDirectory ? kept : 0;
    const value = (bits | copied | searchable) & (scope || ~umask) & ~untouched;
    if (operator === '=') result &= (scope ? ~scope : 0) | untouched;
    result = operator === '-' ? result & ~value : result | value;
  }
  return result;
}

/** `rwxr-xr-x`, with `s` and `t` for the special bits. */
export function permissionString(mode: number): Bytes {
  const triple = (shift: number, special: number, letters: string): string =>
    ((mode >> shift) & 4 ? 'r' : '-') +
    ((mode >> shift) & 2 ? 'w' : '-') +
    (mode & special ? letters : '-x')[(mode >> shift) & 1];
  return triple(6, 0o4000, 'Ss') + triple(3, 0o2000, 'Ss') + triple(0, 0o1000, 'Tt');
}

/** `0755 (rwxr-xr-x)`, for messages. */
export function describeMode(mode: number): Bytes {
  return `${mode.toString(8).padStart(4, '0')} (${permissionString(mode)})`;
}

/** `drwxr-xr-x`, as `ls -l` shows it. */
export function modeString(kind: FileKind, mode: number): Bytes {
  return KIND_LETTERS[kind] + permissionString(mode);
}
