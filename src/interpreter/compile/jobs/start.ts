import type { Command } from '../../../../grammar/ast.ts';
import type { Process } from '../../../runtime/jobs/process.ts';
import type { Shell } from '../../../runtime/shell.ts';
import { startSubshell } from '../../execute/subshell.ts';
import { codeOf } from '../compile.ts';
import type * as JobProcess from './job-process.ts';
import type * as Placement from './placement.ts';

/** The first argument of a job's own process. */
export const JOB_OPTION = '--resume-job';

/** How long a script waits for a job's substitutions, or for its process to be ready, in milliseconds. */
const PATIENCE = { program: 2000, process: 30_000 };

/** Undefined in a sandbox, where no id is real. */
export function placementFor({ host }: Shell): typeof Placement | undefined {
  return host.system.runtime && !host.programs.areForeign ? (require('./placement.ts') as typeof Placement) : undefined;
}

/** Starts a subshell that nobody waits for. `early` is as in `startSubshell`. */
export function startPlaced(
  child: Shell,
  command: Command,
  placement: Placement.JobPlacement,
  early: boolean,
): Process {
  child.isDetached = true;
  if (placement !== 'inside') child.process.programDeadline = child.host.clock.now() + PATIENCE[placement];
  if (placement !== 'process') return startSubshell(child, codeOf(command), early);
  const { runAsProcess } = require('./job-process.ts') as typeof JobProcess;
  return startSubshell(child, () => runAsProcess(child, command));
}
