import { type Process, Program } from './process.ts';

/** What a background job has started under `set -m`, so that `kill -- -PID` reaches all of it. */
export class ProcessGroup {
  private members: Process[] = [];

  add(process: Process): void {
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
