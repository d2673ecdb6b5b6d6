import type { Channel } from '../runtime/channels/channel.ts';
import type { Host, ProgramEvent } from '../runtime/host.ts';
import { isSystemError } from '../runtime/system-error.ts';

const PROGRAM = '/bin/cat';
/** How long a subshell runs before it gets a witness, and how often the need is looked at again, in milliseconds. */
const DELAY = 5;
const REVIEW = 200;

/**
 * A process cannot tell whether a signal was sent to it alone or to its whole group, where the subshells would have had it
 * too. So while a script with a trap has subshells, an idle program stands in the group for them, and what kills it is theirs.
 */
export class GroupWitness {
  /** The program ends when this closes, as it does with the process. */
  private lifeline: Channel | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly host: Host,
    private readonly isNeeded: () => boolean,
    private readonly killed: (signal: number) => void,
  ) {}

  get isPresent(): boolean {
    return this.lifeline !== undefined;
  }

  consider(delay: number = DELAY): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      if (!this.isNeeded()) return this.dismiss();
      if (!this.lifeline) this.summon();
      if (this.lifeline) this.consider(REVIEW);
    }, delay);
  }

  /** Whatever becomes of this one is not reported. */
  dismiss(): void {
    this.lifeline?.release();
    this.lifeline = undefined;
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private summon(): void {
    const { programs, files } = this.host;
    // The other hosts take too long to make a pipe, or have no groups.
    if (!programs.replace || !files.permits(PROGRAM, 'execute')) return;
    let reader: Channel | undefined;
    try {
      const pipe = programs.pipe();
      [reader, this.lifeline] = [pipe.reader, pipe.writer];
      const report = (event: ProgramEvent): void => {
        if (this.lifeline !== pipe.writer || event.type !== 'killed') return;
        this.dismiss();
        this.killed(event.signal);
        this.consider();
      };
      const descriptors = new Map([0, 1].map((number) => [number, pipe.reader]));
      const plain = { umask: 0o022, ignoredSignals: [], group: undefined, takesTerminal: false, limits: new Map() };
      programs.start({ path: PROGRAM, argv: ['cat'], environment: [], directory: '/', descriptors, ...plain }, report);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      this.dismiss();
    } finally {
      reader?.release();
    }
  }
}
