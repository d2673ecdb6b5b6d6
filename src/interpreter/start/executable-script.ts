import type { Bytes } from '../../../grammar/bytes.ts';
import { findExternal } from '../../runtime/search/command-search.ts';
import type { Launch } from '../../runtime/host.ts';
import { isExecutableFile } from '../../runtime/search/path-search.ts';
import type { Process } from '../../runtime/jobs/process.ts';
import type { Shell } from '../../runtime/shell.ts';
import type { Task } from '../../runtime/step.ts';
import { SystemError } from '../../runtime/system-error.ts';
import { becomeShell, createChildShell } from './nested-shell.ts';
import { lastName, OWN_NAMES } from './own-launch.ts';
import { runScriptFile } from '../input/script.ts';
import { interpreterOf } from '../execute/interpreter-line.ts';
import { startSubshell } from '../execute/subshell.ts';
import { runExternal } from '../execute/utilities.ts';

/** The path on a `#!` line is that of another system, so only its last name counts. */
function commandOf([path, ...args]: readonly Bytes[]): Bytes[] {
  const name = lastName(path);
  const rest = args[0] === '-S' ? args.slice(1) : args;
  return name === 'env' && /^[^-=][^=]*$/.test(rest[0] ?? '') ? commandOf(rest) : [name, ...rest];
}

/**
 * Starts a file that the host cannot run. POSIX 2.9.1.1: without `#!` it is a script for a new shell. With one, the
 * line is the shell's to follow: the host is Windows or a sandbox, or the file was saved in a form that the kernel
 * would misread.
 */
export function* startScript(shell: Shell, { path, argv, environment }: Launch): Task<Process> {
  const line = yield* interpreterOf(shell, path);
  if (!line) {
    const role = { name: path, args: argv.slice(1), input: 'file', interactive: false, script: path } as const;
    const child = createChildShell(shell, role, environment);
    return startSubshell(child, () => runScriptFile(child, path));
  }
  const [name, ...options] = commandOf(line);
  const args = [...options, path, ...argv.slice(1)];
  if (OWN_NAMES.includes(name))
    return startSubshell(shell.fork(), (child) => becomeShell(child, name, args, environment));
  const isAsWritten = line[0].endsWith(`/${name}`) && isExecutableFile(shell, line[0]);
  const external = findExternal(shell, isAsWritten ? line[0] : name);
  if (!external) throw new SystemError('ENOENT');
  return startSubshell(shell.fork(), (child) => runExternal(child, external, [name, ...args], true, environment));
}
