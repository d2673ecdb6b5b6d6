// Splits the command into parts: one that every run needs, and others that the launcher compiles on first use. What V8
// does for code that is merely present would otherwise be most of the start-up.
import fs from 'node:fs';
import path from 'node:path';
import { build, transform } from 'esbuild';

/** `require('./file.ts')` in the source marks where a part begins. */
const LAZY_IMPORT = /\brequire\('(\.[^']*\.ts)'\)/g;

function lazyImports(main) {
  return {
    name: 'lazy imports',
    setup(builder) {
      builder.onLoad({ filter: /\.ts$/, namespace: 'file' }, ({ path: file }) => {
        const source = fs.readFileSync(file, 'utf8');
        const target = (name) => JSON.stringify(`part:${path.resolve(file, '..', name)}`);
        return { contents: source.replace(LAZY_IMPORT, (_, name) => `import(${target(name)})`), loader: 'ts' };
      });
      builder.onResolve({ filter: /^part:/ }, ({ path: name }) => ({ path: name.slice(5), namespace: 'part' }));
      // esbuild groups files by the entry points that reach them. As each one reaches the core, that stays in one piece.
      builder.onLoad({ filter: /./, namespace: 'part' }, ({ path: file }) => ({
        contents: `import ${JSON.stringify(main)}; export * from ${JSON.stringify(file)};`,
        resolveDir: path.dirname(main),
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

/** Gives the source of each part by its name, and the name of the core. The part named `start` exports `main`. */
export async function buildParts({
  minifySyntax,
  minifyWhitespace,
  minifyIdentifiers,
  lineLimit,
  plugins,
  ...options
}) {
  const minification = { minifySyntax, minifyWhitespace, minifyIdentifiers, lineLimit, legalComments: 'none' };
  const main = path.join(options.absWorkingDir, 'src/cli/main.ts');
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: { start: main },
    format: 'esm',
    splitting: true,
    outdir: 'parts',
    write: false,
    plugins: [...plugins, lazyImports(main)],
  });
  const minified = outputFiles.map(async (file) => {
    const { code } = await transform(asFunction(file.text), minification);
    // The call was there only to keep the function from being dropped as unused.
    return [path.basename(file.path, '.js'), code.replace(/\(\s*\);\n$/, ';\n')];
  });
  const [core] = Object.entries(metafile.outputs).find(([, { inputs }]) => 'src/cli/main.ts' in inputs);
  return { sources: new Map(await Promise.all(minified)), core: path.basename(core, '.js'), metafile };
}
