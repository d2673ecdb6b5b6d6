import type { Bytes } from '../../../grammar/bytes.ts';
import type { Channel } from '../../runtime/channels/channel.ts';
import type { FileSystem, Host, Launch, ProgramEvent, Resource, ResourceLimit } from '../../runtime/host.ts';
import { SystemError } from '../../runtime/system-error.ts';
import { NoPrograms } from './programs.ts';

const SHELL_SCRIPT = /^(?:\xef\xbb\xbf)?(?:#!.*\b(?:sh|bash|dash|limpet)\b|(?!#!)[^\0]*$)/;
const FIRST_BLOCK = 256;

/** A command that was held back. */
export interface Skipped {
  readonly argv: readonly Bytes[];
  isOutputUsed?: boolean;
  isStatusUsed?: boolean;
}

/** The programs of a dry run. Each is noted instead of started, and seems to succeed without any output. */
export class NotedPrograms extends NoPrograms {
  /** In order, by the very array of their words. */
  readonly noted = new Map<readonly Bytes[], Skipped>();
  /** Counts down from far above the ids of real processes and of subshells. */
  private lastPid = 2 ** 32;

  constructor(
    files: FileSystem,
    private readonly real: Host,
  ) {
    super(files);
  }

  override start(launch: Launch, report: (event: ProgramEvent) => void): number {
    const path = this.requireExecutable(launch);
    // A script that is called by its path is part of the work, and the shell can follow it on the overlay.
    if (launch.argv[0].includes('/') && this.isShellScript(path)) throw new SystemError('ENOEXEC');
    this.note(launch.argv);
    report({ type: 'exited', status: 0 });
    return --this.lastPid;
  }

  override kill(pid: number, signal: number): void {
    this.real.programs.kill(pid, 0);
    if (signal !== 0) this.note(['kill', `-${this.real.system.signals.get(signal) ?? signal}`, String(pid)]);
  }

  override limit(resource: Resource): ResourceLimit {
    return this.real.programs.limit(resource);
  }

  private note(argv: readonly Bytes[]): void {
    this.noted.set(argv, { argv });
  }

  private isShellScript(path: Bytes): boolean {
    if (!this.files.permits(path, 'read')) return false;
    const file = this.files.open(path, 'read', 0) as Channel;
    try {
      return SHELL_SCRIPT.test(file.read(FIRST_BLOCK) as Bytes);
    } finally {
      file.release();
    }
  }
}
