// Bundles the command into dist/.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

const root = path.resolve(import.meta.dirname ?? 'scripts', '..');
const dist = path.join(root, 'dist');
const launcher = path.join(dist, 'limpet.cjs');

/** Libraries that take long to load get a bundle each, which is read on first use. */
const LAZY_LIBRARIES = ['execa', 'fs-extra'];

const common = {
  absWorkingDir: root,
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  minifySyntax: true,
  minifyWhitespace: true,
  lineLimit: 200,
  logLevel: 'warning',
};

function resolver(filter, resolve) {
  return { name: String(filter), setup: (builder) => builder.onResolve({ filter }, resolve) };
}

const separateLibraries = resolver(new RegExp(`^(${LAZY_LIBRARIES.join('|')})$`), ({ path: name }) => ({
  path: `./${name}.cjs`,
  external: true,
}));

const quietProcess = resolver(/^node:process$/, () => ({
  path: path.join(root, 'src/host/portable/quiet-process.ts'),
}));

fs.rmSync(dist, { recursive: true, force: true });
await Promise.all([
  build({ ...common, entryPoints: ['src/cli/launcher.ts'], outfile: launcher, banner: { js: '#!/usr/bin/env node' } }),
  build({
    ...common,
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/main.cjs',
    external: ['koffi'],
    plugins: [separateLibraries],
  }),
  ...LAZY_LIBRARIES.map((name) =>
    build({ ...common, entryPoints: [name], outfile: `dist/${name}.cjs`, plugins: [quietProcess] }),
  ),
]);
fs.chmodSync(launcher, 0o755);

const warmUp = `process.on('exit', require(process.argv[1]).saveCodeCache)`;
execFileSync(process.execPath, ['-e', warmUp, launcher, 'scripts/warm-up.sh', process.execPath], {
  cwd: root,
  stdio: 'inherit',
});
