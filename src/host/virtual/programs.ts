import type { Bytes } from '../../../grammar/bytes.ts';
import type { Channel } from '../../runtime/channels/channel.ts';
import type {
  CpuTime,
  FileSystem,
  Launch,
  ProgramEvent,
  Programs,
  Resource,
  ResourceLimit,
} from '../../runtime/host.ts';
import type { Step } from '../../runtime/step.ts';
import { SystemError } from '../../runtime/system-error.ts';

/** The programs of a host that has none. An executable file is handed back to the shell, to run as a script. */
export class NoPrograms implements Programs {
  readonly areForeign: boolean = true;

  constructor(protected readonly files: FileSystem) {}

  start(launch: Launch, _report: (event: ProgramEvent) => void): Step<number> {
    this.requireExecutable(launch);
    throw new SystemError('ENOEXEC');
  }

  pipe(): { reader: Channel; writer: Channel } {
    throw new SystemError('ENOTSUP');
  }

  kill(_pid: number, _signal: number): void {
    throw new SystemError('ESRCH');
  }

  limit(_resource: Resource): ResourceLimit {
    return { soft: undefined, hard: undefined };
  }

  childTime(): CpuTime {
    return { user: 0, system: 0 };
  }

  /** Gives the file's absolute path. */
  protected requireExecutable({ path, directory }: Launch): Bytes {
    const absolute = path.startsWith('/') ? path : `${directory}/${path}`;
    const isFile = this.files.requireStatus(absolute, true).kind === 'file';
    if (!isFile || !this.files.permits(absolute, 'execute')) throw new SystemError('EACCES');
    return absolute;
  }
}
