import type { Bytes } from '../../grammar/bytes.ts';
import { type Builtin, UsageError } from '../../src/runtime/command.ts';
import { refuseForbiddenPath } from '../../src/runtime/restrictions.ts';
import { findOnPath } from '../../src/runtime/search/path-search.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import { settle } from '../../src/runtime/step.ts';
import { isSystemError } from '../../src/runtime/system-error.ts';
import { ShellError } from '../../src/state/errors.ts';
import { builtin } from '../define.ts';

/** A name without a slash is looked for on PATH, and outside POSIX mode then in the working folder. */
function locate(shell: Shell, name: Bytes): Bytes {
  if (name.includes('/')) return name;
  const found = shell.shopt.sourcepath && findOnPath(shell, name, (path) => shell.permits(path, 'read'));
  if (found) return found;
  if (shell.options.posix && shell.shopt.sourcepath) throw new ShellError(`${name}: file not found`);
  return name;
}

function define(name: Bytes): Builtin {
  return builtin({
    name,
    operands: 'filename [arguments]',
    summary: "Run a file's commands in this shell.",
    special: true,
    options: {},
    *run(shell, { operands }) {
      if (operands.length === 0) throw new UsageError('filename argument required');
      refuseForbiddenPath(shell, operands[0]);
      const path = locate(shell, shell.host.conventions?.shellPath(operands[0]) ?? operands[0]);
      let contents: Bytes;
      try {
        contents = yield* shell.readFile(path);
      } catch (error) {
        if (!isSystemError(error)) throw error;
        if (error.code === 'EISDIR') throw new ShellError(`${path}: is a directory`);
        shell.complain(`${path}: ${error.message}`);
        throw new ShellError('');
      }
      return yield* settle(shell.session.engine.source(shell, contents, path, operands.slice(1)));
    },
  });
}

export const source = define('source');

export const dot = define('.');
