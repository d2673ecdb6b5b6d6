import type * as ChildProcess from 'node:child_process';
import path from 'node:path';
import type { Options } from 'execa';
import type { Bytes } from '../../../grammar/bytes.ts';
import type { FileSystem, Launch } from '../../runtime/host.ts';
import { SystemError } from '../../runtime/system-error.ts';
import { firstBytes } from '../node/executables.ts';
import { execaLibrary } from '../portable/libraries.ts';
import { variableOf } from './arguments.ts';
import { shellPath, splitPathList, toNative } from './paths.ts';
import { forwardedCommand } from './shims.ts';

export type Starter = (args: string[], options: ChildProcess.SpawnOptions) => ChildProcess.ChildProcess;

/** The Node that runs the shell, unless that is some app which embeds it. */
export const OWN_NODE: string | undefined = /\\node\.exe$/i.test(process.execPath) ? process.execPath : undefined;

export function locate({ directory }: Launch, spelled: Bytes): Bytes {
  const name = shellPath(spelled);
  return name.startsWith('/') ? name : `${directory.replace(/\/$/, '')}/${name}`;
}

function direct(file: string, first: readonly string[] = []): Starter {
  const { spawn } = require('node:child_process') as typeof ChildProcess;
  return (args, options) => spawn(file, [...first, ...args], options);
}

/** execa knows how to quote for cmd.exe. */
function throughCmd(file: string): Starter {
  return (args, options) => {
    if (args.some((argument) => /[\r\n]/.test(argument)))
      throw new SystemError('EINVAL', 'a batch file cannot take an argument with a line break');
    // cmd.exe would go to the Windows folder, and run the file there.
    if (String(options.cwd).startsWith('\\\\'))
      throw new SystemError('ENOTSUP', 'a batch file cannot run in a network folder that has no drive letter');
    const settings = { extendEnv: false, buffer: false, cleanup: false, reject: false, windowsHide: false };
    // Without a console, cmd.exe would open a window for each program that it starts.
    return execaLibrary().execa(file, args, { ...(options as Options), ...settings, detached: false });
  };
}

function findNode(files: FileSystem, launch: Launch): string | undefined {
  const found = splitPathList(variableOf(launch, 'PATH') ?? '')
    .map((folder) => locate(launch, `${folder || '.'}/node.exe`))
    .find((file) => files.status(file, true));
  return found ? toNative(found) : OWN_NODE;
}

/** How a file is started. It fails as `execve` would, and with ENOEXEC for a script, which is the shell's to run. */
export function starterFor(files: FileSystem, launch: Launch): { start: Starter; canDetach: boolean } {
  const name = locate(launch, launch.path);
  if (files.requireStatus(name, true).kind === 'directory' || !files.permits(name, 'execute'))
    throw new SystemError('EACCES');
  const file = toNative(name)!;
  if (/\.(?:bat|cmd)$/i.test(file)) {
    const [named, ...first] = forwardedCommand(file) ?? [];
    const node = named && (path.isAbsolute(named) ? named : /[\\/]/.test(named) ? undefined : findNode(files, launch));
    return { start: node ? direct(node, first) : throughCmd(file), canDetach: !!node };
  }
  if (!/\.(?:com|exe)$/i.test(file) && !firstBytes(file).startsWith('MZ')) throw new SystemError('ENOEXEC');
  return { start: direct(file), canDetach: true };
}
