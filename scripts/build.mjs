// Bundles the command and the library into dist/.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';
import { writeDeclarations } from './declarations.mjs';
import { writeLicences } from './licences.mjs';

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
  metafile: true,
};
const forBrowsers = { platform: 'browser', format: 'esm', target: 'es2022' };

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

const forNode = { ...common, external: ['koffi'], plugins: [separateLibraries] };

/** `import` and `require` must give the same classes, so the ES module only passes on the CommonJS one. */
function writeModuleWrapper() {
  const names = Object.keys(createRequire(launcher)('./index.cjs')).join(', ');
  fs.writeFileSync(
    path.join(dist, 'index.mjs'),
    `import limpet from './index.cjs';\nexport const { ${names} } = limpet;\n`,
  );
}

fs.rmSync(dist, { recursive: true, force: true });
const bundles = await Promise.all([
  build({ ...common, entryPoints: ['src/cli/launcher.ts'], outfile: launcher, banner: { js: '#!/usr/bin/env node' } }),
  build({ ...forNode, entryPoints: ['src/cli/main.ts'], outfile: 'dist/main.cjs' }),
  build({ ...forNode, entryPoints: ['src/api/index.ts'], outfile: 'dist/index.cjs' }),
  build({ ...common, ...forBrowsers, entryPoints: ['src/api/browser.ts'], outfile: 'dist/browser.mjs' }),
  ...LAZY_LIBRARIES.map((name) =>
    build({ ...common, entryPoints: [name], outfile: `dist/${name}.cjs`, plugins: [quietProcess] }),
  ),
]);
writeModuleWrapper();
writeDeclarations(root, ['src/api/index.ts', 'src/api/browser.ts'], path.join(dist, 'types'));
writeLicences(root, bundles, path.join(dist, 'THIRD-PARTY-LICENSES.txt'));
fs.chmodSync(launcher, 0o755);

const warmUp = `process.on('exit', require(process.argv[1]).saveCodeCache)`;
execFileSync(process.execPath, ['-e', warmUp, launcher, 'scripts/warm-up.sh', process.execPath], {
  cwd: root,
  stdio: 'inherit',
});
