import type { Bytes } from '../../../grammar/bytes.ts';
import { type Channel, CHUNK } from '../../runtime/channels/channel.ts';
import type { Host, Launch, ProgramEvent } from '../../runtime/host.ts';
import { Errands } from '../../runtime/promises.ts';
import { after, ensure, guard, rethrow, settle, type Step, type Task } from '../../runtime/step.ts';
import { isSystemError, SystemError } from '../../runtime/system-error.ts';
import { VirtualChannel } from './channels.ts';
import type { VirtualFiles } from './files.ts';
import { NoPrograms } from './programs.ts';

const FOLDER = '/usr/bin/';

/** Which real programs a sandbox may start. */
export interface Allowance {
  /** The app's own search path, as an entry for a program's environment. */
  readonly searchPath: Bytes;
  /** For one program whose working folder is not a real one. */
  emptyFolder(): { readonly path: Bytes; remove(): void };
  /** The real path of a program that may be asked for. */
  locate(name: Bytes): Bytes | undefined;
  permits(name: Bytes, args: readonly Bytes[]): boolean;
}

function* copy(from: Channel, to: Channel): Task<void> {
  try {
    for (let data; (data = yield* settle(from.read(CHUNK)));) yield* settle(to.write(data));
  } catch (error) {
    // Closing the pipe passes the failure on to the program.
    if (!isSystemError(error)) throw error;
  } finally {
    from.release();
    to.release();
  }
}

function isEnd({ type }: ProgramEvent): boolean {
  return type === 'exited' || type === 'killed';
}

function* explainEmptiness({ argv, directory }: Launch, errors: Channel): Task<void> {
  const reason = `the files in ${directory} are not on the real disk`;
  yield* settle(errors.write(`${argv[0]}: ran in an empty folder, because ${reason}\n`));
}

/** A sandbox's way to the real programs that the app has allowed. They seem to be in /usr/bin. */
export class AllowedPrograms extends NoPrograms {
  private readonly running = new Set<number>();
  /** The name of the program that each command line is permitted to start, once. */
  private readonly admitted = new WeakMap<readonly Bytes[], Bytes>();
  private readonly relays: Errands;

  constructor(
    protected override readonly files: VirtualFiles,
    private readonly real: Pick<Host, 'programs' | 'clock'>,
    private readonly allowance: Allowance,
  ) {
    super(files);
    this.relays = new Errands(real.clock);
  }

  admit(name: Bytes, argv: readonly Bytes[]): Bytes | undefined {
    const path = this.find(name);
    if (path === undefined || this.files.status(path, true) || !this.allowance.permits(name, argv.slice(1)))
      return undefined;
    this.admitted.set(argv, name);
    return path;
  }

  find(name: Bytes): Bytes | undefined {
    return this.allowance.locate(name) === undefined ? undefined : FOLDER + name;
  }

  override start(launch: Launch, report: (event: ProgramEvent) => void): Step<number> {
    const { allowance } = this;
    const name = launch.path.slice(FOLDER.length);
    const isReal = launch.path.startsWith(FOLDER) && !name.includes('/') && !this.files.status(launch.path, true);
    const path = isReal ? allowance.locate(name) : undefined;
    if (path === undefined) return super.start(launch, report);
    const args = launch.argv.slice(1);
    const isAdmitted = this.admitted.get(launch.argv) === name;
    this.admitted.delete(launch.argv);
    if (!isAdmitted && !allowance.permits(name, args)) throw new SystemError('EACCES');
    const environment = [
      ...launch.environment.filter((entry) => !/^(?:PATH|PWD|LD_|DYLD_)/.test(entry)),
      allowance.searchPath,
    ];
    const outside: Launch = { ...launch, path, argv: [name, ...args], environment, limits: new Map() };
    const directory = this.files.realFolder(launch.directory);
    return directory === undefined
      ? this.startInEmptyFolder(outside, report)
      : this.startRelayed({ ...outside, directory }, report);
  }

  override pipe(): { reader: Channel; writer: Channel } {
    return this.real.programs.pipe();
  }

  override kill(pid: number, signal: number): void {
    if (this.running.has(Math.abs(pid))) this.real.programs.kill(pid, signal);
    else super.kill(pid, signal);
  }

  private startRelayed(launch: Launch, report: (event: ProgramEvent) => void): Step<number> {
    const { descriptors, drained } = this.relay(launch.descriptors);
    let pid = 0;
    const observe = (event: ProgramEvent): void => {
      if (!isEnd(event)) return report(event);
      this.running.delete(pid);
      // What the program wrote must be in its files before the next command looks.
      void drained.then(() => report(event));
    };
    const started = ensure(
      () => this.real.programs.start({ ...launch, descriptors }, observe),
      () => descriptors.forEach((channel) => channel.release()),
    );
    return after(started, (id) => (this.running.add(id), (pid = id)));
  }

  /** Whatever the program makes there is removed. Where it fails, the lack of files is a likely reason. */
  private startInEmptyFolder(launch: Launch, report: (event: ProgramEvent) => void): Step<number> {
    const folder = this.allowance.emptyFolder();
    const errors = launch.descriptors.get(2)?.retain();
    const cleanUp = (): void => (folder.remove(), errors?.release());
    const observe = (event: ProgramEvent): void => {
      if (!isEnd(event)) return report(event);
      const hasFailed = event.type === 'exited' && event.status !== 0;
      const told = errors && hasFailed ? this.relays.run(() => explainEmptiness(launch, errors)) : undefined;
      void Promise.allSettled([told]).then(() => (cleanUp(), report(event)));
    };
    const start = (): Step<number> => this.startRelayed({ ...launch, directory: folder.path }, observe);
    return guard(start, (error) => (cleanUp(), rethrow(error)));
  }

  /** Puts a real pipe in the place of each file that is only in memory. The caller releases the descriptors. */
  private relay(given: Launch['descriptors']): { descriptors: Map<number, Channel>; drained: Promise<unknown> } {
    const ends = new Map<Channel, Channel>();
    const outputs: Promise<void>[] = [];
    const endFor = (channel: VirtualChannel, number: number): Channel => {
      const { reader, writer } = this.pipe();
      const isInput = channel.canRead && (number === 0 || !channel.canWrite);
      const copying = isInput ? copy(channel.retain(), writer) : copy(reader, channel.retain());
      const done = this.relays.run(() => copying);
      if (!isInput) outputs.push(done);
      ends.set(channel, isInput ? reader : writer);
      return isInput ? reader : writer;
    };
    const entries = [...given].map(([number, channel]): [number, Channel] => [
      number,
      channel instanceof VirtualChannel ? (ends.get(channel)?.retain() ?? endFor(channel, number)) : channel.retain(),
    ]);
    return { descriptors: new Map(entries), drained: Promise.allSettled(outputs) };
  }
}
