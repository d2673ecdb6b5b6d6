// The JavaScript runtime that this process is: Node, or one that imitates it.

export const RUNTIME: 'node' | 'bun' | 'deno' = process.versions.bun ? 'bun' : process.versions.deno ? 'deno' : 'node';

/** What goes between the runtime and a script, so that it leaves the script's arguments and environment alone. */
const OPTIONS = {
  node: ['--'],
  bun: ['--no-env-file'],
  deno: ['run', '--allow-all', '--no-config', '--unstable-detect-cjs'],
};

/**
 * The words that go before the launcher's path to start another limpet. They do not depend on PATH, where `node` may be
 * missing, another version, or itself a shell script.
 */
export const RUNTIME_COMMAND: readonly string[] = [process.execPath, ...OPTIONS[RUNTIME]];
