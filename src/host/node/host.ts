import type { Bytes } from '../../../grammar/bytes.ts';
import type { Channel } from '../../runtime/channels/channel.ts';
import type { FileSystem, Host } from '../../runtime/host.ts';

/** A host on the real machine. */
export interface NodeHost extends Host {
  readonly files: FileSystem & { adopt(descriptor: number): Channel };
  /** Turns the system's environment into the shell's, where they differ. */
  adoptEnvironment?(entries: readonly Bytes[]): Bytes[];
  /** Whether there are programs that would not survive the end of this process. */
  mustStay?(): boolean;
  /** Is told of Ctrl-C. `isAtTerminal` says whether a program could be talking to the user. */
  interrupt?(isAtTerminal: boolean): void;
  /** Ends the process by a signal, so that its parent sees the cause. It returns where that cannot be done. */
  raise(signal: number): void;
  /** Keeps the engine's optimizer from taking the script's core. Only the owner of the process may ask for this. */
  confineCompiler?(): void;
}
