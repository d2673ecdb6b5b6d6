import type { Bytes } from '../../grammar/bytes.ts';
import type { Channel } from '../runtime/channels/channel.ts';
import { ForwardingChannel } from '../runtime/channels/forwarding-channel.ts';
import type { Session } from '../runtime/session.ts';
import { parseSignal } from '../runtime/jobs/signals.ts';
import { settle, supervise, type Task, type Wait } from '../runtime/step.ts';
import { SystemError } from '../runtime/system-error.ts';

const NEVER: Wait = () => () => {};

/**
 * An interactive shell's standard input. The system stops a background program that reads the terminal, but it takes
 * subshells and utilities for the shell itself, so this stops those.
 */
export class GuardedTerminal extends ForwardingChannel {
  /** Takes over the caller's reference. */
  constructor(
    protected readonly inner: Channel,
    private readonly session: Session,
  ) {
    super();
  }

  override *read(limit: number, delimiter?: Bytes): Task<Bytes> {
    // A subshell runs on its parent's fiber until it first waits.
    yield this.session.scheduler.turn;
    yield* this.awaitForeground();
    return yield* supervise(settle(this.inner.read(limit, delimiter)), NEVER, () => this.awaitForeground());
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
