import { toArray } from '../../grammar/byte-arrays.ts';
import { VirtualTerminal } from '../host/virtual/terminal.ts';
import { describeStart, parseArguments } from '../interpreter/start/invocation.ts';
import { runCommands } from '../interpreter/start/main-input.ts';
import { createShell } from '../interpreter/start/startup.ts';
import { startSubshell } from '../interpreter/execute/subshell.ts';
import { Budget } from '../runtime/budget/budget.ts';
import { Signal } from '../runtime/jobs/signals.ts';
import type { Shell } from '../runtime/shell.ts';
import { whenLoaded } from '../runtime/not-loaded.ts';
import { Errands } from '../runtime/promises.ts';
import type { Task } from '../runtime/step.ts';
import { describeSize } from '../state/limits.ts';
import { completeLimits, quotaFor } from './limits.ts';
import type { ShellOptions } from './options.ts';
import { sessionFor, setGate } from './session.ts';
import type { Setting } from './setting.ts';
import { toBytes } from './text.ts';

/** The part of xterm.js's `Terminal` that the shell needs. */
export interface Terminal {
  readonly cols: number;
  readonly rows: number;
  write(data: Uint8Array, callback: () => void): void;
  onData(listener: (data: string) => void): { dispose(): void };
  onResize(listener: () => void): { dispose(): void };
}

/** At a prompt, passing the limit on memory ends the jobs and interrupts the command, and the session goes on. */
function limitMemory(shell: Shell, setting: Setting): void {
  const amounts = completeLimits({ steps: Infinity }, true);
  const budget = new Budget(shell, setting);
  const exceeded = (): void => {
    shell.complain(`memory limit exceeded (${describeSize(amounts.memory)})`);
    for (const [pid, member] of shell.session.shells) if (pid !== shell.pid) member.kill(Signal.Kill);
    shell.session.keyboardSignal(Signal.Interrupt);
    begin();
  };
  const begin = (): void => budget.begin(amounts, { exceeded, isStopping: () => false });
  begin();
}

/** @internal */
export async function runInTerminal(
  terminal: Terminal,
  setting: Setting,
  { commands = [], beforeCommand }: Pick<ShellOptions, 'commands' | 'beforeCommand'>,
): Promise<number> {
  const { host, environment, umask } = setting;
  const directory = await new Errands(host.clock).run(() => whenLoaded(() => host.files.anchor(setting.directory)));
  const channel = new VirtualTerminal({
    size: () => ({ columns: terminal.cols, rows: terminal.rows }),
    show: (data, shown) => terminal.write(toArray(data), shown),
    signal: (signal) => keyboardSignal(signal),
  });
  let keyboardSignal: (signal: number) => void;
  const listeners = [
    terminal.onData((keys) => channel.type(toBytes(keys, 'the input'))),
    terminal.onResize(() => channel.resize()),
  ];
  try {
    return await new Promise((resolve, reject) => {
      const session = sessionFor(setting, commands, { quota: quotaFor(completeLimits({}, true)), crash: reject });
      keyboardSignal = (signal) => session.keyboardSignal(signal);
      setGate(session, setting, beforeCommand);
      const parsed = parseArguments([]);
      const place = {
        directory,
        pid: session.allocatePid(),
        parentPid: host.system.pid,
      };
      const shell = createShell(session, {
        ...describeStart(parsed, 'limpet', () => true),
        ...place,
        environment,
        umask,
      });
      for (const number of [0, 1, 2]) shell.descriptors.set(number, channel.retain());
      limitMemory(shell, setting);
      const process = startSubshell(shell, () => runCommands(shell, parsed, 'limpet'));
      const report = function* (): Task<void> {
        resolve(yield* process.ended());
      };
      session.scheduler.start(report());
    });
  } finally {
    for (const listener of listeners) listener.dispose();
  }
}
