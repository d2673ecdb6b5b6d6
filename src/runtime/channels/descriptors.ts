import type { Bytes } from '../../../grammar/bytes.ts';
import type { Channel } from './channel.ts';

const STANDARD_NAMES: ReadonlyMap<Bytes, number> = new Map([
  ['/dev/stdin', 0],
  ['/dev/stdout', 1],
  ['/dev/stderr', 2],
]);

/** The descriptor that a path such as /dev/fd/3 names. These paths mean the shell's table, not the process's. */
export function descriptorNamed(path: Bytes): number | undefined {
  if (!path.startsWith('/dev/') && !path.startsWith('/proc/')) return undefined;
  const digits = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path)?.[1];
  return digits === undefined ? STANDARD_NAMES.get(path) : Number(digits);
}

/** What the redirections of one command displaced, newest first. */
export interface Displacement {
  readonly number: number;
  readonly channel: Channel | undefined;
  readonly earlier: Displacement | undefined;
}

export interface Displaced {
  last: Displacement | undefined;
}

/** One shell's descriptor table. It holds a reference to each of its channels. */
export class Descriptors {
  /** Set while the redirections in force are those of a program or utility, which bash would make in a child. */
  forChild: Displaced | undefined = undefined;
  private readonly channels = new Map<number, Channel>();
  /** Descriptors that programs do not inherit. */
  private withheld: ReadonlySet<number> | undefined;

  /** Fills an empty table with what a child of that table's shell gets. */
  inherit(parent: Descriptors): void {
    parent.channels.forEach((channel, number) => {
      if (!parent.withheld?.has(number)) this.channels.set(number, channel.retain());
    });
  }

  get(number: number): Channel | undefined {
    return this.channels.get(number);
  }

  /** What another process would see in this shell's table. */
  outsideCommand(number: number): Channel | undefined {
    let channel = this.channels.get(number);
    for (let each = this.forChild?.last; each; each = each.earlier) if (each.number === number) channel = each.channel;
    return channel;
  }

  /** Those that are open, or that a child's redirection has closed. */
  numbers(): number[] {
    const numbers = new Set(this.channels.keys());
    for (let each = this.forChild?.last; each; each = each.earlier) numbers.add(each.number);
    return [...numbers].sort((a, b) => a - b);
  }

  /** Takes over the caller's reference, and hands back the reference to the channel that was there. */
  exchange(number: number, channel: Channel | undefined): Channel | undefined {
    const previous = this.channels.get(number);
    if (channel) this.channels.set(number, channel);
    else this.channels.delete(number);
    if (this.withheld?.has(number)) this.withheld = new Set([...this.withheld].filter((other) => other !== number));
    return previous;
  }

  /** Takes over the caller's reference. Undefined closes the descriptor. */
  set(number: number, channel: Channel | undefined): void {
    this.exchange(number, channel)?.release();
  }

  /** Keeps a descriptor from subshells and programs, as the ends of a coprocess are. */
  withhold(number: number): void {
    this.withheld = new Set([...(this.withheld ?? []), number]);
  }

  /** The lowest free number from 10, for `{name}>file`. */
  freeLow(): number {
    let number = 10;
    while (this.channels.has(number)) number++;
    return number;
  }

  /** The highest free number up to 63, for process substitutions and coprocesses. */
  freeHigh(): number {
    for (let number = 63; number >= 10; number--) if (!this.channels.has(number)) return number;
    return this.freeLow();
  }

  /** What a program inherits. */
  inheritable(): Map<number, Channel> {
    const channels = new Map(this.channels);
    this.withheld?.forEach((number) => channels.delete(number));
    return channels;
  }

  closeAll(): void {
    for (const channel of this.channels.values()) channel.release();
    this.channels.clear();
  }
}
