import fs from 'node:fs';
import type { Bytes } from '../../../grammar/bytes.ts';
import { CHUNK, readEnd } from '../../runtime/channels/channel.ts';
import { flushHeldOutput, HeldOutput } from './held-output.ts';
import { attempt, call } from './native.ts';
import { closeDescriptor, readBytes, RealChannel, writeBytes } from './real-channel.ts';

const FIRST_LOOK = 512;

export interface DescriptorCalls {
  read(descriptor: number, limit: number): Bytes;
  close(descriptor: number): void;
}

const THROUGH_NODE: DescriptorCalls = { read: readBytes, close: closeDescriptor };

export interface FileContext {
  /** Goes up whenever a file may have been rewritten. */
  changes: number;
  /** A descriptor's offset, where the host can ask for it. */
  tell(descriptor: number): number | undefined;
  /** Moves a descriptor's offset to the end, and says whether the host could. */
  seekToEnd(descriptor: number): boolean;
  /** As `Channel.nextData`. */
  seekData?(descriptor: number, position: number): number;
}

/**
 * A file that never makes a reader wait. Lines come from a look ahead that does not move the offset. The offset is
 * brought up to date before anyone else can use it.
 */
export class RegularFile extends RealChannel {
  private ahead: Bytes = '';
  /** How much of `ahead` has been handed out. */
  private used = 0;
  private lookSize = FIRST_LOOK;
  private lookedAt = 0;
  private wasShort = false;
  private output: HeldOutput | undefined = undefined;

  constructor(
    descriptor: number,
    private readonly context: FileContext,
    /** The descriptor's offset, while no other process can have moved it. */
    private offset: number | undefined,
    /** Its size when it was opened. Files of /proc and /sys give a wrong one. */
    private readonly size?: number,
    private readonly calls: DescriptorCalls = THROUGH_NODE,
  ) {
    super(descriptor);
  }

  override read(limit: number, delimiter?: Bytes): Bytes {
    if (this.lookedAt !== this.context.changes) this.lookSize = FIRST_LOOK;
    if (this.used === this.ahead.length || this.lookedAt !== this.context.changes) {
      this.catchUp();
      this.offset ??= this.context.tell(this.descriptor);
      if (delimiter === undefined && limit >= FIRST_LOOK) return this.advance(limit);
      if (this.offset === undefined) return this.advance(delimiter === undefined ? limit : 1);
      this.ahead = readBytes(this.descriptor, this.lookSize, this.offset);
      this.lookSize = Math.min(CHUNK, 2 * this.lookSize);
      this.lookedAt = this.context.changes;
    }
    const start = this.used;
    this.used = readEnd(this.ahead, start, limit, delimiter);
    return this.ahead.slice(start, this.used);
  }

  override foresee(): Bytes {
    const position = this.position();
    return position === undefined ? '' : (attempt(() => this.readAt(position, CHUNK)) ?? '');
  }

  override hasReachedEnd(): boolean {
    return this.wasShort && this.offset === this.size && this.ahead === '';
  }

  override readAt(position: number, limit: number): Bytes {
    return readBytes(this.descriptor, limit, position);
  }

  override writeAt(position: number, data: Bytes): void {
    this.context.changes++;
    for (let done = 0; done < data.length;)
      done += call(() => fs.writeSync(this.descriptor, data.slice(done), position + done, 'latin1'));
  }

  override setSize(size: number): void {
    this.context.changes++;
    call(() => fs.ftruncateSync(this.descriptor, size));
  }

  override nextData(position: number): number {
    return this.context.seekData?.(this.expose(), position) ?? position;
  }

  override position(): number | undefined {
    this.catchUp();
    return (this.offset ??= this.context.tell(this.descriptor));
  }

  override skipToEnd(): number | undefined {
    const start = this.context.tell(this.expose());
    return start !== undefined && this.context.seekToEnd(this.descriptor) ? start : undefined;
  }

  override write(data: Bytes): void {
    const output = (this.output ??= new HeldOutput(this.descriptor));
    if (this.ahead === '' && output.append(data)) return;
    this.expose();
    if (output.begin(data)) return;
    for (let done = 0; done < data.length;) done += writeBytes(this.descriptor, data.slice(done));
  }

  override expose(): number {
    this.catchUp();
    this.offset = undefined;
    this.lookSize = FIRST_LOOK;
    return this.descriptor;
  }

  protected override close(): void {
    flushHeldOutput();
    if (this.used > 0) attempt(() => this.catchUp());
    this.calls.close(this.descriptor);
  }

  private advance(count: number): Bytes {
    const data = this.calls.read(this.descriptor, count);
    this.wasShort = data.length < Math.min(count, CHUNK) && this.size !== undefined;
    if (this.offset !== undefined) this.offset += data.length;
    return data;
  }

  private catchUp(): void {
    const { used } = this;
    flushHeldOutput();
    this.ahead = '';
    this.used = 0;
    if (used > 0) this.advance(used);
  }
}
