// Writes the library for browsers: one module with the shell, and a file for each command that only stands in, which is
// fetched on first use. Such a file is a function that is handed the main module's code, so nothing exists twice.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

const FOLDER = 'browser-commands';
const STAND_INS = /\bstandIns\(\{[^}]*\}\)/g;
const LOADER = /\(require\('([^']+)'\) as typeof import\('[^']+'\)\)\s*\.(\w+)/g;
const SHARED = 'shared:';
/** Version 0.1.0 ran this from the main module, and apps may serve nothing else. */
const NEVER_FETCHED = /\/printf\.ts$/;

/** Identifiers are shortened, but what is exported keeps its name for apps and debuggers. */
const ENTRY = `
  import * as api from './src/api/browser.ts';
  export * from './src/api/browser.ts';
  for (const [name, value] of Object.entries(api))
    if (typeof value === 'function') Object.defineProperty(value, 'name', { value: name });`;

const sourcePath = (root, file) => path.relative(root, file).replaceAll(path.sep, '/');

/** Rewrites the loaders of stand-ins. `replace` gets the source file and the export, and may leave the loader alone. */
function standIns(root, replace) {
  const rewritten = (table) => (loader, name, key) =>
    replace(sourcePath(root, path.resolve(table, '..', name)), key) ?? loader;
  return {
    name: 'stand-ins',
    setup(builder) {
      builder.onLoad({ filter: /[\\/]table\.ts$/ }, ({ path: table }) => ({
        contents: fs.readFileSync(table, 'utf8').replace(STAND_INS, (group) => group.replace(LOADER, rewritten(table))),
        loader: 'ts',
      }));
    },
  };
}

/** Leaves out the files that the main module has. Libraries are not shared, since each side uses other parts of them. */
function without(root, core) {
  return {
    name: 'without the core',
    setup(builder) {
      builder.onResolve({ filter: /^\..*\.ts$/ }, ({ path: name, resolveDir }) => {
        const file = sourcePath(root, path.resolve(resolveDir, name));
        return core.has(file) ? { path: SHARED + file, external: true } : undefined;
      });
    },
  };
}

/** The module `fetched`, which has a `UtilityFile` for each source file. */
function fetchedModule(root, outputs) {
  const imports = outputs.flatMap(([, output]) => output.imports.map(({ path: name }) => name));
  const shared = [...new Set(imports)].filter((name) => name.startsWith(SHARED));
  const contents = `
    import { UtilityFile } from './src/api/fetched-utilities.ts';
    const shared = { ${shared.map((name) => `'${name}': () => require('./${name.slice(SHARED.length)}')`)} };
    const file = (fetch) => new UtilityFile(fetch, (name) => shared[name]());
    export const files = [${outputs.map(([name]) => `file(() => import('./${FOLDER}/${path.basename(name)}'))`)}];`;
  return {
    name: 'fetched',
    setup(builder) {
      builder.onResolve({ filter: /^fetched$/ }, () => ({ path: 'fetched', namespace: 'fetched' }));
      builder.onResolve({ filter: /\.mjs$/, namespace: 'fetched' }, () => ({ external: true }));
      builder.onLoad({ filter: /./, namespace: 'fetched' }, () => ({ contents, resolveDir: root }));
    },
  };
}

export async function writeForBrowsers({ plugins, ...options }, folder) {
  const root = options.absWorkingDir;
  const main = {
    ...options,
    format: 'esm',
    stdin: { contents: ENTRY, resolveDir: root },
    outfile: path.join(folder, 'browser.mjs'),
  };

  const wanted = new Set();
  const note = (file) => (NEVER_FETCHED.test(file) ? undefined : (wanted.add(file), 'undefined'));
  const bare = await build({ ...main, write: false, plugins: [...plugins, standIns(root, note)] });
  const core = new Set(Object.keys(bare.metafile.inputs));

  const commands = await build({
    ...options,
    format: 'cjs',
    entryPoints: [...wanted].filter((file) => !core.has(file)).sort(),
    outdir: path.join(folder, FOLDER),
    // A cache must never join the file of one release to the main module of another.
    entryNames: '[name]-[hash]',
    outExtension: { '.js': '.mjs' },
    banner: { js: 'export default function (require) { const module = {};' },
    footer: { js: 'return module.exports; }' },
    plugins: [...plugins, without(root, core)],
  });

  const outputs = Object.entries(commands.metafile.outputs);
  const fetch = (file, key) => {
    const index = outputs.findIndex(([, { entryPoint }]) => entryPoint === file);
    return index < 0 ? undefined : `require('fetched').files[${index}].utility('${key}')`;
  };
  const whole = await build({ ...main, plugins: [...plugins, standIns(root, fetch), fetchedModule(root, outputs)] });
  return { metafile: { inputs: { ...whole.metafile.inputs, ...commands.metafile.inputs } } };
}
