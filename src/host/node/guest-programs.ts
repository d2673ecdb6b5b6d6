import type { Bytes } from '../../../grammar/bytes.ts';
import type { Channel } from '../../runtime/channels/channel.ts';
import type { CpuTime, Launch, ProgramEvent, Programs, Resource, ResourceLimit } from '../../runtime/host.ts';
import { after, type Step } from '../../runtime/step.ts';
import { isSystemError, SystemError } from '../../runtime/system-error.ts';
import { withDescendants } from './process-tree.ts';

/** The programs of a shell that is a guest in an app's process. They can all be ended, and the app never is. */
export class GuestPrograms implements Programs {
  private isolates = false;
  /** What has been started since `beginRun`: processes, and groups as negative numbers. */
  private targets = new Set<number>();
  private readonly groups = new Set<number>();

  constructor(private readonly real: Programs) {}

  /** With `isolates`, each program leads a process group, which holds even the descendants whose parents have gone. */
  beginRun(isolates: boolean): void {
    this.isolates = isolates && process.platform !== 'win32';
    this.targets = new Set();
  }

  endRun(): void {
    this.real.rest?.();
  }

  /** Signals everything that this run has started, at any depth. */
  signalRun(signal: number): void {
    const { targets } = this;
    for (const pid of withDescendants([...targets].filter((target) => target > 0))) targets.add(pid);
    for (const target of targets) if (!this.reaches(target, signal)) targets.delete(target);
  }

  start(launch: Launch, report: (event: ProgramEvent) => void): Step<number> {
    const { targets, groups } = this;
    const leadsGroup = launch.group !== undefined || this.isolates;
    let pid = 0;
    const started = this.real.start({ ...launch, group: leadsGroup ? 0 : undefined }, (event) => {
      if (event.type === 'exited' || event.type === 'killed') {
        // The ids of what has ended may soon be another's.
        targets.delete(pid);
        if (leadsGroup && !this.reaches(-pid, 0)) for (const known of [targets, groups]) known.delete(-pid);
      }
      report(event);
    });
    return after(started, (id) => {
      targets.add((pid = id));
      if (leadsGroup) for (const known of [targets, groups]) known.add(-pid);
      return pid;
    });
  }

  /** The app is in the shell's process group, and may be in any other that the shell did not make. */
  kill(pid: number, signal: number): void {
    if (pid === 0 || pid === -process.pid) return this.signalRun(signal);
    if (pid === process.pid || (pid < 0 && !this.groups.has(pid))) throw new SystemError('EPERM');
    this.real.kill(pid, signal);
  }

  find(name: Bytes): Bytes | undefined {
    return this.real.find?.(name);
  }

  pipe(): { reader: Channel; writer: Channel } {
    return this.real.pipe();
  }

  limit(resource: Resource): ResourceLimit {
    return this.real.limit(resource);
  }

  childTime(): CpuTime {
    return this.real.childTime();
  }

  private reaches(target: number, signal: number): boolean {
    try {
      this.real.kill(target, signal);
      return true;
    } catch (error) {
      if (isSystemError(error)) return false;
      throw error;
    }
  }
}
