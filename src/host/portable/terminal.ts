import fs from 'node:fs';
import type * as Tty from 'node:tty';
import type { TerminalSize } from '../../runtime/channels/channel.ts';
import { attempt } from '../node/native.ts';
import { execaLibrary } from './libraries.ts';

// Node controls a terminal only through a stream that takes its descriptor over, so these open one of their own.

const isWindows = process.platform === 'win32';

function openStream<Stream extends Tty.ReadStream | Tty.WriteStream>(
  windowsDevice: string,
  make: (tty: typeof Tty, descriptor: number) => Stream,
): { stream: Stream; close: () => void } | undefined {
  const descriptor = attempt(() => fs.openSync(isWindows ? `\\\\.\\${windowsDevice}` : '/dev/tty', 'r+'));
  if (descriptor === undefined) return undefined;
  const stream = make(require('node:tty') as typeof Tty, descriptor);
  const close = (): void => {
    stream.destroy();
    // Outside Windows the stream works on a copy, and leaves the original open.
    if (!isWindows) attempt(() => fs.closeSync(descriptor));
  };
  return { stream, close };
}

/** Gives what leaves raw mode again, or undefined where the process has no terminal. */
export function enterRawMode(): (() => void) | undefined {
  const opened = openStream('CONIN$', (tty, descriptor) => new tty.ReadStream(descriptor));
  if (!opened) return undefined;
  // A terminal that has hung up refuses every change.
  opened.stream.on('error', () => {}).setRawMode(true);
  return () => {
    opened.stream.setRawMode(false);
    opened.close();
  };
}

export function windowSize(): TerminalSize | undefined {
  const opened = openStream('CONOUT$', (tty, descriptor) => new tty.WriteStream(descriptor));
  const [columns = 0, rows = 0] = opened?.stream.getWindowSize() ?? [];
  opened?.close();
  return columns > 0 && rows > 0 ? { columns, rows } : undefined;
}

/** Node cannot read a terminal's settings, so the system's `stty` does, where there is one. */
export function saveSettings(descriptor: number): () => void {
  const stty = (argument: string): unknown =>
    execaLibrary().execaSync('/bin/stty', [argument], { stdin: descriptor as 0, reject: false }).stdout;
  const settings = isWindows ? undefined : stty('-g');
  return () => void (typeof settings === 'string' && settings !== '' && stty(settings));
}
