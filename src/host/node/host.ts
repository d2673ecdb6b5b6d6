import type { Host } from '../../runtime/host.ts';
import type { NodeFiles } from './files.ts';

/** A host on the real machine. */
export interface NodeHost extends Host {
  readonly files: NodeFiles;
  /** Ends the process by a signal, so that its parent sees the cause. It returns where that cannot be done. */
  raise(signal: number): void;
}
