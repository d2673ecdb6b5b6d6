import { historyFile, readHistory, trimHistory } from '../history/file.ts';
import { runInput } from '../interpreter/input/script.ts';
import { startSubshell } from '../interpreter/execute/subshell.ts';
import { JobControl } from '../runtime/jobs/job-control.ts';
import type { Shell } from '../runtime/shell.ts';
import { Signal } from '../runtime/jobs/signals.ts';
import type { Task } from '../runtime/step.ts';
import { TerminalTenure } from '../runtime/jobs/terminal-tenure.ts';
import { Terminated } from '../runtime/unwinding.ts';
import { aside } from './aside.ts';
import { CommandInput } from './command-input.ts';
import { GuardedTerminal } from './guarded-terminal.ts';
import { Prompter } from './prompter.ts';

const DEFAULT_HISTORY_SIZE = '10000';

function defineVariables({ variables }: Shell): void {
  const home = variables.text('HOME');
  if (home && !variables.find('HISTFILE')) variables.set('HISTFILE', `${home}/.limpet_history`);
  if (!variables.find('HISTSIZE')) variables.set('HISTSIZE', DEFAULT_HISTORY_SIZE);
}

function startJobControl(shell: Shell): JobControl | undefined {
  const input = shell.descriptors.get(0);
  if (!input?.isTerminal()) return undefined;
  const { session } = shell;
  if (!(input instanceof GuardedTerminal)) shell.descriptors.set(0, new GuardedTerminal(input.retain(), session));
  // An app that embeds the shell keeps its own terminal.
  const controlling = session.owner && shell.host.programs.claimTerminal?.();
  const control = new JobControl(shell, new TerminalTenure(input, controlling));
  session.owner?.controlJobs();
  shell.setOption('monitor', true);
  control.begin();
  return control;
}

function* startUp(shell: Shell, readStartupFiles: () => Task<void>): Task<void> {
  yield* aside(shell, readStartupFiles());
  const path = historyFile(shell);
  if (path !== undefined && shell.fileStatus(path)?.kind === 'file')
    yield* aside(shell, readHistory(shell, path, 'all'), path);
}

/** Jobs that are stopped could never go on, and those inside the shell would keep its process from ending. */
function hangUpJobs(shell: Shell, terminalIsGone: boolean): void {
  const reachesAll = terminalIsGone || (shell.shopt.huponexit && shell.shopt.login_shell);
  if (terminalIsGone) shell.group?.kill(Signal.Hangup);
  for (const job of shell.jobs.own) {
    if (job.isDone || (job.isRunning && !job.group?.subshells.length && (!reachesAll || job.isSparedHangup))) continue;
    job.kill(Signal.Hangup);
    job.resume(shell.host.system);
  }
  for (const member of shell.owner ? [...shell.session.shells.values()] : []) {
    if (member === shell.process || member.successor) continue;
    member.kill(Signal.Hangup);
    member.stop(undefined);
  }
}

/** Reads and runs commands until the end of input, `exit` or a hang-up. */
export function runRepl(first: Shell, readStartupFiles: () => Task<void>, edits: boolean): Task<number> {
  const outerControl = first.session.jobControl;
  defineVariables(first);
  const control = startJobControl(first);
  const prompter = new Prompter(edits);

  function* leave(shell: Shell, isHungUp: boolean): Task<void> {
    // SIGHUP goes to the session's leader and the foreground, and the shell may have been neither.
    if (control) hangUpJobs(shell, isHungUp || control.tenure.hasEnded);
    control?.tenure.release();
    shell.control = shell.group = undefined;
    shell.session.jobControl = outerControl;
    const path = historyFile(shell);
    if (path !== undefined) yield* aside(shell, trimHistory(shell, path), path);
  }

  function* serve(shell: Shell): Task<number> {
    const input = new CommandInput(shell, prompter, (heir) => void startSubshell(heir, serve));
    let isHungUp = false;
    try {
      if (shell === first) yield* startUp(shell, readStartupFiles);
      yield* runInput(shell, input, { isMain: true });
      return shell.status;
    } catch (error) {
      isHungUp = error instanceof Terminated && error.signal === Signal.Hangup;
      throw error;
    } finally {
      input.close();
      // After Ctrl-Z in a loop this is a job, and another shell has the prompt.
      if (shell.isInteractive) yield* leave(shell, isHungUp);
    }
  }

  return serve(first);
}
