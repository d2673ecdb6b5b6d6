import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

// `import` would scan all of the compiler's source for its exports first.
const ts = createRequire(import.meta.url)('typescript');

const RELATIVE_IMPORT = /(['"])(\.[^'"]*)\.ts\1/g;

/** Writes the types of the entry points, and of the files that those types need. What is `@internal` is left out. */
export function writeDeclarations(root, entryPoints, folder) {
  const files = new Set(entryPoints);
  for (const file of files) {
    const { outputText, diagnostics } = ts.transpileDeclaration(fs.readFileSync(path.join(root, file), 'utf8'), {
      fileName: file,
      compilerOptions: { stripInternal: true, target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.Preserve },
    });
    if (diagnostics.length > 0)
      throw new Error(`${file}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText)}`);
    for (const [, , name] of outputText.matchAll(RELATIVE_IMPORT)) files.add(path.posix.join(file, '..', `${name}.ts`));
    const target = path.join(folder, file.replace(/\.ts$/, '.d.ts'));
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, outputText.replace(RELATIVE_IMPORT, '$1$2.js$1'));
  }
}
