import { numeric } from '../compile/code.ts';
import type { Builtin } from './table.ts';

function streamOperation(operation: 'close' | 'flush' | 'system'): Builtin {
  return (args) => {
    const name = args.has(0) ? args.text(0) : () => '';
    return numeric(args.scope.assembler.keep<number>((machine) => machine.streams[operation](name(machine))));
  };
}

export const COMMAND_FUNCTIONS = {
  close: streamOperation('close'),
  fflush: streamOperation('flush'),
  system: streamOperation('system'),
};
