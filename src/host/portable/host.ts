import type { System } from '../../runtime/host.ts';
import type { Flavour } from '../node/unix-host.ts';
import { PORTABLE_FILES } from './files.ts';
import { PortablePrograms } from './programs.ts';

/** The host that needs nothing but Node. */
export function portableFlavour(system: System): Flavour {
  return {
    ...PORTABLE_FILES,
    programs: new PortablePrograms(),
    raise(signal) {
      const name = `SIG${system.signals.get(signal)}`;
      // Without its listener SIGUSR1 would open the debugger.
      if (name === 'SIGUSR1') return;
      process.removeAllListeners(name);
      process.kill(system.pid, signal);
    },
  };
}
