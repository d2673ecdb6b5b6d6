import type { Bytes } from '../../../grammar/bytes.ts';
import { planDescriptors } from './descriptor-moves.ts';
import { cString, type Libc } from './libc.ts';
import type { PosixTerminal } from './terminal.ts';

/** What `posix_spawn` does in the child before the program starts. The last set is kept, as the next is often the same. */
export class SpawnActions {
  private readonly actions: Buffer;
  private key: Bytes | undefined = undefined;

  constructor(private readonly libc: Libc) {
    this.actions = Buffer.alloc(libc.layout['sizeof(posix_spawn_file_actions_t)']);
    libc.call.actionsInit(this.actions);
  }

  /** The buffer holds until the next call. With `terminal`, the program takes that. */
  prepare(directory: Bytes, descriptors: ReadonlyMap<number, number>, terminal: PosixTerminal | undefined): Buffer {
    const { actions, libc } = this;
    let key = '';
    descriptors.forEach((source, number) => (key += `${number}=${source} `));
    key += `\0${directory}`;
    if (key === this.key && !terminal) return actions;
    this.key = undefined;
    libc.call.actionsDestroy(actions);
    libc.call.actionsInit(actions);
    terminal?.giveOnSpawn(actions);
    libc.require(libc.call.addChdir(actions, cString(directory)));
    for (const move of planDescriptors(descriptors)) {
      libc.require(
        move.type === 'copy'
          ? libc.call.addDup2(actions, move.from, move.to)
          : libc.call.addClose(actions, move.descriptor),
      );
    }
    if (!terminal) this.key = key;
    return actions;
  }
}
