import type { Bytes } from '../grammar/bytes.ts';
import type { Builtin } from '../src/runtime/command.ts';

class DeferredBuiltin implements Builtin {
  run: Builtin['run'] = (...call) => (this.run = this.real.run)(...call);

  constructor(
    readonly name: Bytes,
    readonly special: boolean,
    private readonly load: () => unknown,
  ) {}

  get real(): Builtin {
    return Object.values(this.load() as Record<string, Builtin>).find(({ name }) => name === this.name)!;
  }

  get summary(): Bytes {
    return this.real.summary;
  }

  get prepare(): Builtin['prepare'] {
    return this.real.prepare;
  }

  get options(): Builtin['options'] {
    return this.real.options;
  }

  usage(): Bytes {
    return this.real.usage();
  }

  help(): Bytes {
    return this.real.help();
  }
}

/** Stands for the builtins of a module until one is used. `load` gives the module's exports. */
export function deferred(names: readonly Bytes[], load: () => unknown, special: boolean = false): Builtin[] {
  return names.map((name) => new DeferredBuiltin(name, special, load));
}
