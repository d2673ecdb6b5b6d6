import fs from 'node:fs';
import vm from 'node:vm';

// The `limpet` command. It compiles each part of the bundle on first use, with V8's code cache, which the build made, and
// which V8 ignores where it came from another version of Node.

type Range = readonly [start: number, end: number];
type Part = (load: typeof loadPart, require: NodeJS.Require, folder: string) => unknown;

/** Where each part is in the two files. The build fills this in. */
declare const PARTS: Readonly<Record<string, readonly [source: Range, cache: Range]>>;

const loaded = new Map<string, unknown>();

/** The build saves the cache of one of these after a warm-up run. */
export const scripts = new Map<string, vm.Script>();

/** Every read goes here, since fresh memory costs more than the reading. */
const scratch = Buffer.allocUnsafeSlow(2 ** 21);

function read(descriptor: number, [start, end]: Range): Buffer {
  return scratch.subarray(0, fs.readSync(descriptor, scratch, 0, end - start, start));
}

function loadPart(name: string): unknown {
  if (!loaded.has(name)) {
    const [source, cache] = PARTS[name];
    const text = read(sources, source).toString('latin1');
    const script = new vm.Script(text, { filename: name, cachedData: read(caches, cache) });
    scripts.set(name, script);
    loaded.set(name, (script.runInThisContext() as Part)(loadPart, require, __dirname));
  }
  return loaded.get(name);
}

// They stay open, since a script may remove or upgrade the package that runs it.
const [sources, caches] = ['main.js', 'main.cache'].map((name) => fs.openSync(`${__dirname}/${name}`, 'r'));

(loadPart('start') as typeof import('./main.ts')).main([sources, caches]);
