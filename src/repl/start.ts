import { SHELL_BUILTINS } from '../../builtins/shell/table.ts';
import { UTILITIES } from '../../builtins/utilities/table.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { engine } from '../interpreter/engine.ts';
import { parseArguments } from '../interpreter/invocation.ts';
import { runCommands } from '../interpreter/main-input.ts';
import { createShell } from '../interpreter/startup.ts';
import { startSubshell } from '../interpreter/subshell.ts';
import type { Channel } from '../runtime/channel.ts';
import { Session, type SessionOptions } from '../runtime/session.ts';
import type { Task } from '../runtime/step.ts';
import { repl } from './load.ts';

const NAME = 'limpet';

export interface ReplSetting extends Pick<SessionOptions, 'host' | 'utilityMode' | 'commands' | 'quota'> {
  readonly directory: Bytes;
  /** Entries of the form `name=value`. */
  readonly environment: readonly Bytes[];
  readonly umask: number;
}

export interface RunningRepl {
  /** For Ctrl-C, Ctrl-Z and Ctrl-\ while the terminal is not in raw mode. */
  keyboardSignal(this: void, signal: number): void;
  /** The shell's exit status. It rejects on a fault of the shell itself. */
  readonly ended: Promise<number>;
}

/** Starts an interactive shell that has no process of its own, as in a web page. The caller keeps its reference. */
export function startRepl(setting: ReplSetting, terminal: Channel): RunningRepl {
  const { host, utilityMode, commands, quota, umask } = setting;
  // Without TERM the shell would take the terminal for a dumb one.
  const environment = ['TERM=xterm', ...setting.environment];
  let session: Session;
  const ended = new Promise<number>((resolve, crash) => {
    const tables = { builtins: SHELL_BUILTINS, utilities: UTILITIES, utilityMode, commands };
    session = new Session({ host, engine, ...tables, quota, repl, crash });
    const role = { name: NAME, args: [], input: 'stdin', interactive: true } as const;
    const ids = { pid: session.allocatePid(), parentPid: host.system.pid };
    const directory = host.files.anchor(setting.directory);
    const shell = createShell(session, { ...role, ...ids, environment, umask, directory });
    for (const number of [0, 1, 2]) shell.descriptors.set(number, terminal.retain());
    const process = startSubshell(shell, () => runCommands(shell, parseArguments([]), NAME));
    function* report(): Task<void> {
      resolve(yield* process.ended());
    }
    session.scheduler.start(report());
  });
  return { keyboardSignal: (signal) => session.keyboardSignal(signal), ended };
}
