// Writes the `limpet` command: the launcher, the parts of the bundle, and V8's code cache for each part.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import vm from 'node:vm';
import { build } from 'esbuild';
import { buildParts } from './command-parts.mjs';

function cacheOfEverything(source) {
  v8.setFlagsFromString('--no-lazy');
  const script = new vm.Script(source);
  // A cache is accepted only under the flags that were in force when it was made.
  v8.setFlagsFromString('--lazy');
  return script.createCachedData();
}

/** Every run pays for the whole cache of the core, so that holds only the functions that a typical script calls. */
function cacheOfWarmUp(launcher, name) {
  const file = `${launcher}.cache`;
  const [module, key, target] = [launcher, name, file].map((text) => JSON.stringify(text));
  const program = `const { cacheOf } = require(${module});
    process.on('exit', () => fs.writeFileSync(${target}, cacheOf(${key})));`;
  const script = path.join(launcher, '../../scripts/warm-up.sh');
  execFileSync(process.execPath, ['-e', program, launcher, script, process.execPath], { stdio: 'inherit' });
  const cache = fs.readFileSync(file);
  fs.rmSync(file);
  return cache;
}

/** Writes the pieces one after the other, and gives the range of each. */
function writeJoined(file, pieces) {
  let end = 0;
  fs.writeFileSync(file, Buffer.concat(pieces));
  return pieces.map(({ length }) => [end, (end += length)]);
}

export async function writeCommand(options, folder) {
  const launcher = path.join(folder, 'limpet.cjs');
  const { sources, core, metafile } = await buildParts(options);
  const names = [...sources.keys()];
  const sourceRanges = writeJoined(
    path.join(folder, 'main.js'),
    names.map((name) => Buffer.from(sources.get(name), 'latin1')),
  );
  const writeLauncher = (cacheRanges) => {
    const parts = Object.fromEntries(
      names.map((name, index) => [name, [sourceRanges[index], cacheRanges[index] ?? [0, 0]]]),
    );
    const own = { banner: { js: '#!/usr/bin/env node' }, define: { PARTS: JSON.stringify(parts) } };
    return build({ ...options, ...own, entryPoints: ['src/cli/launcher.ts'], outfile: launcher });
  };
  await writeLauncher(writeJoined(path.join(folder, 'main.cache'), []));
  const caches = names.map((name) =>
    name === core ? cacheOfWarmUp(launcher, name) : cacheOfEverything(sources.get(name)),
  );
  await writeLauncher(writeJoined(path.join(folder, 'main.cache'), caches));
  fs.chmodSync(launcher, 0o755);
  return { metafile };
}
