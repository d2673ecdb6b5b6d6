import fs from 'node:fs';
import type { Bytes } from '../../../grammar/bytes.ts';
import type { Launch } from '../../runtime/host.ts';
import { SystemError } from '../../runtime/system-error.ts';
import { attempt, call, nativePath } from './native.ts';
import { readBytes } from './real-channel.ts';

/** How ELF, Mach-O and Windows programs begin. */
const BINARY = /^(?:\x7fELF|[\xce\xcf]\xfa\xed\xfe|\xca\xfe\xba\xbe|MZ)/;
const SYSTEM_PROGRAM = /^(?:\/usr)?\/s?bin\//;

export function absolutePath({ directory }: Launch, path: Bytes): Bytes {
  return path.startsWith('/') ? path : `${directory}/${path}`;
}

/** For each descriptor of the program, the one of this process that it is a copy of. */
export function realDescriptors({ descriptors }: Launch): Map<number, number> {
  const real = new Map<number, number>();
  descriptors.forEach((channel, number) => real.set(number, channel.expose()));
  return real;
}

/** Empty where the file cannot be read. */
export function firstBytes(path: string | Buffer): Bytes {
  const descriptor = attempt(() => fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK));
  if (descriptor === undefined) return '';
  const start = attempt(() => readBytes(descriptor, 256, 0)) ?? '';
  fs.closeSync(descriptor);
  return start;
}

/** The kernel would take the CR at the end of a `#!` line for part of a name, so such a script is left to the shell. */
export function refuseCrlfScript(launch: Launch): void {
  if (SYSTEM_PROGRAM.test(launch.path)) return;
  const path = nativePath(absolutePath(launch, launch.path));
  if (!attempt(() => fs.statSync(path))?.isFile() || !/^#!.*\r\n/.test(firstBytes(path))) return;
  call(() => fs.accessSync(path, fs.constants.X_OK));
  throw new SystemError('ENOEXEC');
}

/** Fails as `execve` would, for callers that cannot wait for its own answer. */
export function checkExecutable(launch: Launch): void {
  const path = nativePath(absolutePath(launch, launch.path));
  if (!call(() => fs.statSync(path)).isFile()) throw new SystemError('EACCES');
  call(() => fs.accessSync(path, fs.constants.X_OK));
  if (!attempt(() => fs.accessSync(path, fs.constants.R_OK) ?? true)) return;
  refuseCrlfScript(launch);
  const start = firstBytes(path);
  const interpreter = /^#![ \t]*([^ \t\n]+)/.exec(start)?.[1];
  if (interpreter) call(() => fs.accessSync(nativePath(absolutePath(launch, interpreter)), fs.constants.X_OK));
  else if (!BINARY.test(start)) throw new SystemError('ENOEXEC');
}
