// The bundles get their lookahead table from the build, so they need only the part of chevrotain that parses. Loading the
// rest would be a third of the command's start-up. The tests that import the source use all of it.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Grammar analysis, the lexer, syntax trees and the default messages. */
const UNUSED =
  /chevrotain[\\/](?:cst-dts-gen[\\/].*(?:model|generate)|gast[\\/].*(?:model|visitor|helpers)|lib[\\/]src[\\/](?:parse[\\/](?:grammar[\\/](?!keys)|cst[\\/]cst_visitor|errors_public).*|scan[\\/]lexer_public))\.js$/;

/** The parser calls into these mixins, but with recovery, recording, syntax trees and tracing off they have no work. */
const IDLE_TRAITS = /traits[\\/](?:recoverable|gast_recorder|tree_builder|context_assist|perf_tracer)\.js$/;
const IDLE_METHODS = /^ {4}(init\w+|attemptInRepetitionRecovery|cst(?:Invocation|Finally|Post)\w+)\(.*\{ ?\}?$/gm;

function beside(name) {
  return { path: fileURLToPath(new URL(name, import.meta.url)) };
}

/** The same exports, as functions and classes that do nothing. */
function hollow(file) {
  const source = fs.readFileSync(file, 'utf8');
  const methods = IDLE_TRAITS.test(file) ? [...source.matchAll(IDLE_METHODS)].map(([, name]) => `${name}() {}`) : [];
  const exports = [...source.matchAll(/^export (function|class|const|var) (\w+)/gm)];
  return exports
    .map(
      ([, kind, name]) =>
        `export ${kind === 'class' ? `class ${name} { ${methods.join(' ')} }` : `function ${name}() {}`}`,
    )
    .join('\n');
}

/** Each of these is there in ten numbered forms, and every form costs time at each start. */
const NUMBERED = /^ {4}((?:CONSUME|SUBRULE|OPTION|OR|MANY|AT_LEAST_ONE)(?:_SEP)?\d?)\(.*\{\n(?: {8}.*\n)* {4}\}\n/gm;

function withoutUncalled(file) {
  const folder = fileURLToPath(new URL('../../grammar/', import.meta.url));
  const parsers = fs.readdirSync(folder).filter((name) => name.endsWith('parser.ts'));
  const words = new Set(parsers.flatMap((name) => fs.readFileSync(folder + name, 'utf8').match(/\w+/g)));
  return fs.readFileSync(file, 'utf8').replace(NUMBERED, (method, name) => (words.has(name) ? method : ''));
}

export const leanChevrotain = {
  name: 'lean chevrotain',
  setup(builder) {
    builder.onResolve({ filter: /^lodash-es$/ }, () => beside('collections.mjs'));
    builder.onResolve({ filter: /^\.\/utils\/apply_mixins\.js$/ }, () => beside('mixins.mjs'));
    builder.onResolve({ filter: /\/tokens\.js$/ }, ({ importer }) =>
      /chevrotain/.test(importer) ? beside('tokens.mjs') : undefined,
    );
    builder.onLoad({ filter: /chevrotain.*recognizer_api\.js$/ }, ({ path }) => ({ contents: withoutUncalled(path) }));
    builder.onLoad({ filter: /chevrotain/ }, ({ path }) =>
      UNUSED.test(path) || IDLE_TRAITS.test(path) ? { contents: hollow(path) } : undefined,
    );
  },
};
