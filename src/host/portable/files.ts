import fs from 'node:fs';
import path from 'node:path';
import { type Bytes, decode } from '../../../grammar/bytes.ts';
import { SystemError } from '../../runtime/system-error.ts';
import type { FileFlavour } from '../node/files.ts';
import { call, nativePath } from '../node/native.ts';
import { PORTABLE_NAMED_PIPES } from './named-pipes.ts';
import { runMkfifo } from './pipes.ts';
import { portableStream } from './streams.ts';

function makeFifo(name: Bytes, permissions: number): void {
  if (fs.lstatSync(nativePath(name), { throwIfNoEntry: false })) throw new SystemError('EEXIST');
  call(() => fs.accessSync(nativePath(path.dirname(name)), fs.constants.W_OK));
  runMkfifo(['-m', permissions.toString(8), decode(name)]);
}

/** Node keeps microseconds at best, and takes a negative number for the present. */
function nodeTime(nanoseconds: bigint): number | Date {
  return nanoseconds < 0n ? new Date(Number(nanoseconds / 1_000_000n)) : (Number(nanoseconds / 1000n) + 0.5) / 1e6;
}

export function nodeTimes(
  times: Parameters<FileFlavour['setTimes']>[1],
): [accessed: number | Date, modified: number | Date] {
  return times === 'now' ? [new Date(), new Date()] : [nodeTime(times.accessed), nodeTime(times.modified)];
}

export const PORTABLE_FILES: FileFlavour = {
  stream: portableStream,
  namedPipes: () => PORTABLE_NAMED_PIPES,
  tell: () => undefined,
  makeFifo,
  setTimes(name, times, followLinks) {
    call(() => (followLinks ? fs.utimesSync : fs.lutimesSync)(nativePath(name), ...nodeTimes(times)));
  },
};
