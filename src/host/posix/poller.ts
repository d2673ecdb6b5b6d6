import type { Wait } from '../../runtime/step.ts';
import { RUNTIME } from '../node/runtime.ts';
import type { Libc } from './libc.ts';

/** Where the event loop cannot do the waiting, a thread of its pool does, for this many milliseconds at a time. */
const LONGEST_THREAD_WAIT = 50;

interface Interest {
  readonly events: number;
  readonly wake: () => void;
}

/**
 * Waits for descriptors in an epoll set of its own, which the event loop watches as one descriptor. Node's own way would
 * make them non-blocking, which every program that shares them would feel.
 */
export class Poller {
  private readonly interests = new Map<number, Set<Interest>>();
  private readonly single = new Int32Array(2);
  /** A `struct epoll_event`. Its data begins at word 1 or 2, by the processor, so the descriptor is in both. */
  private readonly event = new Int32Array(4);
  private set: number | undefined;
  private watch: { ref(): void; unref(): void } | undefined;
  private hasThread = false;
  /** The thread writes here, and koffi does not keep it from being collected meanwhile. */
  private request: Int32Array | undefined;

  constructor(private readonly libc: Libc) {}

  isReady(descriptor: number, events: number): boolean {
    this.single[0] = descriptor;
    this.single[1] = events;
    return this.libc.call.poll(this.single, 1, 0) > 0;
  }

  wait(descriptor: number, events: number): Wait {
    return (wake) => {
      const interest = { events, wake };
      const all = (this.interests.get(descriptor) ?? new Set()).add(interest);
      this.interests.set(descriptor, all);
      // What epoll refuses, such as /dev/zero, is always ready.
      if (this.arm(descriptor, all)) this.keepWatch();
      else this.wakeAll(descriptor);
      // The set may still report the descriptor once, which does no harm.
      return () => all.delete(interest) && all.size === 0 && this.forget(descriptor);
    };
  }

  /** Waits on this thread, and says whether there was anything to wait for. */
  pollHere(milliseconds: number): boolean {
    const hadAny = this.interests.size > 0;
    const { event, libc } = this;
    for (let time = milliseconds; libc.call.epollWait(this.open(), event, 1, time) > 0; time = 0)
      this.wakeAll(event[2]);
    return hadAny;
  }

  private open(): number {
    const { libc } = this;
    if (this.set !== undefined) return this.set;
    this.set = libc.check(libc.call.epollCreate(libc.constants.O_CLOEXEC));
    // Other runtimes have no libuv.
    if (RUNTIME === 'node') this.watch = libc.watchInLoop(this.set, () => this.pollHere(0));
    this.watch?.unref();
    return this.set;
  }

  private arm(descriptor: number, interests: ReadonlySet<Interest>): boolean {
    const { call, constants } = this.libc;
    const { event } = this;
    event.fill(descriptor)[0] = constants.EPOLLONESHOT;
    for (const { events } of interests) event[0] |= events;
    return (
      call.epollControl(this.open(), constants.EPOLL_CTL_MOD, descriptor, event) === 0 ||
      call.epollControl(this.open(), constants.EPOLL_CTL_ADD, descriptor, event) === 0
    );
  }

  private wakeAll(descriptor: number): void {
    const all = this.interests.get(descriptor);
    this.forget(descriptor);
    for (const interest of all ?? []) if (all!.delete(interest)) interest.wake();
  }

  private forget(descriptor: number): void {
    if (this.interests.delete(descriptor) && this.interests.size === 0) this.watch?.unref();
  }

  private keepWatch(): void {
    if (this.watch) return this.watch.ref();
    if (this.hasThread || this.interests.size === 0) return;
    this.hasThread = true;
    const request = (this.request ??= new Int32Array(new ArrayBuffer(this.libc.layout['sizeof(struct pollfd)'])));
    request.set([this.open(), this.libc.constants.POLLIN]);
    this.libc.call.poll.async(request, 1, LONGEST_THREAD_WAIT, () => {
      this.hasThread = false;
      this.pollHere(0);
      this.keepWatch();
    });
  }
}
