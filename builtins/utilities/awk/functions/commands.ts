import { numeric } from '../compile/code.ts';
import type { Builtin } from './table.ts';

function streamOperation(operation: 'flush' | 'system'): Builtin {
  return (args) => {
    const name = args.has(0) ? args.text(0) : () => '';
    return numeric(args.scope.assembler.keep<number>((machine) => machine.streams[operation](name(machine))));
  };
}

export const COMMAND_FUNCTIONS = {
  close(args) {
    const [name, how] = [args.text(0), args.has(1) ? args.text(1) : undefined];
    return numeric(
      args.scope.assembler.keep<number>((machine) => machine.streams.close(name(machine), how?.(machine))),
    );
  },
  fflush: streamOperation('flush'),
  system: streamOperation('system'),
} satisfies Record<string, Builtin>;
