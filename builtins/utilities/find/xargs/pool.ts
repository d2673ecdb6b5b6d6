import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Channel } from '../../../../src/runtime/channels/channel.ts';
import type { Process } from '../../../../src/runtime/jobs/process.ts';
import { either, settle, type Task } from '../../../../src/runtime/step.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';
import type { Input } from '../../shared/input.ts';
import { quoteName } from '../../shared/quoting-styles.ts';
import { launch } from '../../system/launch.ts';

const SOME_FAILED = 123;
const ABORTED = 124;
const KILLED = 125;

export interface PoolSettings {
  /** How many commands may run at once. */
  readonly size: number;
  /** The commands' standard input, where it is not xargs's own. */
  readonly stdin: Channel | undefined;
  /** A variable that tells each command which place in the pool it has. */
  readonly slotVariable: Bytes | undefined;
  readonly verbose: boolean;
  /** Where to ask before each command. */
  readonly terminal: Input | undefined;
}

/** The commands that xargs has running. Their failures become its status. */
export class Pool {
  /** Whether any command has been due. */
  wasUsed = false;
  private readonly running = new Map<number, { process: Process; name: Bytes }>();

  constructor(
    private readonly context: Context,
    private readonly settings: PoolSettings,
  ) {}

  /** Starts the command as soon as there is a place for it. */
  *run(argv: readonly Bytes[]): Task<void> {
    const { context, running } = this;
    const { size, stdin, slotVariable } = this.settings;
    this.wasUsed = true;
    yield* settle(context.pace());
    yield* this.shrinkTo(size - 1);
    if (!(yield* this.announce(argv))) return;
    let slot = 0;
    while (running.has(slot)) slot++;
    const environment = slotVariable === undefined ? undefined : this.environmentWith(`${slotVariable}=`, slot);
    const process = yield* launch(
      context,
      argv,
      { descriptors: stdin && { 0: stdin }, environment, isParallel: size > 1 },
      argv[0],
    );
    running.set(slot, { process, name: argv[0] });
  }

  /** Waits for every command, even after one has failed for good. */
  *drain(): Task<void> {
    for (const { process } of this.running.values()) yield* process.ended();
    this.collect();
  }

  private environmentWith(assignment: Bytes, slot: number): Bytes[] {
    const others = this.context.host.environment().filter((entry) => !entry.startsWith(assignment));
    return [...others, assignment + slot];
  }

  /** Says whether the command is to run. */
  private *announce(argv: readonly Bytes[]): Task<boolean> {
    const { context } = this;
    const { verbose, terminal } = this.settings;
    if (!verbose && !terminal) return true;
    const text = argv.map((word) => quoteName(word, 'shell-escape', context.utf8)).join(' ');
    context.post(terminal ? `${text}?...` : `${text}\n`);
    return !terminal || /^y/i.test((yield* terminal.line()) ?? '');
  }

  private *shrinkTo(count: number): Task<void> {
    for (this.collect(); this.running.size > count; this.collect())
      yield either(...[...this.running.values()].map(({ process }) => process.changed.wait));
  }

  private collect(): void {
    for (const [slot, { process, name }] of this.running) {
      if (process.status === undefined) continue;
      this.running.delete(slot);
      if (process.signal !== undefined) throw new Failure(`${name}: terminated by signal ${process.signal}`, KILLED);
      if (process.status === 255) throw new Failure(`${name}: exited with status 255; aborting`, ABORTED);
      if (process.status !== 0) this.context.status = SOME_FAILED;
    }
  }
}
