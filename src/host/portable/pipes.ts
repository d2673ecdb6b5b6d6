import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Channel } from '../../runtime/channels/channel.ts';
import { SystemError } from '../../runtime/system-error.ts';
import { attempt, call, exists, translated } from '../node/native.ts';
import { missingRight } from '../node/rights.ts';
import { execaLibrary, fsExtraLibrary } from './libraries.ts';
import { TwinStream } from './streams.ts';

const { O_RDONLY, O_WRONLY, O_RDWR, O_NONBLOCK } = fs.constants;
/** One run of `mkfifo` makes this many pipes. */
const BATCH = 24;
const FOLDER_PREFIX = 'limpet-pipes-';
const LONGEST_VISIT_PAUSE = 200;

export interface PipeEnds {
  reader: Channel;
  writer: Channel;
}

/** Node cannot make a FIFO. */
export function runMkfifo(args: string[]): void {
  const env = { PATH: `/usr/bin:/bin:${process.env.PATH ?? ''}` };
  const { failed, cause } = execaLibrary().execaSync('mkfifo', args, { env, cwd: '/', stdio: 'ignore', reject: false });
  if (missingRight(cause)) throw translated(cause);
  if (failed) throw new SystemError('ENOTSUP', 'cannot make a pipe: the portable host needs mkfifo');
}

/** Node has no `pipe`, so on Unix a pipe is a FIFO whose name is removed as soon as it is open. */
export function fifoMaker(spare: PipeEnds[]): () => PipeEnds {
  const open = (name: string): PipeEnds => {
    // The twins come first, so that opening the blocking ends finds the other side there.
    const [readTwin, writeTwin, read, write] = [O_RDONLY | O_NONBLOCK, O_WRONLY | O_NONBLOCK, O_RDONLY, O_WRONLY].map(
      (flags) => fs.openSync(name, flags),
    );
    return { reader: new TwinStream(read, readTwin), writer: new TwinStream(write, writeTwin) };
  };
  const refill = (): void => {
    const folder = fs.mkdtempSync(path.join(exists(os.tmpdir()) ? os.tmpdir() : '/tmp', FOLDER_PREFIX));
    try {
      const names = Array.from({ length: BATCH }, (_, index) => path.join(folder, String(index)));
      runMkfifo(names);
      spare.push(...names.map(open));
    } finally {
      fsExtraLibrary().removeSync(folder);
    }
  };
  return () => {
    if (spare.length === 0) call(refill);
    return spare.pop()!;
  };
}

/**
 * On Linux, opening /dev/stdin or /dev/fd/N opens a FIFO anew, and unlike a pipe that waits for ever where the other end
 * has closed. So while a program holds FIFOs, each is opened and closed now and then, which lets such an open go on.
 * Returns what stops this.
 */
export function keepFifosOpenable(pid: number, descriptors: ReadonlyMap<number, number>): () => void {
  const fifos = process.platform === 'linux' ? [...descriptors].filter(([, own]) => fs.fstatSync(own).isFIFO()) : [];
  let timer: NodeJS.Timeout | undefined;
  const visit = (pause: number): void => {
    timer = setTimeout(() => {
      for (const [number] of fifos) {
        const link = `/proc/${pid}/fd/${number}`;
        attempt(
          () => fs.readlinkSync(link).includes(FOLDER_PREFIX) && fs.closeSync(fs.openSync(link, O_RDWR | O_NONBLOCK)),
        );
      }
      visit(Math.min(LONGEST_VISIT_PAUSE, 2 * pause));
    }, pause);
  };
  if (fifos.length > 0) visit(2);
  return () => clearTimeout(timer);
}
