import type { System } from '../../runtime/host.ts';
import { NodeFiles } from '../node/files.ts';
import type { NodeHost } from '../node/host.ts';
import { nodeClock } from '../node/system.ts';
import { PORTABLE_FILES } from './files.ts';
import { PortablePrograms } from './programs.ts';

/** The host that needs nothing but Node. */
export function portableHost(system: System): NodeHost {
  return {
    files: new NodeFiles(PORTABLE_FILES),
    programs: new PortablePrograms(),
    clock: nodeClock,
    system,
    raise(signal) {
      const name = `SIG${system.signals.get(signal)}`;
      // Without its listener SIGUSR1 would open the debugger.
      if (name === 'SIGUSR1') return;
      process.removeAllListeners(name);
      process.kill(system.pid, signal);
    },
  };
}
