// Writes the library for Node, in a form that an app's bundler can take in: see src/host/node/outside.ts.
import fs from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';

const OUTSIDE = './outside.cjs';

/** Sends every import of koffi or of one of Node's modules through `requireOutside`. */
export const throughOutside = {
  name: 'through outside',
  setup(builder) {
    builder.onResolve({ filter: /^[\w:/]+$/ }, ({ path: name }) =>
      name === 'koffi' || isBuiltin(name) ? { path: name, namespace: 'outside' } : undefined,
    );
    builder.onResolve({ filter: /./, namespace: 'outside' }, () => ({ path: OUTSIDE, external: true }));
    builder.onLoad({ filter: /./, namespace: 'outside' }, ({ path: name }) => ({
      contents: `module.exports = require('${OUTSIDE}').requireOutside('${name}');`,
    }));
  },
};

/** `import` and `require` must give the same classes, so the ES module only passes on the CommonJS one. */
export function writeModuleWrapper(folder) {
  const names = Object.keys(createRequire(import.meta.url)(path.join(folder, 'index.cjs'))).join(', ');
  const write = (name, ...lines) => fs.writeFileSync(path.join(folder, name), `${lines.join('\n')}\n`);
  write(
    'outside.mjs',
    `import modules from 'node:module';`,
    `import outside from '${OUTSIDE}';`,
    'outside.provideModules(modules);',
  );
  write(
    'index.mjs',
    `import './outside.mjs';`,
    `import limpet from './index.cjs';`,
    `export const { ${names} } = limpet;`,
  );
}

export async function writeLibrary(options, folder) {
  const [library] = await Promise.all([
    build({
      ...options,
      entryPoints: ['src/api/index.ts'],
      outfile: path.join(folder, 'index.cjs'),
      plugins: [...options.plugins, throughOutside],
      define: { ...options.define, __dirname: 'OWN_FOLDER' },
      banner: { js: `"use strict"; const OWN_FOLDER = require('${OUTSIDE}').ownFolder();` },
    }),
    build({ ...options, entryPoints: ['src/host/node/outside.ts'], outfile: path.join(folder, OUTSIDE) }),
  ]);
  return library;
}
