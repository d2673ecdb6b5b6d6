import type { Background, Command, Coprocess } from '../../../grammar/ast.ts';
import { assign, assignList, requireReference } from '../../expand/assign.ts';
import { compileText } from '../../expand/text.ts';
import type { Channel } from '../../runtime/channels/channel.ts';
import { Pipe } from '../../runtime/channels/pipe.ts';
import { ProcessGroup } from '../../runtime/jobs/process-group.ts';
import type { Process } from '../../runtime/jobs/process.ts';
import { ShellProcess } from '../../runtime/jobs/shell-process.ts';
import type { Shell } from '../../runtime/shell.ts';
import { Signal } from '../../runtime/jobs/signals.ts';
import { after, chain, type Task } from '../../runtime/step.ts';
import { Attribute } from '../../state/variable.ts';
import { type Code, conclude } from '../execute/code.ts';
import type { JobPlacement } from './jobs/placement.ts';
import { placementFor, startPlaced } from './jobs/start.ts';
import { startStages } from './pipeline.ts';
import { forkFor } from '../execute/subshell.ts';

function startDetached(
  child: Shell,
  command: Command,
  group: ProcessGroup | undefined,
  placement: JobPlacement = 'inside',
): Process {
  if (group) child.group?.remove(child.process);
  // POSIX 2.11: without job control, a background job does not feel the keyboard.
  if (!group) child.process.ignored = [...new Set([...child.process.ignored, Signal.Interrupt, Signal.Quit])];
  else (child.group = group).add(child.process);
  child.process.isParallel = true;
  return startPlaced(child, command, placement, command.type === 'SimpleCommand');
}

/** The id of a job is known once each stage that is on its way to a program has got there. */
function* withPrograms(processes: readonly Process[]): Task<Process[]> {
  const settled: Process[] = [];
  for (const process of processes) settled.push(process instanceof ShellProcess ? yield* process.settled() : process);
  return settled;
}

function newGroup(shell: Shell): ProcessGroup | undefined {
  return shell.controlsJobs ? new ProcessGroup() : undefined;
}

function register(
  shell: Shell,
  processes: Process[],
  command: Command,
  group: ProcessGroup | undefined,
  cleanUp?: () => void,
): ReturnType<Code> {
  if (group) shell.session.addGroup(processes[0].pid, group);
  const job = shell.jobs.add(processes, command, shell.options.pipefail, group);
  job.cleanUp = cleanUp;
  shell.lastBackground = job.last.pid;
  if (shell.isInteractive) shell.post(`[${job.id}] ${shell.lastBackground}\n`);
  return conclude(shell, 0);
}

export function compileBackground({ command }: Background): Code {
  const stages = command.type === 'Pipeline' && !command.negated && !command.timed ? command.stages : [command];
  return (shell) => {
    const group = newGroup(shell);
    const placements = placementFor(shell)?.placeJob(shell, command, stages) ?? [];
    const start = (child: Shell, stage: Command, index: number): Process => {
      if (index === 0 && !group && !shell.inputRedirected) {
        child.descriptors.set(0, shell.open('/dev/null', 'read') as Channel);
      }
      return startDetached(child, stage, group, placements[index]);
    };
    return after(startStages(shell, stages, stages.length, start), ({ processes }) =>
      after(placements.some((placement) => placement !== 'inside') ? withPrograms(processes) : processes, (settled) =>
        register(shell, settled, command, group),
      ),
    );
  };
}

export function compileCoprocess(node: Coprocess): Code {
  return chain(node.name ? compileText(node.name) : (): string => 'COPROC', (shell, name) => {
    requireReference(name);
    for (const job of shell.jobs.own.filter(({ cleanUp, isDone }) => cleanUp && isDone)) shell.jobs.retire(job);
    const child = forkFor(shell, node.body);
    const [input, output] = [new Pipe(shell.session), new Pipe(shell.session)];
    child.descriptors.set(0, input.reader);
    child.descriptors.set(1, output.writer);
    const ends = [output.reader, input.writer];
    // Bash moves all four ends to the highest free numbers, and the child's two lie between those that the shell keeps.
    const [first, second, third, last] = [
      output.reader,
      input.writer.retain(),
      input.writer.retain(),
      input.writer,
    ].map((channel) => {
      const number = shell.descriptors.freeHigh();
      shell.descriptors.set(number, channel);
      return number;
    });
    for (const number of [second, third]) shell.descriptors.set(number, undefined);
    const numbers = [first, last];
    for (const number of numbers) shell.descriptors.withhold(number);
    const group = newGroup(shell);
    const process = startDetached(child, node.body, group);
    assignList(shell, name, numbers.map(String));
    const pid = String(process.pid);
    assign(shell, `${name}_PID`, pid);
    return register(shell, [process], node, group, () => {
      // The script may have put the numbers and the name to other uses.
      for (const [index, number] of numbers.entries())
        if (shell.descriptors.get(number) === ends[index]) shell.descriptors.set(number, undefined);
      if (shell.variables.text(`${name}_PID`) !== pid) return;
      for (const variable of [name, `${name}_PID`])
        if (!shell.variables.find(variable)?.has(Attribute.Readonly)) shell.variables.unset(variable);
    });
  });
}
