import type { Channel } from '../channels/channel.ts';
import type { ControllingTerminal } from '../host.ts';
import type { Program } from './process.ts';

/** Lends an interactive shell's terminal to programs, and gets it back in a usable state. */
export class TerminalTenure {
  private readonly borrowers = new Set<Program>();
  private restoreSettings: () => void;
  /** A program has run since the settings were saved. */
  private mayHaveChanged = false;

  constructor(
    private readonly channel: Channel,
    /** Absent where the host cannot hand the terminal over. Foreground programs then share it with the shell. */
    private readonly controlling: ControllingTerminal | undefined,
  ) {
    this.restoreSettings = channel.saveTerminalMode();
  }

  get canHandOver(): boolean {
    return this.controlling !== undefined;
  }

  /** The terminal has hung up. */
  get hasEnded(): boolean {
    return !this.channel.isTerminal();
  }

  lend(program: Program): void {
    this.mayHaveChanged = true;
    if (program.groupId === undefined) return;
    this.borrowers.add(program);
    this.controlling?.give(program.groupId);
  }

  programEnded(program: Program): void {
    if (this.borrowers.delete(program) && this.borrowers.size === 0) this.controlling?.take();
  }

  take(): void {
    this.borrowers.clear();
    this.controlling?.take();
  }

  /** After a program has died, with no chance to tidy up. */
  repair(): void {
    if (this.mayHaveChanged) this.restoreSettings();
  }

  /** The settings that a successful command leaves are meant, as those of `stty` are. A failed one's are not. */
  settle(succeeded: boolean): void {
    if (!succeeded) this.repair();
    else if (this.mayHaveChanged) this.restoreSettings = this.channel.saveTerminalMode();
    this.mayHaveChanged = false;
  }

  /** Takes the terminal from a job that has stopped, and gives what puts that job's settings back. */
  interrupt(): () => void {
    this.take();
    const restoreJob = this.channel.saveTerminalMode();
    this.restoreSettings();
    return restoreJob;
  }

  release(): void {
    this.controlling?.release();
  }
}
