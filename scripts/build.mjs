// Bundles the command and the library into dist/. With --names the command keeps its identifiers, for profiles.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { writeForBrowsers } from './browser.mjs';
import { leanChevrotain } from './chevrotain/plugin.mjs';
import { writeCommand } from './command.mjs';
import { writeDeclarations } from './declarations.mjs';
import { evaluate, root } from './evaluate.mjs';
import { throughOutside, writeLibrary, writeModuleWrapper } from './library.mjs';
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
const forBrowsers = { platform: 'browser', target: 'es2022', minifyIdentifiers: true, plugins: [leanChevrotain] };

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

fs.rmSync(dist, { recursive: true, force: true });
fs.mkdirSync(dist);
const bundles = await Promise.all([
  writeCommand({ ...forNode, minifyIdentifiers: !process.argv.includes('--names') }, dist),
  writeLibrary(forNode, dist),
  writeForBrowsers({ ...common, ...forBrowsers }, dist),
  ...LAZY_LIBRARIES.map((name) =>
    build({ ...common, entryPoints: [name], outfile: `dist/${name}.cjs`, plugins: [quietProcess, throughOutside] }),
  ),
]);
writeModuleWrapper(dist);
writeDeclarations(root, ['src/api/index.ts', 'src/api/browser.ts'], path.join(dist, 'types'));
writeLicences(root, bundles, path.join(dist, 'THIRD-PARTY-LICENSES.txt'));
