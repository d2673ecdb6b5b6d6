import type { Bytes } from '../../grammar/bytes.ts';
import { RESERVED_WORDS } from '../../grammar/names.ts';
import { printFunction } from '../../grammar/printer.ts';
import { pathsOf } from '../../src/runtime/search/command-search.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import { ShellError } from '../../src/state/errors.ts';
import { builtin, lines } from '../define.ts';
import { eachOperand } from '../operands.ts';

export interface Meaning {
  readonly kind: 'alias' | 'keyword' | 'function' | 'builtin' | 'file';
  /** What follows "NAME is". */
  readonly description: Bytes;
  readonly path?: Bytes;
}

export interface Search {
  readonly all?: boolean;
  readonly skipsFunctions?: boolean;
  readonly filesOnly?: boolean;
  readonly path?: Bytes;
}

function* files(shell: Shell, name: Bytes, { all, path: folders }: Search): Generator<Meaning> {
  const hashed = all || folders !== undefined ? undefined : shell.hashed.get(name)?.path;
  if (hashed) {
    yield { kind: 'file', description: `hashed (${hashed})`, path: hashed };
    return;
  }
  for (const path of pathsOf(shell, name, { all, lax: !shell.options.posix, path: folders }))
    yield { kind: 'file', description: path, path };
}

/** What a name could mean as a command, in the order in which the shell looks. */
export function* meanings(shell: Shell, name: Bytes, search: Search): Generator<Meaning, void> {
  if (!search.filesOnly) {
    const alias = shell.shopt.expand_aliases ? shell.aliases.get(name) : undefined;
    if (alias !== undefined) yield { kind: 'alias', description: `aliased to \`${alias}'` };
    if (RESERVED_WORDS.includes(name)) yield { kind: 'keyword', description: 'a shell keyword' };
    const definition = search.skipsFunctions ? undefined : shell.functions.get(name);
    if (definition) yield { kind: 'function', description: `a function\n${printFunction(name, definition.body)}` };
    const found = shell.builtin(name);
    if (found)
      yield {
        kind: 'builtin',
        description: `a ${found.special && shell.options.posix ? 'special ' : ''}shell builtin`,
      };
  }
  yield* files(shell, name, search);
}

export function firstMeaning(shell: Shell, name: Bytes, search: Search): Meaning | undefined {
  const [first] = meanings(shell, name, search);
  return first;
}

export const type = builtin({
  name: 'type',
  operands: 'name [name ...]',
  summary: 'Say what each name would run.',
  options: {
    all: { short: 'a', help: 'give every meaning, not only the first' },
    noFunctions: { short: 'f', help: 'skip functions' },
    path: { short: 'p', help: 'print the path, if the name would run a file' },
    kind: { short: 't', help: 'print one word: alias, keyword, function, builtin or file' },
    forcePath: { short: 'P', help: 'print the path of a file, whatever else has the name' },
  },
  run(shell, { options, given, operands }) {
    const search = { all: options.all, skipsFunctions: options.noFunctions, filesOnly: options.forcePath };
    const style = given.findLast(({ key }) => key !== 'all' && key !== 'noFunctions')?.key;
    return eachOperand(shell, 'type', operands, (name) => {
      const found = options.all ? [...meanings(shell, name, search)] : [firstMeaning(shell, name, search) ?? []].flat();
      if (found.length === 0) throw new ShellError(style ? '' : `${name}: not found`);
      const describe = ({ kind, path, description }: Meaning): Bytes | never[] =>
        style === 'kind' ? kind : style ? (path ?? []) : `${name} is ${description}`;
      return shell.print(lines(found.flatMap(describe)));
    });
  },
});
