import type * as Net from 'node:net';
import type { Bytes } from '../../../grammar/bytes.ts';
import { type Channel, CHUNK } from '../../runtime/channels/channel.ts';
import { Errands } from '../../runtime/promises.ts';
import { isSystemError, SystemError } from '../../runtime/system-error.ts';
import { nodeClock } from '../node/system.ts';
import { send, servePipe } from './named-pipe.ts';

/** More than a pipe holds, and so more than a program can have been sent that opened it only to look at it. */
const REPLAYED = 16 * CHUNK;

/**
 * Windows has no /dev/fd, so a program that is given such a path gets the name of a pipe that leads to the channel.
 * Even `stat` opens a pipe, so each opening starts from the beginning until much has been read.
 */
export class DescriptorPath {
  readonly name: string;
  private readonly server: Net.Server;
  private readonly reads = new Errands(nodeClock);
  private readonly writes = new Errands(nodeClock);
  private readonly transfers: Promise<void>[] = [];
  private readonly chunks: (Promise<Bytes> | undefined)[] = [];
  private firstKept = 0;
  private size = 0;

  constructor(
    private readonly channel: Channel,
    private readonly isOutput: boolean,
  ) {
    ({ name: this.name, server: this.server } = servePipe((socket) => this.transfers.push(this.serve(socket))));
    channel.retain();
  }

  /** Settles once all that the program wrote has been passed on. */
  async close(): Promise<void> {
    // The news of a connection may come just after that of the program's end.
    await new Promise((resolve) => setTimeout(resolve, 1));
    this.server.close();
    this.reads.cancel(new SystemError('EPIPE'));
    await Promise.all(this.transfers);
    this.channel.release();
  }

  private async serve(socket: Net.Socket): Promise<void> {
    try {
      if (this.isOutput || !(await this.supply(socket))) await this.collect(socket);
    } catch (error) {
      if (!(error instanceof Error && 'code' in error)) throw error;
    } finally {
      socket.destroy();
    }
  }

  /** Says whether the channel is one that can be read. */
  private async supply(socket: Net.Socket): Promise<boolean> {
    try {
      for (let index = this.firstKept; ; index = Math.max(index + 1, this.firstKept)) {
        const data = await (this.chunks[index] ??= this.readChunk());
        if (data === '' || !(await send(socket, data))) return true;
        while (this.size > REPLAYED && this.firstKept <= index) this.chunks[this.firstKept++] = undefined;
      }
    } catch (error) {
      if (isSystemError(error, 'EBADF') || isSystemError(error, 'EPERM')) return false;
      throw error;
    }
  }

  private async readChunk(): Promise<Bytes> {
    const data = await this.reads.run(() => this.channel.read(CHUNK));
    this.size += data.length;
    return data;
  }

  private async collect(socket: Net.Socket): Promise<void> {
    for await (const data of socket)
      await this.writes.run(() => this.channel.write((data as Buffer).toString('latin1')));
  }
}
