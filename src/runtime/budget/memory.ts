import { Channel } from '../channels/channel.ts';
import { InternalChannel } from '../channels/pipe.ts';
import { Shell } from '../shell.ts';
import { Census } from './census.ts';
import { type HeapReading, HeapWatch } from './heap-watch.ts';

/** The least time between two censuses, in milliseconds. */
const SHORTEST_REST = 4;
/** A run that is over sooner is not weighed at its end. */
const SHORTEST_RUN = 1;
/** The rest after a census, as a multiple of the time that it took: usually, and where the limit is near. */
const USUAL_REST = 30;
const URGENT_REST = 1;
/** What a shell that starts a run over its limit may add, so that a script can still free something. */
const GRACE = 2 ** 20;
/** Less input than this never brings on a census. */
const LEAST_INTAKE = 2 ** 20;
/** The heap swings by this much with its young garbage alone. */
const HEAP_SWING = 32 * 2 ** 20;

/** What a session holds besides its shells and utilities. */
export interface Surroundings {
  /** Bytes in files that count as the run's memory. */
  stored?(): number;
  readonly readHeap?: () => HeapReading;
}

/** The memory that a session holds: its shells and its utilities' holders, which are weighed, and what is charged. */
export class Memory {
  /** The limit, or more where the run began over it. */
  ceiling = Infinity;
  charged = 0;
  /** Is set by whoever stops a run for its memory. */
  hasOverflowed = false;
  readonly holders = new Set<ReadonlySet<object>>();
  private weighed = 0;
  /** The bytes that utilities have read since the last census. */
  private intake = 0;
  /** The ceiling waits for a census. */
  private startsFull = false;
  private begun = 0;
  private census: Census | undefined = undefined;
  private readonly last = { time: 0, total: 0, cost: 0 };
  private heap = new HeapWatch(undefined, 0);
  private cost = 0;
  private due = 0;
  private readonly outside: ReadonlySet<unknown>;

  constructor(
    /** It is weighed even when it has ended. */
    private readonly shell: Shell,
    private readonly surroundings: Surroundings,
  ) {
    const { session } = shell;
    const { host, scheduler, engine, builtins, utilities, commands } = session;
    const hostParts = Object.values(host) as unknown[];
    this.outside = new Set([session, scheduler, engine, builtins, utilities, commands, this, host, ...hostParts]);
  }

  private get unweighed(): number {
    return this.charged + (this.surroundings.stored?.() ?? 0);
  }

  /** A shell that was left full by one run can still be used in the next. */
  begin(limit: number): void {
    this.startsFull = this.hasOverflowed || this.weighed + this.unweighed > limit;
    this.hasOverflowed = false;
    this.begun = this.shell.host.clock.now();
    this.due = this.startsFull ? 0 : this.due || this.begun + SHORTEST_REST;
    this.heap = new HeapWatch(this.surroundings.readHeap, this.begun);
    this.ceiling = limit;
    this.census = undefined;
    this.cost = 0;
  }

  /** Brings on a last census, unless that would take long for so short a run. Says whether it did. */
  close(): boolean {
    const isWorthwhile = this.shell.host.clock.now() - this.begun > SHORTEST_RUN + 2 * this.last.cost;
    if (isWorthwhile) this.due = 0;
    return isWorthwhile && this.ceiling < Infinity;
  }

  /** Says whether what is charged can fit. The rest may have been freed since it was weighed, so it only brings on a census. */
  charge(bytes: number): boolean {
    this.charged += bytes;
    if (bytes <= 0) return true;
    if (this.weighed + this.unweighed > this.ceiling) this.hurry();
    return this.unweighed <= this.ceiling;
  }

  received(bytes: number): void {
    if ((this.intake += bytes) > Math.max(LEAST_INTAKE, this.ceiling - this.last.total)) this.hurry();
  }

  /** Whether that much more could be held for a moment. What was weighed may be gone, so it counts only in part. */
  affords(bytes: number): boolean {
    return bytes <= this.ceiling && bytes + this.weighed + this.unweighed <= 1.5 * this.ceiling;
  }

  /** Starts a census where one is due, and goes on with it until `deadline`. */
  review(now: number, deadline: number): 'fits' | 'counting' | 'exceeded' {
    if (this.ceiling === Infinity) return 'fits';
    this.heap.look(now);
    // Growth far beyond what was weighed may be a text of millions of pieces, which a census makes flat.
    const { total } = this.last;
    if (this.heap.growth > Math.max(HEAP_SWING, Math.min(3 * total, this.ceiling - total))) this.hurry();
    if (this.heap.isShort || (!this.startsFull && this.unweighed > this.ceiling)) return 'exceeded';
    if (!this.census && now < this.due) return 'fits';
    const { clock } = this.shell.host;
    const enough = this.startsFull ? Infinity : this.ceiling - this.unweighed;
    const census = (this.census ??= new Census(this.roots(), this.isForeign, enough));
    let isDone: boolean;
    while (!(isDone = census.advance()) && clock.now() < deadline);
    const end = clock.now();
    this.cost += end - now;
    return isDone ? this.conclude(census.total, end) : 'counting';
  }

  private hurry(): void {
    this.due = Math.min(this.due, this.last.time + URGENT_REST * this.last.cost);
  }

  private conclude(weighed: number, now: number): 'fits' | 'exceeded' {
    const { last, cost } = this;
    const total = (this.weighed = weighed) + this.unweighed;
    if (this.startsFull) this.ceiling = Math.max(this.ceiling, total + GRACE);
    this.startsFull = false;
    const growth = (total - last.total) / (now - cost - last.time);
    const untilFull = growth > 0 ? (this.ceiling - total) / growth : Infinity;
    this.due = now + Math.max(URGENT_REST * cost, Math.min(untilFull, Math.max(SHORTEST_REST, USUAL_REST * cost)));
    this.heap.mark();
    this.intake = 0;
    Object.assign(last, { time: now, total, cost });
    this.census = undefined;
    this.cost = 0;
    return total > this.ceiling ? 'exceeded' : 'fits';
  }

  private roots(): object[] {
    return [this.shell, ...this.shell.session.shells.values(), ...this.holders];
  }

  private readonly isForeign = (value: object): boolean =>
    this.outside.has(value) ||
    (value instanceof Channel && !(value instanceof InternalChannel)) ||
    (value instanceof Shell && value.session !== this.shell.session);
}
