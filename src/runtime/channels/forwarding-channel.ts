import type { Bytes } from '../../../grammar/bytes.ts';
import { Channel, type TerminalMode, type TerminalSize } from './channel.ts';
import type { FileStatus, FileSystem } from '../host.ts';
import type { Step, Wait } from '../step.ts';

/** Stands in front of a pipe or a terminal, and passes every request on. */
export abstract class ForwardingChannel extends Channel {
  protected abstract get inner(): Channel;

  override read(limit: number, delimiter?: Bytes): Step<Bytes> {
    return this.inner.read(limit, delimiter);
  }

  override foresee(): Bytes {
    return this.inner.foresee();
  }

  override write(data: Bytes): Step<void> {
    return this.inner.write(data);
  }

  override isReady(): boolean {
    return this.inner.isReady();
  }

  override isTerminal(): boolean {
    return this.inner.isTerminal();
  }

  override setTerminalMode(mode: TerminalMode): () => void {
    return this.inner.setTerminalMode(mode);
  }

  override saveTerminalMode(): () => void {
    return this.inner.saveTerminalMode();
  }

  override terminalSize(): TerminalSize | undefined {
    return this.inner.terminalSize();
  }

  override resized(): Wait {
    return this.inner.resized();
  }

  override openBothWays(files: FileSystem): Channel {
    return this.inner.openBothWays(files);
  }

  override hasReader(): boolean {
    return this.inner.hasReader();
  }

  expose(): number {
    return this.inner.expose();
  }

  status(): FileStatus {
    return this.inner.status();
  }

  protected close(): void {
    this.inner.release();
  }
}
