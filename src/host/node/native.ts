import { type Bytes, isAscii } from '../../../grammar/bytes.ts';
import { SystemError } from '../../runtime/system-error.ts';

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
  return code === undefined || error instanceof SystemError ? error : new SystemError(code);
}

/** Calls Node, and turns its failure into a `SystemError`. */
export function call<T>(request: () => T): T {
  try {
    return request();
  } catch (error) {
    throw translated(error);
  }
}

/** Calls Node, and gives undefined where the system refuses. */
export function attempt<T>(request: () => T): T | undefined {
  try {
    return request();
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    return undefined;
  }
}
