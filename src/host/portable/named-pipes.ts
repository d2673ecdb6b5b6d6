import type * as ChildProcess from 'node:child_process';
import fs from 'node:fs';
import type { Channel } from '../../runtime/channels/channel.ts';
import { awaited } from '../../runtime/promises.ts';
import type { Task } from '../../runtime/step.ts';
import { SystemError } from '../../runtime/system-error.ts';
import type { NamedPipeFlavour } from '../node/named-pipes.ts';
import { call } from '../node/native.ts';
import { closeDescriptor } from '../node/real-channel.ts';
import { TwinStream } from './streams.ts';

const { O_RDONLY, O_WRONLY, O_NONBLOCK, R_OK } = fs.constants;

/** Opens the pipe, says so, and holds it until its own input ends, as that does when the shell's process dies. */
const STAND_IN = 'exec 4<&0; { read -r _ <&4; kill -9 $$; } & exec 5<"$0" && echo && wait';

const dying = new Set<Promise<false>>();

/** Programs need a blocking descriptor. Its open cannot block while this process is the other end too. */
function adopt(twin: number, path: string | Buffer, end: 'reader' | 'writer'): Channel {
  const [own, other] = end === 'reader' ? [O_RDONLY, O_WRONLY] : [O_WRONLY, O_RDONLY];
  let partner: number | undefined;
  try {
    partner = fs.openSync(path, other | O_NONBLOCK);
    return new TwinStream(fs.openSync(path, own), twin);
  } catch {
    // The user may open the pipe in only one direction.
    return new TwinStream(twin, twin);
  } finally {
    if (partner !== undefined) closeDescriptor(partner);
  }
}

/** Node cannot see a writer without taking its data, so a process waits in the shell's place. Unlike a thread, it can be ended. */
function* awaitFirst(path: string | Buffer, open: () => Channel): Task<Channel> {
  call(() => fs.accessSync(path, R_OK));
  const { spawn } = require('node:child_process') as typeof ChildProcess;
  const held = /^\/proc\/self\/fd\/(\d+)$/.exec(String(path))?.[1];
  const stdio: ChildProcess.StdioOptions = ['pipe', 'pipe', 'ignore', held === undefined ? 'ignore' : Number(held)];
  const args = ['-c', STAND_IN, held === undefined ? String(path) : '/proc/self/fd/3'];
  const child = call(() => spawn('/bin/sh', args, { stdio, env: {}, cwd: '/', detached: true }));
  const ended = new Promise<false>((resolve) => {
    for (const event of ['exit', 'error']) child.once(event, () => resolve(false));
  });
  const opened = new Promise<true>((resolve) => child.stdout?.once('data', () => resolve(true)));
  let channel: Channel | undefined;
  try {
    if (!(yield* awaited(Promise.race([opened, ended]))))
      throw new SystemError('ENOTSUP', 'cannot wait for a writer: the portable host needs /bin/sh');
    channel = open();
    child.kill('SIGKILL');
    // Until the stand-in has gone, the next writer would take it for a reader.
    yield* awaited(ended);
    return channel;
  } catch (error) {
    child.kill('SIGKILL');
    dying.add(ended);
    void ended.then(() => dying.delete(ended));
    channel?.release();
    throw error;
  } finally {
    for (const stream of [child.stdin, child.stdout]) stream?.destroy();
  }
}

export const PORTABLE_NAMED_PIPES: NamedPipeFlavour = {
  adopt,
  writers: { awaitFirst },
  hasFalseReader: () => dying.size > 0,
};
