import { print } from '../../../grammar/load-printer.ts';
import type { Process } from '../../runtime/jobs/process.ts';
import { describeSignal, Signal } from '../../runtime/jobs/signals.ts';
import type { Shell } from '../../runtime/shell.ts';

/** Says so when a signal has ended a foreground command, unless that is an everyday one. */
export function reportSignal(shell: Shell, { signal, pid, dumpedCore }: Process): void {
  if (signal === undefined || signal === Signal.Interrupt || signal === Signal.Pipe) return;
  const description = describeSignal(shell.host.system, signal);
  if (signal === Signal.Terminate) return shell.post(`${description}\n`);
  if (shell.isInteractive) return shell.post(`${description}${dumpedCore ? ' (core dumped)' : ''}\n`);
  const text = shell.command ? print(shell.command) : '';
  shell.complain(`${String(pid).padStart(5)} ${description.padEnd(24)}${dumpedCore ? '(core dumped) ' : ''}${text}`);
}
