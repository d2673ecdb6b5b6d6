import path from 'node:path';
import { isMainThread } from 'node:worker_threads';
import type { Bytes } from '../../grammar/bytes.ts';
import { chooseHost } from '../host/node/choice.ts';
import { openFolder } from '../host/node/disk.ts';
import { makeEmptyFolder } from '../host/node/empty-folder.ts';
import { GuestPrograms } from '../host/node/guest-programs.ts';
import { readHeap } from '../host/node/heap.ts';
import type { NodeHost } from '../host/node/host.ts';
import { nodeClock, nodeSystem } from '../host/node/system.ts';
import { processUmask } from '../host/node/umask.ts';
import { type Allowance, AllowedPrograms } from '../host/virtual/allowed-programs.ts';
import type { RealInode } from '../host/virtual/real.ts';
import { sharedClock } from '../host/virtual/shared-clock.ts';
import type { Channel } from '../runtime/channels/channel.ts';
import { isSystemError, SystemError } from '../runtime/system-error.ts';
import { isUtilityMode } from '../runtime/utility.ts';
import type { ShellOptions } from './options.ts';
import { sandbox } from './sandbox.ts';
import { environmentOf, type Setting } from './setting.ts';
import { toText, toWord } from './text.ts';

// The real machine, as every shell of the app shares it. A sandbox without programs or real folders never loads it.

const clock = sharedClock(nodeClock);
let loaded: NodeHost | undefined;
/** One reference to each is kept for good, so that the app's descriptors are never closed. */
const standardStreams: Channel[] = [];

function machine(): NodeHost {
  return (loaded ??= chooseHost(nodeSystem(toWord(path.join(__dirname, 'limpet.cjs'), 'a path')), isMainThread));
}

function inherit(descriptor: number): Channel {
  return (standardStreams[descriptor] ??= machine().files.adopt(descriptor)).retain();
}

function absolute(folder: string, what: string): Bytes {
  const { conventions } = machine();
  // On Windows a path such as /c/x, which a shell has given, is absolute already.
  const isShells = conventions && /^\/(?:[a-z]|tmp)(?:\/|$)/.test(folder);
  const whole = toWord(isShells ? folder : path.resolve(toText(toWord(folder, what))), what);
  return conventions?.shellPath(whole) ?? whole;
}

export function realFolder(folder: string): RealInode {
  try {
    return openFolder(machine().files, absolute(folder, 'the folder'));
  } catch (error) {
    throw isSystemError(error) ? new SystemError(error.code, `${folder}: ${error.message}`) : error;
  }
}

/** Programs are looked for along the app's PATH, never the script's. */
function allowanceFor(allowed: NonNullable<ShellOptions['programs']>): Allowance {
  if (typeof allowed !== 'function' && !Array.isArray(allowed))
    throw new TypeError('programs must be a list or a function');
  const { files, conventions } = machine();
  const searchPath = toWord(process.env.PATH ?? '', 'PATH');
  const folders = (conventions?.splitPathList(searchPath) ?? searchPath.split(':')).filter((folder) =>
    folder.startsWith('/'),
  );
  const candidates = (folder: Bytes, name: Bytes): Bytes[] =>
    (conventions?.programsIn(folder, name, process.env.PATHEXT) ?? [name]).map((file) => `${folder}/${file}`);
  const isProgram = (file: Bytes): boolean =>
    files.status(file, true)?.kind === 'file' && files.permits(file, 'execute');
  return {
    searchPath: `PATH=${searchPath}`,
    emptyFolder() {
      const { path: folder, remove } = makeEmptyFolder();
      return { path: absolute(folder, 'a path'), remove };
    },
    locate: (name) =>
      /^[^/\\]+$/.test(name) && (typeof allowed === 'function' || allowed.includes(toText(name)))
        ? folders.flatMap((folder) => candidates(folder, name)).find(isProgram)
        : undefined,
    permits: (name, args) => typeof allowed !== 'function' || allowed(toText(name), args.map(toText)) === true,
  };
}

function inSandbox(options: ShellOptions): Setting {
  if (options.programs === undefined) return { ...sandbox(options, clock), inherit };
  const [programs, allowance] = [new GuestPrograms(machine().programs), allowanceFor(options.programs)];
  const setting = sandbox(options, clock, (files) => new AllowedPrograms(files, { programs, clock }, allowance));
  return { ...setting, programs, inherit, hasProgram: (name) => !!allowance.locate(toWord(name, 'a name')) };
}

export function settingFor(options: ShellOptions): Setting {
  if (options.fs !== undefined) return { ...inSandbox(options), readHeap };
  if (options.programs !== undefined) throw new TypeError('programs is for a sandbox: give fs too');
  const { cwd = '.', env, utilities = process.env.LIMPET_UTILITIES || 'auto' } = options;
  if (!isUtilityMode(utilities)) throw new TypeError(`utilities must be auto, builtin or host, not ${utilities}`);
  const host = machine();
  const programs = new GuestPrograms(host.programs);
  const directory = absolute(cwd, 'cwd');
  const environment = environmentOf({ ...process.env, PWD: toText(directory) }, env);
  return {
    host: { ...host, programs, clock: { ...host.clock, ...clock } },
    isSandbox: false,
    readHeap,
    directory,
    environment: host.adoptEnvironment?.(environment) ?? environment,
    adopt: host.adoptEnvironment?.bind(host),
    umask: processUmask(),
    utilityMode: utilities,
    programs,
    inherit,
  };
}
