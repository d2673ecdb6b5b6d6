import { type Process, Program } from './process.ts';

/** What a background job has started under `set -m`, so that `kill -- -PID` reaches all of it. */
export class ProcessGroup {
  private members: Process[] = [];

  /** What joins this group joins the one around it too. */
  constructor(private readonly outer?: ProcessGroup) {}

  /** The leader as a process whose signals go to the whole group. */
  ledBy(leader: Process): Process {
    return Object.assign(Object.create(leader) as Process, { kill: (signal: number) => this.kill(signal) });
  }

  add(process: Process): void {
    this.outer?.add(process);
    this.members = [...this.members.filter(({ status }) => status === undefined), process];
  }

  get isAlive(): boolean {
    return this.members.some(({ status }) => status === undefined);
  }

  kill(signal: number): void {
    // A subshell passes signals on to a program that has taken its place, so programs need only their own turn.
    for (const member of this.members) {
      if (member instanceof Program) member.killGroup(signal);
      else if (!('successor' in member && member.successor)) member.kill(signal);
    }
  }
}
