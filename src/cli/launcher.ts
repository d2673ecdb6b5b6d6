import { openSync, readSync, statSync, writeSync } from 'node:fs';
import type * as V8 from 'node:v8';
import { Script } from 'node:vm';
import type * as Outside from '../host/node/outside.ts';
import { missingRight } from '../host/node/rights.ts';
import { compileWhole, runtimeIdentity } from './code-cache.ts';
import { UserCache } from './user-cache.ts';

// The `limpet` command. It compiles each part of the bundle on first use, with V8's code cache: the build's own on the
// very runtime that made it, and one in the user's cache folder on any other.

type Part = (load: typeof loadPart, require: (name: string) => unknown, folder: string) => unknown;

/** The build fills these in. `PARTS` has `;name:` for each part, and then where it is in the two files. */
declare const PARTS: string;
declare const BUILD: { readonly runtime: string; readonly digest: string };

/** Under another name the bundler leaves it alone. */
const ownRequire = require;
const loaded = new Map<string, unknown>();

/** For the build and the tests. */
export const scripts = new Map<string, Script>();

/** Every read goes here, since fresh memory costs more than the reading. */
let scratch = Buffer.allocUnsafeSlow(2 ** 21);

function read(descriptor: number, length: number, start: number = 0): Buffer {
  if (length > scratch.length) scratch = Buffer.allocUnsafeSlow(length);
  return scratch.subarray(0, readSync(descriptor, scratch, 0, length, start));
}

/**
 * Compiled shell code is many small closures. V8 inlines them so eagerly that optimizing takes longer than it saves, so
 * once a script has run for a while the budget for that is lowered.
 */
const INLINING = { flag: '--max-inlined-bytecode-size-cumulative', usual: 920, lowered: 150, afterMilliseconds: 30 };
let setInlining: ((budget: number) => void) | undefined;

function lowerInlining(): void {
  // Loading `node:v8` takes as long as the flag saves in a short script. Node 20 and 21 still give out its binding.
  Reflect.set(process, 'noDeprecation', true);
  const { setFlagsFromString } = (process as unknown as { binding(name: 'v8'): typeof V8 }).binding('v8');
  setInlining = (budget) => setFlagsFromString(`${INLINING.flag}=${budget}`);
  setInlining(INLINING.lowered);
}

/** The build calls this after a warm-up run. */
export function cacheOf(name: string): Buffer {
  setInlining?.(INLINING.usual);
  return scripts.get(name)!.createCachedData();
}

/** They stay open, since a script may remove or upgrade the package that runs it. */
let sources: number;
let caches: number | undefined;
/** Cleared when V8 rejects the build's cache, as it does under other flags. */
let usesBuildCache = false;
let openUserCache: (() => UserCache | undefined) | undefined;
let userCache: UserCache | undefined;

function findCaches(): void {
  // Bun's engine gains nothing from a cache.
  if (process.versions.bun) return;
  try {
    const program = statSync(process.execPath);
    const runtime = runtimeIdentity(program);
    openUserCache = () => UserCache.open(`${runtime} ${program.mtimeMs} ${BUILD.digest}`);
    if (runtime === BUILD.runtime) caches = openSync(`${__dirname}/main.cache`, 'r');
    usesBuildCache = caches !== undefined;
  } catch {
    // The shell runs without a cache.
  }
}

/** The start and length of the part's source, and those of its cache. Reading the whole table would take longer. */
function placeOf(name: string): number[] {
  const start = PARTS.indexOf(`;${name}:`) + name.length + 2;
  return PARTS.slice(start, PARTS.indexOf(';', start)).split(',').map(Number);
}

function compile(filename: string): Script {
  const [sourceStart, sourceLength, cacheStart, cacheLength] = placeOf(filename);
  const source = read(sources, sourceLength, sourceStart).toString('latin1');
  const accepted = (cachedData: Buffer | undefined): Script | undefined => {
    const script = cachedData && new Script(source, { filename, cachedData });
    return script?.cachedDataRejected ? undefined : script;
  };
  const built = usesBuildCache ? accepted(read(caches!, cacheLength, cacheStart)) : undefined;
  if (built) return built;
  usesBuildCache = false;
  userCache ??= openUserCache?.();
  const stored = accepted(userCache?.read(filename, read));
  if (stored || !userCache?.isWritable) return stored ?? new Script(source, { filename });
  const script = compileWhole(source, filename);
  userCache.write(filename, script.createCachedData());
  return script;
}

/** A cache is accepted only under the flags that it was made with, and so are those of Node's own modules. */
function underUsualFlags<T>(work: (name: string) => T, name: string): T {
  setInlining?.(INLINING.usual);
  try {
    return work(name);
  } finally {
    setInlining?.(INLINING.lowered);
  }
}

const modules = new Map<string, unknown>();

function requireModule(name: string): unknown {
  // Deno's modules need corrections.
  const load = process.versions.deno ? (ownRequire('./outside.cjs') as typeof Outside).requireOutside : ownRequire;
  if (!modules.has(name)) modules.set(name, underUsualFlags(load, name));
  return modules.get(name);
}

function loadPart(name: string): unknown {
  if (!loaded.has(name)) {
    const script = underUsualFlags(compile, name);
    scripts.set(name, script);
    loaded.set(name, (script.runInThisContext() as Part)(loadPart, requireModule, __dirname));
  }
  return loaded.get(name);
}

function load(): typeof import('./main.ts') {
  try {
    sources = openSync(`${__dirname}/main.js`, 'r');
    findCaches();
    return loadPart('start') as typeof import('./main.ts');
  } catch (error) {
    writeSync(2, `limpet: cannot start: ${missingRight(error) ?? (error as Error).message}\n`);
    return process.exit(126);
  }
}

load().main(caches === undefined ? [sources!] : [sources!, caches]);
// Later versions of V8 have a quicker compiler in between, and need not know the flag. Node's permission model
// refuses the binding.
if (process.versions.v8.startsWith('11.') && !('permission' in process))
  setTimeout(lowerInlining, INLINING.afterMilliseconds);
