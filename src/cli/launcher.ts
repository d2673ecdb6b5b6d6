import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';

// The `limpet` command. It runs the main bundle with V8's code cache, which the build made, and which V8 ignores
// where it came from another version of Node.

const bundle = path.join(__dirname, 'main.cjs');
const cache = path.join(__dirname, 'main.cache');

const script = new vm.Script(`(function (require) {${fs.readFileSync(bundle, 'latin1')}\n})`, {
  filename: bundle,
  cachedData: fs.existsSync(cache) ? fs.readFileSync(cache) : undefined,
});

/** Lets the build save the cache after a warm-up run. */
export function saveCodeCache(): void {
  fs.writeFileSync(cache, script.createCachedData());
}

(script.runInThisContext() as (load: NodeJS.Require) => void)(require);
