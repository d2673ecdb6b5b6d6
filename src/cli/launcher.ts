import { openSync, readSync } from 'node:fs';
import type * as V8 from 'node:v8';
import { Script } from 'node:vm';

// The `limpet` command. It compiles each part of the bundle on first use, with V8's code cache, which the build made, and
// which V8 ignores where it came from another version of Node.

type Range = readonly [start: number, end: number];
type Part = (load: typeof loadPart, require: NodeJS.Require, folder: string) => unknown;

/** Where each part is in the two files. The build fills this in. */
declare const PARTS: Readonly<Record<string, readonly [source: Range, cache: Range]>>;

const loaded = new Map<string, unknown>();

/** For the build and the tests. */
export const scripts = new Map<string, Script>();

/** Every read goes here, since fresh memory costs more than the reading. */
const scratch = Buffer.allocUnsafeSlow(2 ** 21);

function read(descriptor: number, [start, end]: Range): Buffer {
  return scratch.subarray(0, readSync(descriptor, scratch, 0, end - start, start));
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

function loadPart(name: string): unknown {
  if (!loaded.has(name)) {
    const [source, cache] = PARTS[name];
    const text = read(sources, source).toString('latin1');
    // A cache is accepted only under the flags that it was made with.
    setInlining?.(INLINING.usual);
    const script = new Script(text, { filename: name, cachedData: read(caches, cache) });
    setInlining?.(INLINING.lowered);
    scripts.set(name, script);
    loaded.set(name, (script.runInThisContext() as Part)(loadPart, require, __dirname));
  }
  return loaded.get(name);
}

// They stay open, since a script may remove or upgrade the package that runs it.
const [sources, caches] = ['main.js', 'main.cache'].map((name) => openSync(`${__dirname}/${name}`, 'r'));

(loadPart('start') as typeof import('./main.ts')).main([sources, caches]);
// Later versions of V8 have a quicker compiler in between, and need not know the flag. Node's permission model
// refuses the binding.
if (process.versions.v8.startsWith('11.') && !('permission' in process))
  setTimeout(lowerInlining, INLINING.afterMilliseconds);
