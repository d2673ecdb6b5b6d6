import type * as Koffi from 'koffi';
import type { System } from '../../runtime/host.ts';
import { NodeFiles } from '../node/files.ts';
import type { NodeHost } from '../node/host.ts';
import { nodeClock } from '../node/system.ts';
import { Children } from './children.ts';
import { Libc, SIG_DFL } from './libc.ts';
import { currentPlatform } from './platform.ts';
import { Peephole, PolledStream } from './polled-stream.ts';
import { Poller } from './poller.ts';
import { PosixPrograms } from './programs.ts';

function loadLibc(): Libc | undefined {
  const platform = currentPlatform();
  try {
    return platform && new Libc(require('koffi') as typeof Koffi, platform);
  } catch {
    // koffi is optional, and an old C library lacks some of the functions.
    return undefined;
  }
}

/** The host that calls the C library, or undefined where that cannot be done. */
export function posixHost(system: System): NodeHost | undefined {
  const libc = loadLibc();
  if (!libc) return undefined;
  const tools = { libc, poller: new Poller(libc), peephole: new Peephole(libc) };
  const children = new Children(libc);
  const files = new NodeFiles({
    stream: (descriptor) => new PolledStream(descriptor, tools),
    tell(descriptor) {
      const offset = libc.call.lseek(descriptor, 0, libc.constants.SEEK_CUR);
      return offset < 0 ? undefined : offset;
    },
  });
  const block = (): boolean => [children.collect(), tools.poller.pollHere(1)].includes(true);
  return {
    files,
    system,
    programs: new PosixPrograms(tools, children),
    clock: { ...nodeClock, block },
    raise(signal) {
      libc.call.signal(signal, SIG_DFL);
      libc.call.kill(system.pid, signal);
    },
  };
}
