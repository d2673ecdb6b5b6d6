import type { Channel } from '../runtime/channels/channel.ts';
import type { Shell } from '../runtime/shell.ts';

const STANDARD = [0, 1, 2];

/** What a shell had at the prompt that functions and redirections change for a while. */
export class Checkpoint {
  private readonly channels: (Channel | undefined)[];
  private readonly positional: Shell['positional'];
  private readonly traps: Pick<Shell['traps'], 'debug' | 'error' | 'return'>;

  constructor(private readonly shell: Shell) {
    const { debug, error, return: onReturn } = shell.traps;
    this.channels = STANDARD.map((number) => shell.descriptors.get(number)?.retain());
    this.positional = shell.positional;
    this.traps = { debug, error, return: onReturn };
  }

  /** Leaves the running command to the old shell, and gives a new one that is back at the prompt with its variables. */
  split(status: number): Shell {
    const heir = this.shell.stepAside();
    while (heir.variables.depth > 0) heir.variables.popScope();
    this.channels.forEach((channel, number) => heir.descriptors.set(number, channel?.retain()));
    if (heir.frame) {
      heir.positional = this.positional;
      Object.assign(heir.traps, this.traps);
    }
    heir.frame = heir.runningTrap = undefined;
    heir.status = heir.pipeStatus = status;
    heir.commandNumber++;
    return Object.assign(heir, { testing: 0, recursion: 0, traceDepth: 1, inputRedirected: false });
  }

  release(): void {
    for (const channel of this.channels.splice(0)) channel?.release();
  }
}
