// The bundles get their lookahead table from the build, so they need only the part of chevrotain that parses. Loading the
// rest would be a third of the command's start-up. The tests that import the source use all of it.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Grammar analysis, the lexer, syntax trees and the default messages. */
const UNUSED =
  /chevrotain[\\/](?:cst-dts-gen[\\/].*(?:model|generate)|gast[\\/].*(?:model|visitor|helpers)|lib[\\/]src[\\/](?:parse[\\/](?:grammar[\\/](?!keys)|cst[\\/]cst_visitor|errors_public).*|scan[\\/]lexer_public))\.js$/;

function beside(name) {
  return { path: fileURLToPath(new URL(name, import.meta.url)) };
}

/** The same exports, as functions that do nothing. */
function hollow(file) {
  const names = [...fs.readFileSync(file, 'utf8').matchAll(/^export (?:function|class|const|var) (\w+)/gm)];
  return names.map(([, name]) => `export function ${name}() {}`).join('\n');
}

export const leanChevrotain = {
  name: 'lean chevrotain',
  setup(builder) {
    builder.onResolve({ filter: /^lodash-es$/ }, () => beside('collections.mjs'));
    builder.onResolve({ filter: /^\.\/utils\/apply_mixins\.js$/ }, () => beside('mixins.mjs'));
    builder.onLoad({ filter: /chevrotain/ }, ({ path }) =>
      UNUSED.test(path) ? { contents: hollow(path) } : undefined,
    );
  },
};
