import type { Bytes } from '../../grammar/bytes.ts';
import type { FileStatus, Permission } from '../runtime/host.ts';
import type { Shell } from '../runtime/shell.ts';
import { type Integer, parseInteger } from '../state/integer.ts';
import { isSetOption } from '../state/options.ts';
import { Attribute } from '../state/variable.ts';
import { findVariable, parseReference } from './parameters/namerefs.ts';
import { isWholeArray, readElement, readReference, withLiteralKey } from './parameters/subscripts.ts';

// The operators that `test` and `[[` share.

type UnaryTest = (shell: Shell, operand: Bytes) => boolean;

function onFile(holds: (status: FileStatus, shell: Shell) => boolean, followLinks: boolean = true): UnaryTest {
  return (shell, path) => {
    const status = shell.fileStatus(path, followLinks);
    return status !== undefined && holds(status, shell);
  };
}

function permits(permission: Permission): UnaryTest {
  return (shell, path) => shell.permits(path, permission);
}

/** `-v`, for an operand whose subscript is still to be expanded. */
export function isSet(shell: Shell, text: Bytes): boolean {
  if (/^\d+$/.test(text)) return Number(text) <= shell.positional.count;
  const reference = parseReference(text);
  // In an associative array `@` and `*` are keys like any other.
  if (reference && isWholeArray(reference.subscript) && shell.compatibility > 51) {
    const { name, subscript } = reference;
    if (findVariable(shell, name)?.has(Attribute.Associative))
      return readElement(shell, name, subscript!) !== undefined;
  }
  return reference !== undefined && readReference(shell, reference) !== undefined;
}

export const UNARY_TESTS: ReadonlyMap<Bytes, UnaryTest> = new Map<Bytes, UnaryTest>([
  ['-n', (_, text) => text !== ''],
  ['-z', (_, text) => text === ''],
  ['-a', onFile(() => true)],
  ['-e', onFile(() => true)],
  ['-f', onFile(({ kind }) => kind === 'file')],
  ['-d', onFile(({ kind }) => kind === 'directory')],
  ['-b', onFile(({ kind }) => kind === 'block')],
  ['-c', onFile(({ kind }) => kind === 'character')],
  ['-p', onFile(({ kind }) => kind === 'fifo')],
  ['-S', onFile(({ kind }) => kind === 'socket')],
  ['-h', onFile(({ kind }) => kind === 'symlink', false)],
  ['-L', onFile(({ kind }) => kind === 'symlink', false)],
  ['-s', onFile(({ size }) => size > 0)],
  ['-u', onFile(({ mode }) => (mode & 0o4000) !== 0)],
  ['-g', onFile(({ mode }) => (mode & 0o2000) !== 0)],
  ['-k', onFile(({ mode }) => (mode & 0o1000) !== 0)],
  ['-O', onFile(({ uid }, shell) => uid === shell.host.system.effectiveUid)],
  ['-G', onFile(({ gid }, shell) => gid === shell.host.system.effectiveGid)],
  ['-N', onFile(({ modified, accessed }) => modified > accessed)],
  ['-r', permits('read')],
  ['-w', permits('write')],
  ['-x', permits('execute')],
  ['-t', (shell, text) => shell.descriptors.get(Number(parseInteger(text)))?.isTerminal() ?? false],
  ['-o', (shell, name) => isSetOption(name) && shell.options[name]],
  ['-v', (shell, text) => isSet(shell, withLiteralKey(shell, text))],
  ['-R', (shell, name) => shell.variables.find(name)?.has(Attribute.Nameref) ?? false],
]);

/** Undefined where the operator is not one for integers. */
export function compareIntegers(operator: Bytes, a: Integer, b: Integer): boolean | undefined {
  switch (operator) {
    case '-eq':
      return a === b;
    case '-gt':
      return a > b;
    case '-lt':
      return a < b;
    case '-ne':
      return a !== b;
    case '-ge':
      return a >= b;
    case '-le':
      return a <= b;
    default:
      return undefined;
  }
}

function isNewer(shell: Shell, path: Bytes, otherPath: Bytes): boolean {
  const [file, other] = [shell.fileStatus(path), shell.fileStatus(otherPath)];
  return file !== undefined && (other === undefined || file.modified > other.modified);
}

function isSameFile(shell: Shell, path: Bytes, otherPath: Bytes): boolean {
  const identity = shell.fileStatus(path)?.identity;
  return !!identity && identity === shell.fileStatus(otherPath)?.identity;
}

type TextTest = (shell: Shell, a: Bytes, b: Bytes) => boolean;

export const TEXT_TESTS: ReadonlyMap<Bytes, TextTest> = new Map<Bytes, TextTest>([
  ['=', (_, a, b) => a === b],
  ['==', (_, a, b) => a === b],
  ['!=', (_, a, b) => a !== b],
  ['<', (_, a, b) => a < b],
  ['>', (_, a, b) => a > b],
  ['-nt', isNewer],
  ['-ot', (shell, a, b) => isNewer(shell, b, a)],
  ['-ef', isSameFile],
]);
