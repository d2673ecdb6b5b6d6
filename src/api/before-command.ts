import type { Bytes } from '../../grammar/bytes.ts';
import { interpreterOf } from '../interpreter/execute/interpreter-line.ts';
import { awaited } from '../runtime/promises.ts';
import { type External, SYSTEM_PATH } from '../runtime/search/command-search.ts';
import { isExecutableFile } from '../runtime/search/path-search.ts';
import type { Gate } from '../runtime/session.ts';
import type { Shell } from '../runtime/shell.ts';
import { settle, type Task } from '../runtime/step.ts';
import { isSystemError } from '../runtime/system-error.ts';
import type { Utility } from '../runtime/utility.ts';
import type { BeforeCommand } from './options.ts';
import { toBytes, toText } from './text.ts';

const REFUSED = 126;
const SHELLS = ['sh', 'bash', 'limpet'];
/** These exist to start other commands. */
const LAUNCHERS = ['env', 'find', 'xargs', 'timeout', 'nice', 'nohup', 'setsid', 'stdbuf', 'time', 'flock', 'watch'];

function lastName(path: Bytes): Bytes {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** The shell and its options that a script's `#!` line asks for. */
function* shellOf(shell: Shell, path: Bytes): Task<Bytes[] | undefined> {
  try {
    const line = (isExecutableFile(shell, path) && (yield* interpreterOf(shell, path))) || [''];
    const [program, ...options] = lastName(line[0]) === 'env' ? line.slice(line[1] === '-S' ? 2 : 1) : line;
    return SHELLS.includes(lastName(program ?? '')) ? [lastName(program), ...options] : undefined;
  } catch (error) {
    if (isSystemError(error)) return undefined;
    throw error;
  }
}

/** What a real shell, `xargs` or `find` starts is out of sight, so limpet's own take their place. */
function* keptInSight(shell: Shell, external: External, name: Bytes): Task<External> {
  const { utilities, utilityMode } = shell.session;
  const { path } = external;
  if (!external.hasProgram || utilityMode === 'host' || shell.host.programs.areForeign) return external;
  const own = (utility: () => Utility): External => ({ path, name, utility, hasProgram: false });
  if (SHELLS.includes(name)) return own(() => ({ run: (host, _, args) => host.runShell(name, args) }));
  const launcher = LAUNCHERS.includes(name) && (external.utility ?? (SYSTEM_PATH.test(path) && utilities.get(name)));
  if (launcher) return own(launcher);
  const line = external.utility ? undefined : yield* shellOf(shell, path);
  if (!line) return external;
  return own(() => ({ run: (host, _, args) => host.runShell(line[0], [...line.slice(1), path, ...args]) }));
}

/** Why the app refuses the command, if it does. A hook that fails lets nothing through. */
function* objection(ask: BeforeCommand, shell: Shell, name: Bytes, args: readonly Bytes[]): Task<string | undefined> {
  const judge = (answer: unknown): string | undefined => (answer === false ? 'command not allowed' : undefined);
  const explain = (error: unknown): string => (error instanceof Error && error.message) || String(error);
  let answer: ReturnType<BeforeCommand>;
  try {
    const cwd = toText(shell.physicalDirectory ?? shell.logicalDirectory);
    answer = ask({ name: toText(name), args: args.map(toText), cwd });
  } catch (error) {
    return explain(error);
  }
  return typeof answer === 'object' ? yield* awaited(Promise.resolve(answer).then(judge, explain)) : judge(answer);
}

export function askingFirst(ask: BeforeCommand, next: Gate | undefined): Gate {
  return function* (shell, external, argv, run): Task<number> {
    const isOwn = external.path === shell.host.system.executable && external.hasProgram;
    const file = external.name ?? (isOwn ? 'limpet' : lastName(external.path));
    // On Windows, `git` is found as `git.exe`.
    const name = shell.host.conventions ? file.replace(/\.(?:exe|com|cmd|bat)$/i, '') : file;
    const reason = yield* objection(ask, shell, name, argv.slice(1));
    if (reason !== undefined) {
      shell.complain(`${name}: ${toBytes(reason, 'the message')}`);
      return REFUSED;
    }
    const admitted = yield* keptInSight(shell, external, name);
    return yield* settle(next ? next(shell, admitted, argv, run) : run(admitted));
  };
}
