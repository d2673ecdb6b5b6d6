import type { Channel } from '../../runtime/channels/channel.ts';
import type {
  ControllingTerminal,
  CpuTime,
  Launch,
  ProgramEvent,
  Programs,
  Resource,
  ResourceLimit,
} from '../../runtime/host.ts';
import { checkExecutable, realDescriptors, refuseCrlfScript } from '../node/executables.ts';

import { attempt } from '../node/native.ts';
import { writeBytes } from '../node/real-channel.ts';
import { withUmask } from '../node/umask.ts';
import type { Children } from './children.ts';
import { planDescriptors } from './descriptor-moves.ts';
import { cString, type Libc, SIG_DFL, SIG_IGN } from './libc.ts';
import { PolledStream, type StreamTools } from './polled-stream.ts';
import { getLimit, setLimit, withLimits } from './resource-limits.ts';
import { SpawnActions } from './spawn-actions.ts';
import type * as Staged from './staged-start.ts';
import { StringArray } from './string-array.ts';

export class PosixPrograms implements Programs {
  private readonly libc: Libc;
  /** The `posix_spawnattr_t` for each combination of settings that has been used. */
  private readonly attributes = new Map<string, Buffer>();
  private readonly argv: StringArray;
  private readonly environment: StringArray;
  private readonly pid = new Int32Array(new ArrayBuffer(4));
  private actions: SpawnActions | undefined;
  /** Null where the C library cannot start programs that way. */
  private staged: Staged.StagedStart | null | undefined;

  constructor(
    private readonly tools: StreamTools,
    private readonly children: Children,
  ) {
    this.libc = tools.libc;
    this.argv = new StringArray(this.libc);
    this.environment = new StringArray(this.libc);
  }

  start(launch: Launch, report: (event: ProgramEvent) => void): number {
    refuseCrlfScript(launch);
    const descriptors = realDescriptors(launch);
    const ignored = launch.ignoredSignals.filter((signal) => signal !== this.libc.constants.SIGCHLD);
    this.children.prepare();
    const staged = ignored.length > 0 || launch.limits.size > 0 ? this.stagedStart() : null;
    if (staged?.canStart(launch)) {
      const pid = staged.start(launch, planDescriptors(descriptors), ignored);
      this.children.add(pid, report);
      return pid;
    }
    try {
      const terminal = launch.takesTerminal ? this.tools.terminal : undefined;
      const actions = (this.actions ??= new SpawnActions(this.libc)).prepare(launch.directory, descriptors, terminal);
      const spawn = (): number => this.spawn(launch, actions, ignored);
      const isPlain = launch.limits.size === 0 && ignored.length === 0;
      const pid = withUmask(
        launch.umask,
        isPlain ? spawn : () => withLimits(this.libc, launch.limits, () => this.ignoring(ignored, spawn)),
      );
      this.children.add(pid, report);
      return pid;
    } catch (error) {
      // The child had the terminal by the time that its program turned out to be missing.
      if (launch.takesTerminal) this.tools.terminal.take();
      throw error;
    }
  }

  replace(launch: Launch): never {
    const { call, constants } = this.libc;
    checkExecutable(launch);
    const [argv, environment] = [this.argv.fill(launch.argv), this.environment.fill(launch.environment)];
    const [path, descriptors] = [cString(launch.path), realDescriptors(launch)];
    this.libc.check(call.chdir(cString(launch.directory)));
    // From here on Node's own descriptors may be overwritten, so there is no way back.
    this.tools.terminal.close();
    process.umask(launch.umask);
    for (let signal = 1; signal < constants.NSIG; signal++) {
      call.signal(signal, launch.ignoredSignals.includes(signal) ? SIG_IGN : SIG_DFL);
    }
    for (const move of planDescriptors(descriptors)) {
      if (move.type === 'close') call.close(move.descriptor);
      else if (move.from === move.to) call.fcntl(move.to, constants.F_SETFD, 0);
      else call.dup2(move.from, move.to);
    }
    for (const [resource, limit] of launch.limits) setLimit(this.libc, 0, resource, limit);
    call.execve(path, argv, environment);
    const { message } = this.libc.error();
    attempt(() => writeBytes(2, `limpet: ${launch.path}: ${message}\n`));
    return call.exit(126) as never;
  }

  pipe(): { reader: Channel; writer: Channel } {
    const [reader, writer] = this.libc.pipe().map((descriptor) => new PolledStream(descriptor, this.tools));
    return { reader, writer };
  }

  kill(pid: number, signal: number): void {
    this.libc.check(this.libc.call.kill(pid, signal));
  }

  adoptOrphans(): void {
    this.children.adoptOrphans();
  }

  groupOf(pid: number): number {
    return this.libc.call.getpgid(pid);
  }

  claimTerminal(): ControllingTerminal | undefined {
    return this.tools.terminal.claim();
  }

  limit(resource: Resource): ResourceLimit {
    return getLimit(this.libc, resource);
  }

  childTime(): CpuTime {
    const usage = new BigInt64Array(this.libc.layout['sizeof(struct rusage)'] / 8);
    this.libc.call.getrusage(this.libc.constants.RUSAGE_CHILDREN, usage);
    const seconds = (index: number): number => Number(usage[index]) + Number(usage[index + 1]) / 1e6;
    return { user: seconds(0), system: seconds(2) };
  }

  private stagedStart(): Staged.StagedStart | null {
    if (this.staged !== undefined) return this.staged;
    const { libc } = this;
    const [layout, calls] = [libc.platform.context, libc.stagingCalls()];
    const { StagedStart } = require('./staged-start.ts') as typeof Staged;
    return (this.staged = layout && calls ? new StagedStart(libc, calls, layout) : null);
  }

  private spawn({ path, argv, environment, group }: Launch, actions: Buffer, ignored: readonly number[]): number {
    const { libc, pid } = this;
    const attributes = this.attributesFor(ignored, group);
    libc.require(
      libc.call.spawn(
        pid,
        cString(path),
        actions,
        attributes,
        this.argv.fill(argv),
        this.environment.fill(environment),
      ),
    );
    return pid[0];
  }

  private attributesFor(ignored: readonly number[], group: number | undefined): Buffer {
    const attributes = this.sharedAttributes(ignored, group !== undefined);
    if (group !== undefined) this.libc.call.setGroup(attributes, group);
    return attributes;
  }

  /** Every signal that the shell does not ignore is reset, since Node ignores SIGPIPE. */
  private sharedAttributes(ignored: readonly number[], hasGroup: boolean): Buffer {
    const { call, constants, layout } = this.libc;
    const key = `${hasGroup} ${ignored.join()}`;
    let attributes = this.attributes.get(key);
    if (attributes) return attributes;
    this.attributes.set(key, (attributes = Buffer.alloc(layout['sizeof(posix_spawnattr_t)'])));
    const signals = Buffer.alloc(layout['sizeof(sigset_t)']);
    call.attributesInit(attributes);
    call.setSignalMask(attributes, signals);
    for (let signal = 1; signal < constants.NSIG; signal++)
      if (!ignored.includes(signal)) call.sigaddset(signals, signal);
    call.setSignalDefaults(attributes, signals);
    call.setFlags(
      attributes,
      constants.POSIX_SPAWN_SETSIGDEF |
        constants.POSIX_SPAWN_SETSIGMASK |
        (hasGroup ? constants.POSIX_SPAWN_SETPGROUP : 0),
    );
    return attributes;
  }

  /** A program inherits "ignored" only from a process that ignores the signal at that moment. */
  private ignoring(signals: readonly number[], spawn: () => number): number {
    const { call, layout } = this.libc;
    const saved = signals.map((signal) => {
      const action = Buffer.alloc(layout['sizeof(struct sigaction)']);
      call.sigaction(signal, null, action);
      call.signal(signal, SIG_IGN);
      return { signal, action };
    });
    try {
      return spawn();
    } finally {
      for (const { signal, action } of saved.reverse()) call.sigaction(signal, action, null);
    }
  }
}
