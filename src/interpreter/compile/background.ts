import type { Background, Command, Coprocess } from '../../../grammar/ast.ts';
import { assign, assignList, requireReference } from '../../expand/assign.ts';
import { compileText } from '../../expand/text.ts';
import type { Channel } from '../../runtime/channels/channel.ts';
import { Pipe } from '../../runtime/channels/pipe.ts';
import { ProcessGroup } from '../../runtime/jobs/process-group.ts';
import type { Process } from '../../runtime/jobs/process.ts';
import type { Shell } from '../../runtime/shell.ts';
import { Signal } from '../../runtime/jobs/signals.ts';
import { after, chain } from '../../runtime/step.ts';
import { type Code, conclude } from '../execute/code.ts';
import { codeOf } from './compile.ts';
import { startStages } from './pipeline.ts';
import { forkFor, startSubshell } from '../execute/subshell.ts';

function startDetached(child: Shell, command: Command, group: ProcessGroup | undefined): Process {
  if (group) child.group?.remove(child.process);
  // POSIX 2.11: without job control, a background job does not feel the keyboard.
  if (!group) child.process.ignored = [...new Set([...child.process.ignored, Signal.Interrupt, Signal.Quit])];
  else (child.group = group).add(child.process);
  child.isDetached = true;
  return startSubshell(child, codeOf(command), command.type === 'SimpleCommand');
}

function newGroup(shell: Shell): ProcessGroup | undefined {
  return shell.options.monitor && shell.level === 0 ? new ProcessGroup() : undefined;
}

function register(
  shell: Shell,
  processes: Process[],
  command: Command,
  group: ProcessGroup | undefined,
): ReturnType<Code> {
  if (group) shell.session.addGroup(processes[0].pid, group);
  shell.lastBackground = shell.jobs.add(processes, command, shell.options.pipefail, group).last.pid;
  if (shell.isInteractive) shell.post(`[${shell.jobs.own.at(-1)!.id}] ${shell.lastBackground}\n`);
  return conclude(shell, 0);
}

export function compileBackground({ command }: Background): Code {
  const stages = command.type === 'Pipeline' && !command.negated && !command.timed ? command.stages : [command];
  return (shell) => {
    const group = newGroup(shell);
    const start = (child: Shell, stage: Command, index: number): Process => {
      if (index === 0 && !group && !shell.inputRedirected) {
        child.descriptors.set(0, shell.open('/dev/null', 'read') as Channel);
      }
      return startDetached(child, stage, group);
    };
    return after(startStages(shell, stages, stages.length, start), ({ processes }) =>
      register(shell, processes, command, group),
    );
  };
}

export function compileCoprocess(node: Coprocess): Code {
  return chain(node.name ? compileText(node.name) : (): string => 'COPROC', (shell, name) => {
    requireReference(name);
    const child = forkFor(shell, node.body);
    const [input, output] = [new Pipe(shell.session), new Pipe(shell.session)];
    child.descriptors.set(0, input.reader);
    child.descriptors.set(1, output.writer);
    const numbers = [output.reader, input.writer].map((channel) => {
      const number = shell.descriptors.freeHigh();
      shell.descriptors.set(number, channel);
      shell.descriptors.withhold(number);
      return String(number);
    });
    const group = newGroup(shell);
    const process = startDetached(child, node.body, group);
    assignList(shell, name, numbers);
    assign(shell, `${name}_PID`, String(process.pid));
    return register(shell, [process], node, group);
  });
}
