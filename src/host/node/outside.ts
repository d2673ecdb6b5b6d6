import type Fs from 'node:fs';
import type Module from 'node:module';
import type Os from 'node:os';
import { correctedFs } from './deno-fs.ts';
import { RUNTIME } from './runtime.ts';

// The library reaches Node's modules and koffi through here, so that it survives being bundled into an app. There
// `require` may be a stub that throws, `__dirname` may be undefined, and koffi's binary cannot be taken in. The build
// makes this a file of its own, which all its bundles share.

let modules: typeof Module | undefined;
let load: NodeJS.Require | undefined;
let denoFs: typeof Fs | undefined;

/** The package's ES module calls this first, for the versions of Node before 20.16. */
export function provideModules(given: typeof Module): void {
  modules ??= given;
}

function findModules(): typeof Module {
  try {
    return require('node:module') as typeof Module;
  } catch {
    return process.getBuiltinModule('node:module');
  }
}

/** Where this code is: in the package, or in an app's bundle. An ES module bundle is taken to be the main script. */
function ownFile(): string {
  if (typeof __filename === 'string') return __filename;
  try {
    return (modules ??= findModules()).createRequire(process.execPath).resolve(process.argv[1]);
  } catch {
    return process.execPath;
  }
}

export function requireOutside(name: string): unknown {
  load ??= (modules ??= findModules()).createRequire(ownFile());
  if (RUNTIME !== 'deno' || name !== 'node:fs') return load(name);
  return (denoFs ??= correctedFs(load(name) as typeof Fs, (load('node:os') as typeof Os).constants.errno));
}

export function ownFolder(): string {
  return ownFile().replace(/[\\/][^\\/]*$/, '');
}
