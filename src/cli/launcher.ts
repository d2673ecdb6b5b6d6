import fs from 'node:fs';
import vm from 'node:vm';

// The `limpet` command. It compiles each part of the bundle on first use, with V8's code cache, which the build made, and
// which V8 ignores where it came from another version of Node.

type Range = readonly [start: number, end: number];
type Part = (load: typeof loadPart, require: NodeJS.Require) => unknown;

/** Where each part is in the two files. The build fills this in. */
declare const PARTS: Readonly<Record<string, readonly [source: Range, cache: Range]>>;

/** Read whole, since a script may remove or upgrade the package that runs it. */
const sources = fs.readFileSync(`${__dirname}/main.js`);
const loaded = new Map<string, unknown>();

/** The build saves the caches of these after a warm-up run. */
export const scripts = new Map<string, vm.Script>();

function readCache([start, end]: Range): Buffer | undefined {
  try {
    const descriptor = fs.openSync(`${__dirname}/main.cache`, 'r');
    const cache = Buffer.allocUnsafeSlow(end - start);
    const count = fs.readSync(descriptor, cache, 0, cache.length, start);
    fs.closeSync(descriptor);
    return count === cache.length ? cache : undefined;
  } catch {
    return undefined;
  }
}

function loadPart(name: string): unknown {
  if (!loaded.has(name)) {
    const [source, cache] = PARTS[name];
    const script = new vm.Script(sources.toString('latin1', ...source), {
      filename: name,
      cachedData: readCache(cache),
    });
    scripts.set(name, script);
    loaded.set(name, (script.runInThisContext() as Part)(loadPart, require));
  }
  return loaded.get(name);
}

loadPart('start');
