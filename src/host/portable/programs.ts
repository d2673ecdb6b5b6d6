import type * as ChildProcess from 'node:child_process';
import os from 'node:os';
import { type Bytes, decode } from '../../../grammar/bytes.ts';
import type { CpuTime, Launch, ProgramEvent, Programs, ResourceLimit } from '../../runtime/host.ts';
import { awaited } from '../../runtime/promises.ts';
import type { Step, Task } from '../../runtime/step.ts';
import { SystemError } from '../../runtime/system-error.ts';
import { absolutePath, checkExecutable, realDescriptors } from '../node/executables.ts';
import { call, codeOf } from '../node/native.ts';
import { RUNTIME } from '../node/runtime.ts';
import { withUmask } from '../node/umask.ts';
import { fifoMaker, keepFifosOpenable, type PipeEnds } from './pipes.ts';
import { withWorkingFolder } from './removed-folder.ts';

const STRAY_BYTE = /(?<![\ud800-\udbff])[\udc80-\udcff]/;

/** Node would replace bytes that are not UTF-8, and the program would then work on the wrong name. */
export function exactText(bytes: Bytes): string {
  const decoded = decode(bytes);
  if (STRAY_BYTE.test(decoded)) throw new SystemError('EILSEQ', 'the portable host cannot pass text that is not UTF-8');
  return decoded;
}

/** Deno moves each descriptor above 2 into place and closes its source, whatever else still needs that number. */
function confusesDeno(descriptors: ReadonlyMap<number, number>): boolean {
  const moves = [...descriptors].filter(([number, source]) => number > 2 && number !== source);
  const sources = moves.map(([, source]) => source);
  return sources.some((source, index) => source <= 2 || descriptors.has(source) || sources.indexOf(source) < index);
}

function optionsFor(launch: Launch, descriptors: ReadonlyMap<number, number>): ChildProcess.SpawnOptions {
  if (RUNTIME === 'deno' && confusesDeno(descriptors))
    throw new SystemError('ENOTSUP', 'on Deno the portable host cannot pass a copied descriptor above 2');
  const count = Math.max(2, ...descriptors.keys()) + 1;
  const variables = launch.environment
    .map(exactText)
    .map((entry) => [entry.slice(0, entry.indexOf('=')), entry.slice(entry.indexOf('=') + 1)]);
  return {
    argv0: exactText(launch.argv[0]),
    cwd: exactText(launch.directory),
    env: Object.fromEntries(variables) as NodeJS.ProcessEnv,
    detached: launch.group !== undefined,
    stdio: Array.from({ length: count }, (_, number) => descriptors.get(number) ?? 'ignore'),
  };
}

/** For a child that got no id. */
export function* failure(child: ChildProcess.ChildProcess): Task<never> {
  const code = codeOf(yield* awaited(new Promise((resolve) => child.once('error', resolve))));
  throw new SystemError(code ?? 'EINVAL');
}

export class PortablePrograms implements Programs {
  private readonly sparePipes: PipeEnds[] = [];
  readonly pipe: () => PipeEnds = fifoMaker(this.sparePipes);

  start(launch: Launch, report: (event: ProgramEvent) => void): Step<number> {
    // Node would hand a file without `#!` to /bin/sh.
    checkExecutable(launch);
    const file = exactText(launch.path.includes('/') ? launch.path : absolutePath(launch, launch.path));
    const descriptors = realDescriptors(launch);
    const [args, options] = [launch.argv.slice(1).map(exactText), optionsFor(launch, descriptors)];
    // execa would take time that grows with the square of the highest descriptor.
    const { spawn } = require('node:child_process') as typeof ChildProcess;
    const child = withWorkingFolder(exactText(launch.directory), () =>
      withUmask(launch.umask, () => call(() => spawn(file, args, options))),
    );
    if (child.pid === undefined) return failure(child);
    child.once('exit', keepFifosOpenable(child.pid, descriptors));
    child.once('exit', (status, signal) =>
      report(
        signal
          ? { type: 'killed', signal: os.constants.signals[signal], dumpedCore: false }
          : { type: 'exited', status: status! },
      ),
    );
    // Whoever runs the shell decides how long the process stays.
    child.unref();
    return child.pid;
  }

  rest(): void {
    for (const { reader, writer } of this.sparePipes.splice(0)) for (const end of [reader, writer]) end.release();
  }

  kill(pid: number, signal: number): void {
    call(() => process.kill(pid, signal));
  }

  limit(): ResourceLimit {
    throw new SystemError('ENOTSUP', 'resource limits need the POSIX host');
  }

  /** Node does not report the time of its children. */
  childTime(): CpuTime {
    return { user: 0, system: 0 };
  }
}
