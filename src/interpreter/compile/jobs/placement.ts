import type { Command } from '../../../../grammar/ast.ts';
import type { Shell } from '../../../runtime/shell.ts';
import { isAffordable } from './allowance.ts';
import { type Intentions, intentionsFor } from './intentions.ts';
import { courseOf, endsInProgram, opensNamedPipe, Span, type Traits, traitsOf, writesElsewhere } from './traits.ts';

// Decides where a background job runs. docs/processes.md has the rules in words.

/** As a subshell; as one that the script lets get as far as its program; or as a new limpet process. */
export type JobPlacement = 'inside' | 'program' | 'process';

/** The ids of subshells and nested shells would mean nothing in another process. */
function mayUseVirtualId(shell: Shell, { sendsSignals }: Traits, { readsOwnId }: Intentions): boolean {
  if (!sendsSignals) return false;
  const { shells } = shell.session;
  const isVirtual = (pid: number): boolean => pid !== shell.host.system.pid && shells.has(pid);
  const hasVirtualId = isVirtual(shell.invocation.pid) || isVirtual(shell.pid);
  return (hasVirtualId && readsOwnId) || shell.jobs.listed.some(({ last }) => isVirtual(last.pid));
}

function mayOutliveScript(shell: Shell, span: Span, isElsewhere: boolean, intentions: Intentions): boolean {
  const isRepeated = shell.openLoops > 0;
  if (span < (isRepeated ? Span.Naps : Span.Utilities)) return false;
  if (intentions.handsOutId || (intentions.mentionsId && !(isRepeated && intentions.collectsIt))) return true;
  if (isRepeated && span < Span.Programs) return false;
  if (intentions.mayWait) return (isElsewhere || intentions.mayBeReplaced) && !isRepeated && !intentions.collectsIt;
  return isElsewhere || (intentions.areKnown && (!isRepeated || span >= Span.Waits));
}

function setting(shell: Shell): string | undefined {
  return shell.session.owner?.startsJobs ? shell.variables.text('LIMPET_JOBS') : 'inside';
}

/** The placement of each stage of a job. */
export function placeJob(shell: Shell, job: Command, stages: readonly Command[]): JobPlacement[] {
  const intentions = intentionsFor(shell, job);
  const courses = stages.map((stage) => courseOf(shell, stage));
  const isElsewhere = writesElsewhere(courses.at(-1)!);
  const wanted = setting(shell);
  return courses.map((course, index) => {
    const mayBlock = opensNamedPipe(shell, course);
    // Waiting for the program would let the commands before it run ahead of the script.
    const needsId = intentions.readsId || (!intentions.areKnown && course.prelude.length === 0);
    if (!mayBlock && endsInProgram(shell, course)) return needsId || shell.isInteractive ? 'program' : 'inside';
    if (wanted === 'inside' || wanted === 'process') return wanted;
    const traits = traitsOf(shell, [stages[index]]);
    const span: Span = mayBlock ? Math.max(traits.span, Span.Waits) : traits.span;
    if (mayUseVirtualId(shell, traits, intentions)) return 'inside';
    // At a prompt, a job that stays inside can be stopped and resumed on every host.
    const isService = span === Span.Endless || (span === Span.Waits && intentions.handsOutId && !intentions.mayWait);
    const mustLast = (isService && !shell.isInteractive) || (intentions.disowns && span > Span.Builtins);
    if (mustLast) return isAffordable(shell, 'lasting') ? 'process' : 'inside';
    const tellsId = traits.usesOwnId && span >= Span.Naps;
    const mayLast = tellsId || mayOutliveScript(shell, span, isElsewhere, intentions);
    return mayLast && isAffordable(shell, 'likely') ? 'process' : 'inside';
  });
}

/** The placement of the `>(...)` in an `exec`. A program can take the shell's process only once that is free of it. */
export function placeFilter(shell: Shell, body: Command): JobPlacement {
  const course = courseOf(shell, body);
  if (endsInProgram(shell, course)) return 'program';
  const isInTheWay = shell.owner !== undefined && intentionsFor(shell, body).mayBeReplaced;
  return isInTheWay && setting(shell) !== 'inside' && isAffordable(shell, 'likely') ? 'process' : 'inside';
}
