import type { Bytes } from '../../grammar/bytes.ts';
import { Channel, type TerminalMode, type TerminalSize } from '../runtime/channel.ts';
import type { FileStatus } from '../runtime/host.ts';
import type { Session } from '../runtime/session.ts';
import { parseSignal } from '../runtime/signals.ts';
import { settle, type Step, supervise, type Task, type Wait } from '../runtime/step.ts';
import { SystemError } from '../runtime/system-error.ts';

const NEVER: Wait = () => () => {};

/**
 * An interactive shell's standard input. The system stops a background program that reads the terminal, but it takes
 * subshells and utilities for the shell itself, so this stops those.
 */
export class GuardedTerminal extends Channel {
  /** Takes over the caller's reference. */
  constructor(
    private readonly terminal: Channel,
    private readonly session: Session,
  ) {
    super();
  }

  override *read(limit: number, delimiter?: Bytes): Task<Bytes> {
    // A subshell runs on its parent's fiber until it first waits.
    yield this.session.scheduler.turn;
    yield* this.awaitForeground();
    return yield* supervise(settle(this.terminal.read(limit, delimiter)), NEVER, () => this.awaitForeground());
  }

  override write(data: Bytes): Step<void> {
    return this.terminal.write(data);
  }

  override isReady(): boolean {
    return this.terminal.isReady();
  }

  override isTerminal(): boolean {
    return this.terminal.isTerminal();
  }

  override setTerminalMode(mode: TerminalMode): () => void {
    return this.terminal.setTerminalMode(mode);
  }

  override saveTerminalMode(): () => void {
    return this.terminal.saveTerminalMode();
  }

  override terminalSize(): TerminalSize | undefined {
    return this.terminal.terminalSize();
  }

  override resized(): Wait {
    return this.terminal.resized();
  }

  expose(): number {
    return this.terminal.expose();
  }

  status(): FileStatus {
    return this.terminal.status();
  }

  protected close(): void {
    this.terminal.release();
  }

  private *awaitForeground(): Task<void> {
    const { shells, scheduler, host } = this.session;
    const reader = [...shells.values()].find((member) => member.isExecuting);
    for (let group; (group = reader?.backgroundGroup);) {
      group.kill(parseSignal(host.system, 'TTIN') ?? 0);
      if (reader.stoppedBy === undefined) throw new SystemError('EIO');
      yield scheduler.turn;
    }
  }
}
