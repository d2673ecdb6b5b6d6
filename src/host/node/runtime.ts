// The JavaScript runtime that this process is: Node, or one that imitates it.

export const RUNTIME: 'node' | 'bun' | 'deno' = process.versions.bun ? 'bun' : process.versions.deno ? 'deno' : 'node';

/** What goes between the runtime and a script, so that it leaves the script's arguments and environment alone. */
const OPTIONS = { node: ['--'], bun: ['--no-env-file'], deno: ['run', '--allow-all', '--no-config'] };

/**
 * The words that start another limpet, to be followed by its arguments. They do not depend on PATH, where `node` may be
 * missing, another version, or itself a shell script.
 */
export function ownCommand(launcher: string): string[] {
  // Bun drops a first argument that is `--`.
  return [process.execPath, ...OPTIONS[RUNTIME], launcher, ...(RUNTIME === 'bun' ? ['--'] : [])];
}
