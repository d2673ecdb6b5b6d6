import fs from 'node:fs';
import type * as Net from 'node:net';
import type { Bytes } from '../../../grammar/bytes.ts';
import { call } from '../node/native.ts';

/** Serves a new named pipe. A socket's failure is taken for its end. */
export function servePipe(connected: (socket: Net.Socket) => void): { name: string; server: Net.Server } {
  const name = `\\\\.\\pipe\\limpet-${crypto.randomUUID()}`;
  const server = (require('node:net') as typeof Net).createServer({ pauseOnConnect: true }, (socket) =>
    connected(socket.on('error', () => {})),
  );
  // Without `exclusive`, a worker of a cluster would ask its primary to listen, and not be ready at once.
  return { name, server: server.listen({ path: name, exclusive: true }) };
}

/** A pipe with an ordinary descriptor at one end, which any program can use, and a socket for Node at the other. */
export function openPipe(flags: 'r' | 'w'): { descriptor: number; socket: Promise<Net.Socket> } {
  let connected!: (socket: Net.Socket) => void;
  const socket = new Promise<Net.Socket>((resolve) => (connected = resolve));
  const { name, server } = servePipe(connected);
  void socket.then(() => server.close());
  return { descriptor: call(() => fs.openSync(name, flags)), socket };
}

/** Says whether the pipe has taken the data. */
export function send(socket: Net.Socket, data: Bytes): Promise<boolean> {
  return new Promise((resolve) => socket.write(data, 'latin1', (error) => resolve(!error)));
}
