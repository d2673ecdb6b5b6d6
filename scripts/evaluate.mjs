import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

export const root = path.resolve(fileURLToPath(import.meta.url), '../..');

/** Gives the exports of a module that may import the project's TypeScript, by paths from its root. */
export function evaluate(contents) {
  const stdin = { contents, resolveDir: root };
  const [{ text }] = buildSync({ stdin, bundle: true, platform: 'node', write: false }).outputFiles;
  const module = {};
  new Function('module', 'require', text)(module, createRequire(import.meta.url));
  return module.exports;
}
