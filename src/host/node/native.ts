import fs from 'node:fs';
import { type Bytes, encode, isAscii } from '../../../grammar/bytes.ts';
import { SystemError } from '../../runtime/system-error.ts';
import { flushHeldOutput } from './held-output.ts';
import { missingRight } from './rights.ts';

/** Node takes a buffer for a path that is not UTF-8. */
export function nativePath(path: Bytes): string | Buffer {
  return isAscii(path) ? path : Buffer.from(path, 'latin1');
}

export function codeOf(error: unknown): string | undefined {
  const { code } = error as { code?: unknown };
  return typeof code === 'string' && /^(?:E[A-Z0-9]+|UNKNOWN)$/.test(code) ? code : undefined;
}

export function translated(error: unknown): unknown {
  const code = codeOf(error);
  if (code !== undefined) return error instanceof SystemError ? error : new SystemError(code);
  const right = missingRight(error);
  return right === undefined ? error : new SystemError('EACCES', `Permission denied (${encode(right)})`);
}

/** Calls Node, and turns its failure into a `SystemError`. */
export function call<T>(request: () => T): T {
  flushHeldOutput();
  try {
    return request();
  } catch (error) {
    throw translated(error);
  }
}

let refused: ((error: unknown) => void) | undefined;

/** The listener hears of each missing right that `attempt` passes over. */
export function watchRefusals(listener: (error: unknown) => void): void {
  refused = listener;
}

/** Calls Node, and gives undefined where the system refuses. */
export function attempt<T>(request: () => T): T | undefined {
  flushHeldOutput();
  try {
    return request();
  } catch (error) {
    if (codeOf(error) !== undefined) return undefined;
    if (missingRight(error) === undefined) throw error;
    refused?.(error);
    return undefined;
  }
}

/** Unlike Node's own, this does not throw where a right is missing. */
export function exists(path: string | Buffer): boolean {
  return attempt(() => fs.existsSync(path)) ?? false;
}
