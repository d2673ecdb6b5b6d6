import type { Command, Pipeline } from '../../../grammar/ast.ts';
import type { Channel } from '../../runtime/channels/channel.ts';
import { waitInForeground } from '../../runtime/jobs/foreground.ts';
import { pipelineStatus } from '../../runtime/jobs/jobs.ts';
import { Pipe } from '../../runtime/channels/pipe.ts';
import type { Process } from '../../runtime/jobs/process.ts';
import { Jump, type Shell } from '../../runtime/shell.ts';
import { chain, settle, type Task } from '../../runtime/step.ts';
import { check, type Code, isFinal, note, succeed, tested } from '../execute/code.ts';
import { codeOf, compile } from './compile.ts';
import { reportSignal } from '../execute/signal-report.ts';
import { withRedirections } from '../execute/redirected.ts';
import { readingFrom } from '../execute/redirections.ts';
import { forkFor, startSubshell } from '../execute/subshell.ts';
import { timed } from './timing.ts';
import { runDebugTrap } from '../execute/traps.ts';

export interface StartedStages {
  readonly processes: Process[];
  /** Where a stage was left for the caller to run, the pipe that it should read. */
  readonly output: Channel | undefined;
}

/** Starts the first `count` stages, each in a subshell. `start` may adjust the subshell first. */
export function* startStages(
  shell: Shell,
  stages: readonly Command[],
  count: number,
  start: (child: Shell, stage: Command, index: number) => Process,
): Task<StartedStages> {
  const processes: Process[] = [];
  let input: Channel | undefined;
  for (const [index, stage] of stages.slice(0, count).entries()) {
    // Bash runs the DEBUG trap for a simple command before it forks.
    const announcesFirst = stage.type === 'SimpleCommand';
    if (announcesFirst) {
      note(shell, stage);
      if (shell.traps.debug) yield* settle(runDebugTrap(shell));
    }
    const child = forkFor(shell, stage);
    if (announcesFirst) child.stage = stage;
    // The parentheses are the stage's subshell, and not a second one.
    if ((stage.type === 'Redirected' ? stage.command : stage).type === 'Subshell') child.levelOffset--;
    if (input) child.descriptors.set(0, input);
    child.inputRedirected ||= input !== undefined;
    const pipe = index < stages.length - 1 ? new Pipe(shell.session) : undefined;
    if (pipe) child.descriptors.set(1, pipe.writer);
    input = pipe?.reader;
    processes.push(start(child, stage, index));
  }
  return { processes, output: input };
}

/** With `lastpipe`, the last stage runs in the shell itself. */
function runInShell(shell: Shell, stage: Command, input: Channel): ReturnType<Code> {
  return withRedirections(shell, [readingFrom(input)], { lasting: false, failed: () => 1 }, codeOf(stage));
}

function* runStages(shell: Shell, node: Pipeline): Task<number> {
  const { stages } = node;
  const count = shell.shopt.lastpipe && !shell.options.monitor ? stages.length - 1 : stages.length;
  const { processes, output } = yield* startStages(shell, stages, count, (child, stage) =>
    startSubshell(child, codeOf(stage)),
  );
  const own = output ? [yield* settle(runInShell(shell, stages.at(-1)!, output))] : [];
  if (isFinal(shell, node) && !node.timed) shell.process.onlyWaits = true;
  yield* waitInForeground(shell, processes, node);
  note(shell, stages.at(-1)!);
  if (!output) reportSignal(shell, processes.at(-1)!);
  shell.pipeStatus = [...processes.map((process) => process.outcome), ...own];
  return yield* settle(check(shell, pipelineStatus(shell.pipeStatus, shell.options.pipefail)));
}

export function compilePipeline(node: Pipeline): Code {
  const { stages, negated, timed: format } = node;
  let code: Code =
    stages.length === 0
      ? succeed
      : stages.length === 1
        ? compile(stages[0])
        : (shell): Task<number> => runStages(shell, node);
  if (negated) {
    code = chain(tested(code), (shell, status) =>
      shell.jump === Jump.Return ? status : (shell.status = Number(status === 0)),
    );
  }
  return format ? timed(code, format) : code;
}
