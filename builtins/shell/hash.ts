import type { Bytes } from '../../grammar/bytes.ts';
import { refusalToHash } from '../../src/runtime/restrictions.ts';
import { pathsOf } from '../../src/runtime/search/command-search.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import { inHashOrder } from '../../src/state/arrays.ts';
import { ShellError } from '../../src/state/errors.ts';
import { builtin, lines, output } from '../define.ts';
import { eachOperand } from '../operands.ts';

function listing(shell: Shell, asCommands: boolean): Bytes {
  const rows = inHashOrder(shell.hashed.keys(), 256).map((name) => {
    const { path, hits } = shell.hashed.get(name)!;
    return asCommands ? `builtin hash -p ${path} ${name}` : `${String(hits).padStart(4)}\t${path}`;
  });
  if (rows.length === 0)
    return (asCommands && shell.compatibility > 50) || shell.options.posix ? '' : 'hash: hash table empty\n';
  return lines(asCommands ? rows : ['hits\tcommand', ...rows]);
}

function remember(shell: Shell, name: Bytes): void {
  if (name.includes('/') || shell.functions.has(name) || shell.builtin(name)) return;
  const [path] = pathsOf(shell, name, {});
  if (path === undefined) throw new ShellError(`${name}: not found`);
  shell.hashed.set(name, { path, hits: 0 });
}

export const hash = builtin({
  name: 'hash',
  operands: '[name ...]',
  summary: 'Remember or print where programs were found.',
  options: {
    forget: { short: 'd', help: 'forget the names' },
    asCommands: { short: 'l', help: 'print commands that would restore the table' },
    reset: { short: 'r', help: 'forget everything' },
    show: { short: 't', help: 'print the path of each name' },
    path: { short: 'p', value: 'pathname', help: 'use this path for the names' },
  },
  run(shell, { options, operands }) {
    if (!shell.options.hashall) throw new ShellError('hashing disabled');
    if (options.reset) shell.hashed.clear();
    const refusal = options.path !== undefined && refusalToHash(shell, options.path);
    if (refusal) throw new ShellError(refusal);
    if (operands.length === 0) {
      if (options.show || options.forget)
        throw new ShellError(`-${options.show ? 't' : 'd'}: option requires an argument`);
      return options.reset ? 0 : output(shell, listing(shell, options.asCommands === true));
    }
    return eachOperand(shell, 'hash', operands, (name) => {
      if (options.path !== undefined) return shell.hashed.set(name, { path: options.path, hits: 0 });
      if (!options.show && !options.forget) return remember(shell, name);
      const path = shell.hashed.get(name)?.path;
      if (path === undefined) throw new ShellError(`${name}: not found`);
      if (!options.show) return shell.hashed.delete(name);
      return shell.print(
        options.asCommands ? `builtin hash -p ${path} ${name}\n` : `${operands.length > 1 ? `${name}\t` : ''}${path}\n`,
      );
    });
  },
});
