// Splits the command into parts: one that every run needs, and others that the launcher compiles on first use. What V8
// does for code that is merely present would otherwise be most of the start-up.
import fs from 'node:fs';
import path from 'node:path';
import { build, transform } from 'esbuild';

/** `require('./file.ts')` in the source marks where a part begins. */
const LAZY_IMPORT = /\brequire\('(\.[^']*\.ts)'\)/g;

/**
 * Nearly every script that is more than one builtin needs these, and each part has a price of its own. So they are loaded
 * together, as a second core.
 */
const COMMON = [
  'builtins/shell/test.ts',
  'builtins/utilities/host-table.ts',
  ...['arithmetic/evaluate', 'arithmetic/word', 'field-sink', 'parameters/defaults', 'parameters/slices'].map(
    (name) => `src/expand/${name}.ts`,
  ),
  ...['arithmetic-command', 'locals', 'loops', 'pipeline', 'redirected', 'subshell', 'substitution'].map(
    (name) => `src/interpreter/compile/${name}.ts`,
  ),
  ...['externals', 'programs', 'redirections'].map((name) => `src/interpreter/execute/${name}.ts`),
  'src/interpreter/start/nested-shell.ts',
  'src/pattern/glob.ts',
  'src/runtime/jobs/jobs.ts',
  'src/runtime/search/path-search.ts',
];

const MAIN = 'src/cli/main.ts';

function importsOf(root, file) {
  const source = fs.readFileSync(path.join(root, file), 'utf8');
  const names = [...source.matchAll(/^(?:import|export) (?!type )[^;]*?from '(\.[^']*\.ts)';/gm)];
  return names.map(([, name]) => path.posix.join(file, '..', name));
}

/** The files, with all that they import. */
function closure(root, files, known) {
  const reached = new Set(files);
  for (const file of reached) {
    if (!known.has(file)) known.set(file, importsOf(root, file));
    for (const other of known.get(file)) reached.add(other);
  }
  return reached;
}

function lazyImports(root) {
  const known = new Map();
  const [core, common] = [closure(root, [MAIN], known), closure(root, COMMON, known)];
  const usesCommon = (file) => [...closure(root, [file], known)].some((other) => common.has(other) && !core.has(other));
  const quoted = (file) => JSON.stringify(path.join(root, file));
  const lazyImport = (file) =>
    COMMON.includes(file) ? `import("part:common").module${COMMON.indexOf(file)}` : `import("part:${file}")`;
  // esbuild groups files by the entry points that reach them. A core stays in one piece if each reaches all of it.
  const entryOf = (file) => {
    const cores = [MAIN, ...(file === 'common' || usesCommon(file) ? COMMON : [])];
    const exports =
      file === 'common'
        ? COMMON.map((member, index) => `export * as module${index} from ${quoted(member)};`)
        : [`export * from ${quoted(file)};`];
    return [...cores.map((member) => `import ${quoted(member)};`), ...exports].join('\n');
  };
  return {
    name: 'lazy imports',
    setup(builder) {
      builder.onLoad({ filter: /\.ts$/, namespace: 'file' }, ({ path: file }) => {
        const source = fs.readFileSync(file, 'utf8');
        const target = (name) => path.relative(root, path.resolve(file, '..', name)).replaceAll(path.sep, '/');
        return { contents: source.replace(LAZY_IMPORT, (_, name) => lazyImport(target(name))), loader: 'ts' };
      });
      builder.onResolve({ filter: /^part:/ }, ({ path: name }) => ({ path: name.slice(5), namespace: 'part' }));
      builder.onLoad({ filter: /./, namespace: 'part' }, ({ path: file }) => ({
        contents: entryOf(file),
        resolveDir: root,
      }));
    },
  };
}

/** Turns one of esbuild's ES modules into a function, which can be loaded without a promise and has a code cache. */
function asFunction(module) {
  const loading = (name) => (/^\.\/.*\.js$/.test(name) ? `loadPart("${name.slice(2, -3)}")` : `require("${name}")`);
  const body = module
    .replace(/^import (?:(\w+|\{[^}]*\}) from )?"([^"]+)";$/gm, (_, names, name) =>
      names ? `const ${names.replaceAll(' as ', ': ')} = ${loading(name)};` : `${loading(name)};`,
    )
    .replace(/\bimport\("(\.\/[^"]+)"\)/g, (_, name) => loading(name))
    .replace(/^export (\{[^}]*\});$/m, (_, names) => `return ${names.replace(/([\w$]+) as ([\w$]+)/g, '$2: $1')};`);
  return `(function (loadPart, require, __dirname) { "use strict"; ${body} })()`;
}

/** Gives the source of each part by its name, and the names of the two cores. The part named `start` exports `main`. */
export async function buildParts({
  minifySyntax,
  minifyWhitespace,
  minifyIdentifiers,
  lineLimit,
  plugins,
  ...options
}) {
  const minification = { minifySyntax, minifyWhitespace, minifyIdentifiers, lineLimit, legalComments: 'none' };
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: { start: MAIN },
    format: 'esm',
    splitting: true,
    outdir: 'parts',
    write: false,
    plugins: [...plugins, lazyImports(options.absWorkingDir)],
  });
  const minified = outputFiles.map(async (file) => {
    const { code } = await transform(asFunction(file.text), minification);
    // The call was there only to keep the function from being dropped as unused.
    return [path.basename(file.path, '.js'), code.replace(/\(\s*\);\n$/, ';\n')];
  });
  const partWith = (file) => Object.keys(metafile.outputs).find((name) => file in metafile.outputs[name].inputs);
  const cores = [MAIN, COMMON[0]].map((file) => path.basename(partWith(file), '.js'));
  return { sources: new Map(await Promise.all(minified)), cores, metafile };
}
