import fs from 'node:fs';
import type { Bytes } from '../../../grammar/bytes.ts';
import { Channel } from '../../runtime/channels/channel.ts';
import type { FileStatus, OpenMode } from '../../runtime/host.ts';
import { SystemError } from '../../runtime/system-error.ts';
import { call } from './native.ts';
import { closeDescriptor, statusOf } from './real-channel.ts';

/** /dev/null. It is opened only when a program is to have it. */
export class NullDevice extends Channel {
  private descriptor: number | undefined = undefined;

  constructor(private readonly mode: OpenMode) {
    super();
  }

  override read(): Bytes {
    if (this.mode !== 'read' && this.mode !== 'update') throw new SystemError('EBADF');
    return '';
  }

  override readAt(): Bytes {
    return this.read();
  }

  override write(): void {
    if (this.mode === 'read') throw new SystemError('EBADF');
  }

  override writeAt(): void {
    this.write();
  }

  override position(): number {
    return 0;
  }

  expose(): number {
    const { O_RDONLY, O_RDWR, O_WRONLY } = fs.constants;
    const flags = this.mode === 'read' ? O_RDONLY : this.mode === 'update' ? O_RDWR : O_WRONLY;
    return (this.descriptor ??= call(() => fs.openSync('/dev/null', flags)));
  }

  status(): FileStatus {
    return statusOf(call(() => fs.statSync('/dev/null', { bigint: true })));
  }

  protected close(): void {
    if (this.descriptor !== undefined) closeDescriptor(this.descriptor);
  }
}
