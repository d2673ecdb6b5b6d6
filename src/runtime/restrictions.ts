import type { Bytes } from '../../grammar/bytes.ts';
import { onDemand } from '../../grammar/on-demand.ts';
import { ShellError } from '../state/errors.ts';
import { Attribute, type Computed } from '../state/variable.ts';
import type * as PathSearch from './search/path-search.ts';
import type { Shell } from './shell.ts';

// The restricted shell: `-r`, `set -r` or the name `rbash`. Subshells inherit it, and new shells do not.

const programAt = onDemand(() => (require('./search/path-search.ts') as typeof PathSearch).programAt);
const searchPath = onDemand(() => (require('./search/path-search.ts') as typeof PathSearch).searchPath);

const FIXED_VARIABLES = ['SHELL', 'PATH', 'HISTFILE', 'ENV', 'BASH_ENV'];

function guardedCommandTable(table: Computed): Computed {
  return {
    get: (shell) => table.get(shell),
    set(shell: Shell, path, key) {
      const refusal = refusalToHash(shell, path);
      if (refusal) shell.complain(refusal);
      else table.set!(shell, path, key);
    },
  };
}

export function restrict(shell: Shell): void {
  if (shell.restricted) return;
  shell.restricted = true;
  for (const name of FIXED_VARIABLES) shell.variables.writable(name).attributes |= Attribute.Readonly;
  const table = shell.variables.findAt('BASH_CMDS', 0)?.computed;
  if (table) shell.variables.writable('BASH_CMDS', 0).computed = guardedCommandTable(table);
}

/** `what` is the option or operand to name in the message. */
export function refuseIfRestricted(shell: Shell, what?: Bytes): void {
  if (shell.restricted) throw new ShellError(what === undefined ? 'restricted' : `${what}: restricted`);
}

/** Whether the shell is restricted and the name leads out of a folder, in any spelling that the system has for that. */
export function isForbiddenPath(shell: Shell, name: Bytes): boolean {
  return shell.restricted && (programAt(shell, name) !== undefined || (!!shell.host.conventions && name[1] === ':'));
}

export function refuseForbiddenPath(shell: Shell, name: Bytes): void {
  if (isForbiddenPath(shell, name)) refuseIfRestricted(shell, name);
}

/** A restricted shell can be told to remember only a program that PATH has. */
export function refusalToHash(shell: Shell, path: Bytes): Bytes | undefined {
  if (isForbiddenPath(shell, path)) return `${path}: restricted`;
  return shell.restricted && searchPath(shell, path) === undefined ? `${path}: not found` : undefined;
}
