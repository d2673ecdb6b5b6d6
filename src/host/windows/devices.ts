import fs from 'node:fs';
import os from 'node:os';
import type * as Tty from 'node:tty';
import type { Bytes } from '../../../grammar/bytes.ts';
import type { Channel } from '../../runtime/channels/channel.ts';
import type { FileStatus, FileSystem, OpenMode } from '../../runtime/host.ts';
import { pipeStatus } from '../../runtime/channels/pipe.ts';
import type { Step } from '../../runtime/step.ts';
import { attempt, call } from '../node/native.ts';
import { RealChannel, statusOf } from '../node/real-channel.ts';
import { ThreadedStream } from '../portable/streams.ts';
import { DEVICES } from '../virtual/devices.ts';
import { VirtualFiles } from '../virtual/files.ts';
import { memoryVolume } from '../virtual/memory.ts';
import { Console } from './console.ts';
import { normalized } from './paths.ts';

// Windows has no /dev, so the shell has its own.

let files: FileSystem | undefined;

export function deviceFiles(): FileSystem {
  return (files ??= new VirtualFiles(
    new Map([
      ['/', memoryVolume(0, true)],
      ['/dev', DEVICES],
    ]),
  ));
}

export function isDevice(path: Bytes): boolean {
  return path.includes('/dev') && /^\/dev(?:\/|$)/.test(normalized(path));
}

class NullDevice extends RealChannel {
  override read(): Bytes {
    return '';
  }

  override write(): void {}

  override status(): FileStatus {
    return deviceFiles().requireStatus('/dev/null', true);
  }
}

/** Windows may refuse to describe a handle, such as one that is only for writing. */
class InheritedStream extends ThreadedStream {
  override status(): FileStatus {
    const stats = attempt(() => fs.fstatSync(this.descriptor, { bigint: true }));
    return stats ? statusOf(stats) : pipeStatus();
  }
}

export function openDevice(path: Bytes, mode: OpenMode): Step<Channel> {
  if (path === '/dev/null') return new NullDevice(call(() => fs.openSync(os.devNull, 'r+')));
  if (path !== '/dev/tty') return deviceFiles().open(path, mode, 0);
  const side = mode === 'read' || mode === 'update' ? 'CONIN$' : 'CONOUT$';
  return new Console(call(() => fs.openSync(`\\\\.\\${side}`, 'r+')));
}

/** The channel for a standard stream that is not a file. */
export function adoptStream(descriptor: number): Channel {
  const isConsole = (require('node:tty') as typeof Tty).isatty(descriptor);
  return isConsole ? new Console(descriptor) : new InheritedStream(descriptor);
}
