import type * as ChildProcess from 'node:child_process';
import os from 'node:os';
import type { Options } from 'execa';
import { type Bytes, decode } from '../../../grammar/bytes.ts';
import type { CpuTime, Launch, ProgramEvent, Programs, ResourceLimit } from '../../runtime/host.ts';
import { Notifier, type Step, type Task } from '../../runtime/step.ts';
import { SystemError } from '../../runtime/system-error.ts';
import { absolutePath, checkExecutable, realDescriptors } from '../node/executables.ts';
import { call, codeOf } from '../node/native.ts';
import { withUmask } from '../node/umask.ts';
import { execaLibrary } from './libraries.ts';
import { fifoMaker, keepFifosOpenable, type PipeEnds } from './pipes.ts';

const STRAY_BYTE = /(?<![\ud800-\udbff])[\udc80-\udcff]/;

/** Node would replace bytes that are not UTF-8, and the program would then work on the wrong name. */
export function exactText(bytes: Bytes): string {
  const decoded = decode(bytes);
  if (STRAY_BYTE.test(decoded)) throw new SystemError('EILSEQ', 'the portable host cannot pass text that is not UTF-8');
  return decoded;
}

function optionsFor(launch: Launch, descriptors: ReadonlyMap<number, number>): Options {
  const count = Math.max(2, ...descriptors.keys()) + 1;
  const variables = launch.environment
    .map(exactText)
    .map((entry) => [entry.slice(0, entry.indexOf('=')), entry.slice(entry.indexOf('=') + 1)]);
  return {
    argv0: exactText(launch.argv[0]),
    cwd: exactText(launch.directory),
    env: Object.fromEntries(variables) as Options['env'],
    extendEnv: false,
    detached: launch.group !== undefined,
    stdio: Array.from(
      { length: count },
      (_, number) => descriptors.get(number) ?? 'ignore',
    ) as unknown as Options['stdio'],
    buffer: false,
    cleanup: false,
    reject: false,
  };
}

/** execa's time grows with the square of the highest descriptor: past this one it is longer than the start itself. */
const HIGHEST_FOR_EXECA = 31;

/** `error` settles where the program could not start. */
function spawn(
  file: string,
  args: string[],
  options: Options,
): { child: ChildProcess.ChildProcess; error: Promise<unknown> } {
  if (options.stdio!.length <= HIGHEST_FOR_EXECA + 1) {
    const child = execaLibrary().execa(file, args, options);
    return { child, error: child };
  }
  const library = require('node:child_process') as typeof ChildProcess;
  const child = call(() => library.spawn(file, args, options as ChildProcess.SpawnOptions));
  return { child, error: new Promise((resolve) => child.once('error', resolve)) };
}

function* failure(result: Promise<unknown>): Task<never> {
  const settled = new Notifier();
  let code: string | undefined;
  void result.then((error) => {
    code = codeOf(error) ?? 'EINVAL';
    settled.notify();
  });
  while (code === undefined) yield settled.wait;
  throw new SystemError(code);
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
    const { child, error } = withUmask(launch.umask, () => spawn(file, args, options));
    if (child.pid === undefined) return failure(error);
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
