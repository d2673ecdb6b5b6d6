import { type Stats, statSync } from 'node:fs';
import type * as V8 from 'node:v8';
import { Script } from 'node:vm';

// What the build and the launcher must agree on.

/**
 * V8 accepts a cache from another release of Node with the same V8, and then crashes. The size of the program tells
 * apart the builds of one release.
 */
export function runtimeIdentity(program: Stats = statSync(process.execPath)): string {
  return `${process.platform} ${process.arch} ${program.size} ${Object.values(process.versions).join()}`;
}

/** Compiles every function at once, so that a cache of the script holds them all. */
export function compileWhole(source: string, filename?: string): Script {
  const { setFlagsFromString } = require('node:v8') as typeof V8;
  setFlagsFromString('--no-lazy');
  try {
    return new Script(source, { filename });
  } finally {
    // A cache is accepted only under the flags that were in force when it was made.
    setFlagsFromString('--lazy');
  }
}
