// Bundles the command and the library into dist/. With --names the command keeps its identifiers, for profiles.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';
import { leanChevrotain } from './chevrotain/plugin.mjs';
import { writeCommand } from './command.mjs';
import { writeDeclarations } from './declarations.mjs';
import { evaluate, root } from './evaluate.mjs';
import { writeLicences } from './licences.mjs';

const dist = path.join(root, 'dist');

/** Libraries that take long to load get a bundle each, which is read on first use. */
const LAZY_LIBRARIES = ['execa', 'fs-extra'];

const { lookaheadTable } = new (evaluate(`export { Parser } from './grammar/parser.ts'`).Parser)(true);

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
  define: { LOOKAHEAD_TABLE: JSON.stringify(lookaheadTable) },
};
const forBrowsers = { platform: 'browser', format: 'esm', target: 'es2022', plugins: [leanChevrotain] };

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

const forNode = { ...common, external: ['koffi'], plugins: [separateLibraries, leanChevrotain] };

/** `import` and `require` must give the same classes, so the ES module only passes on the CommonJS one. */
function writeModuleWrapper() {
  const names = Object.keys(createRequire(import.meta.url)('../dist/index.cjs')).join(', ');
  fs.writeFileSync(
    path.join(dist, 'index.mjs'),
    `import limpet from './index.cjs';\nexport const { ${names} } = limpet;\n`,
  );
}

fs.rmSync(dist, { recursive: true, force: true });
fs.mkdirSync(dist);
const bundles = await Promise.all([
  writeCommand({ ...forNode, minifyIdentifiers: !process.argv.includes('--names') }, dist),
  build({ ...forNode, entryPoints: ['src/api/index.ts'], outfile: 'dist/index.cjs' }),
  build({ ...common, ...forBrowsers, entryPoints: ['src/api/browser.ts'], outfile: 'dist/browser.mjs' }),
  ...LAZY_LIBRARIES.map((name) =>
    build({ ...common, entryPoints: [name], outfile: `dist/${name}.cjs`, plugins: [quietProcess] }),
  ),
]);
writeModuleWrapper();
writeDeclarations(root, ['src/api/index.ts', 'src/api/browser.ts'], path.join(dist, 'types'));
writeLicences(root, bundles, path.join(dist, 'THIRD-PARTY-LICENSES.txt'));
