// Writes the `limpet` command: the launcher, the parts of the bundle, and V8's code cache for each part.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { buildParts } from './command-parts.mjs';
import { evaluate } from './evaluate.mjs';

const { compileWhole, runtimeIdentity } = evaluate(`export * from './src/cli/code-cache.ts'`);

/** Every run pays for the whole cache of a core, so that holds only the functions that a typical script calls. */
function cacheOfWarmUp(launcher, name) {
  const file = `${launcher}.cache`;
  const [module, key, target] = [launcher, name, file].map((text) => JSON.stringify(text));
  const program = `const { cacheOf } = require(${module});
    process.on('exit', () => fs.writeFileSync(${target}, cacheOf(${key})));`;
  const script = path.join(launcher, '../../scripts/warm-up.sh');
  // Without a home there is no cache of the user's, and nothing of the builder's settings gets in.
  const env = { PATH: process.env.PATH };
  execFileSync(process.execPath, ['-e', program, launcher, script, process.execPath], { stdio: 'inherit', env });
  const cache = fs.readFileSync(file);
  fs.rmSync(file);
  return cache;
}

/** Writes the pieces one after the other, and gives the start and the length of each. */
function writeJoined(file, pieces) {
  let end = 0;
  fs.writeFileSync(file, Buffer.concat(pieces));
  return pieces.map(({ length }) => [(end += length) - length, length]);
}

export async function writeCommand(options, folder) {
  const launcher = path.join(folder, 'limpet.cjs');
  const { sources, cores, metafile } = await buildParts(options);
  const names = [...sources.keys()];
  const pieces = names.map((name) => Buffer.from(sources.get(name), 'latin1'));
  const sourceRanges = writeJoined(path.join(folder, 'main.js'), pieces);
  const digest = createHash('sha256').update(Buffer.concat(pieces)).digest('hex').slice(0, 16);
  const writeLauncher = (runtime, cacheRanges) => {
    const parts = names.map((name, index) => `;${name}:${[...sourceRanges[index], ...(cacheRanges[index] ?? [])]}`);
    const define = {
      PARTS: JSON.stringify(`${parts.join('')};`),
      'BUILD.runtime': JSON.stringify(runtime),
      'BUILD.digest': JSON.stringify(digest),
    };
    const own = { banner: { js: '#!/usr/bin/env node' }, define };
    return build({ ...options, ...own, entryPoints: ['src/cli/launcher.ts'], outfile: launcher });
  };
  await writeLauncher('none', []);
  const caches = names.map((name) =>
    cores.includes(name) ? cacheOfWarmUp(launcher, name) : compileWhole(sources.get(name), name).createCachedData(),
  );
  await writeLauncher(runtimeIdentity(), writeJoined(path.join(folder, 'main.cache'), caches));
  fs.chmodSync(launcher, 0o755);
  return { metafile };
}
