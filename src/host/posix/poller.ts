import type { Wait } from '../../runtime/step.ts';
import { readBytes, writeBytes } from '../node/real-channel.ts';
import type { Libc } from './libc.ts';

interface Interest {
  readonly descriptor: number;
  readonly events: number;
  readonly wake: () => void;
}

/**
 * Waits for descriptors with `poll` on a pool thread. Node's own way would make them non-blocking, which every program
 * that shares them would feel.
 */
export class Poller {
  private readonly interests = new Set<Interest>();
  private readonly single = new Int32Array(2);
  /** A write to this pipe ends the thread's `poll`. */
  private alarm: [read: number, write: number] | undefined;
  private state: 'idle' | 'scheduled' | 'polling' | 'alarmed' = 'idle';

  constructor(private readonly libc: Libc) {}

  isReady(descriptor: number, events: number): boolean {
    this.single[0] = descriptor;
    this.single[1] = events;
    return this.libc.call.poll(this.single, 1, 0) > 0;
  }

  wait(descriptor: number, events: number): Wait {
    return (wake) => {
      const interest = { descriptor, events, wake };
      this.interests.add(interest);
      this.refresh();
      // A thread that still polls a descriptor would keep its pipe open after a close.
      return () => this.interests.delete(interest) && this.refresh();
    };
  }

  /** Polls on this thread, and says whether there was anything to poll. */
  pollHere(milliseconds: number): boolean {
    const interests = [...this.interests];
    const table = this.table(interests);
    this.libc.call.poll(table, interests.length, milliseconds);
    this.wakeReady(interests, table);
    return interests.length > 0;
  }

  /** A `struct pollfd` is a descriptor, then the wanted and the returned events in 16 bits each. */
  private table(interests: readonly Omit<Interest, 'wake'>[]): Int32Array {
    const table = new Int32Array(new ArrayBuffer(this.libc.layout['sizeof(struct pollfd)'] * (interests.length + 1)));
    interests.forEach(({ descriptor, events }, index) => table.set([descriptor, events], 2 * index));
    return table;
  }

  private wakeReady(interests: readonly Interest[], table: Int32Array): void {
    interests.forEach((interest, index) => {
      if (table[2 * index + 1] >>> 16 !== 0 && this.interests.delete(interest)) interest.wake();
    });
  }

  private refresh(): void {
    if (this.state === 'idle') {
      this.state = 'scheduled';
      queueMicrotask(() => this.start());
    } else if (this.state === 'polling') {
      this.state = 'alarmed';
      writeBytes(this.alarm![1], '.');
    }
  }

  private start(): void {
    this.state = 'idle';
    if (this.interests.size === 0) return;
    const alarm = (this.alarm ??= this.libc.pipe());
    const interests = [...this.interests];
    const table = this.table([...interests, { descriptor: alarm[0], events: this.libc.constants.POLLIN }]);
    this.state = 'polling';
    this.libc.call.poll.async(table, interests.length + 1, -1, () => {
      if (this.state === 'alarmed') readBytes(alarm[0], 1);
      this.state = 'idle';
      this.wakeReady(interests, table);
      this.refresh();
    });
  }
}
