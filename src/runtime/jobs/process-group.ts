import { type Process, Program } from './process.ts';
import { parseSignal } from './signals.ts';
import type { System } from '../host.ts';

/** Follows the programs of the group that is in the foreground of a terminal. */
export interface GroupWatcher {
  started(program: Program, hasTerminal: boolean): void;
  changed(program: Program): void;
}

function isLiving({ status }: Process): boolean {
  return status === undefined;
}

/**
 * What a job has started under job control, so that a signal reaches all of it. Its programs share a real process
 * group, where the host has those. Its subshells and utilities are inside the shell's process.
 */
export class ProcessGroup {
  /** Its programs stay in the real group of the shell's own process. */
  staysWithShell = false;
  private ownWatcher: GroupWatcher | undefined = undefined;
  private members: Process[] = [];
  private realId: number | undefined = undefined;

  /** What joins this group joins the one around it too. */
  constructor(private readonly outer?: ProcessGroup) {}

  /** Set while the group is in the foreground. */
  get watcher(): GroupWatcher | undefined {
    return this.outer ? this.outer.watcher : this.ownWatcher;
  }

  set watcher(watcher: GroupWatcher | undefined) {
    this.ownWatcher = watcher;
  }

  get isAlive(): boolean {
    return this.members.some(isLiving);
  }

  get programs(): Program[] {
    return this.members.filter((member): member is Program => member instanceof Program && isLiving(member));
  }

  /** Those that run inside the shell, apart from the ones that only stand for a program. */
  get subshells(): Process[] {
    return this.members.filter((member) => isLiving(member) && 'successor' in member && !member.successor);
  }

  /** The real group for the next program, as in `Launch`. A real group lasts only as long as its programs. */
  get placement(): number | undefined {
    if (this.staysWithShell) return undefined;
    return this.programs.find(({ groupId }) => groupId === this.realId)?.groupId ?? 0;
  }

  /** The leader as a process whose signals go to the whole group. */
  ledBy(leader: Process): Process {
    return Object.assign(Object.create(leader) as Process, { kill: (signal: number) => this.kill(signal) });
  }

  add(process: Process): void {
    this.outer?.add(process);
    this.members = [...this.members.filter(isLiving), process];
  }

  remove(process: Process): void {
    this.members = this.members.filter((member) => member !== process);
  }

  addProgram(program: Program, hasTerminal: boolean): void {
    this.add(program);
    this.realId = program.groupId;
    this.watcher?.started(program, hasTerminal);
  }

  /** The system stops a whole background group that touches the terminal, but it does not know of the subshells. */
  observe(program: Program, system: System): void {
    const { stoppedBy } = program;
    if (this.watcher) this.watcher.changed(program);
    else if (stoppedBy !== undefined && /^TT/.test(system.signals.get(stoppedBy) ?? ''))
      this.relay(stoppedBy, program.groupId);
  }

  kill(signal: number): void {
    for (const program of this.programs) if (program.groupId === undefined) program.kill(signal);
    this.relay(signal, undefined);
  }

  /** Passes on a signal that a real group has had from the terminal. Undefined is the group of the shell's process. */
  relay(signal: number, reached: number | undefined): void {
    const served = new Set([reached, undefined]);
    for (const program of this.programs) {
      program.lastSignal = signal;
      if (!served.has(program.groupId)) program.killGroup(signal);
      served.add(program.groupId);
    }
    for (const subshell of this.subshells) subshell.kill(signal);
  }

  resume(system: System): void {
    const signal = parseSignal(system, 'CONT');
    if (signal !== undefined) this.kill(signal);
    for (const member of this.members) member.stoppedBy = undefined;
  }
}
