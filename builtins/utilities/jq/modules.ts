import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from '../shared/context.ts';
import { readFile } from './arguments.ts';
import { type Procedure, type Scope, signatureOf } from './compile/scope.ts';
import { Malformed } from './json/builders.ts';
import { parseValues } from './json/reader.ts';
import { perform } from './machine/machine.ts';
import { CompileError, type Import, type Program } from './syntax/ast.ts';
import { parse } from './syntax/parser.ts';
import { childrenOf, JqArray, JqObject, type Value } from './values/value.ts';

export const DEFAULT_SEARCH = ['~/.jq', '$ORIGIN/../lib/jq', '$ORIGIN/../lib'];

const DEEPEST_IMPORT = 100;

interface File {
  readonly path: Bytes;
  readonly text: Bytes;
}

export function folderOf(path: Bytes): Bytes {
  return path.includes('/') ? path.slice(0, path.lastIndexOf('/')) || '/' : '.';
}

/** Finds and loads what `import` and `include` name. Its methods throw `CompileError`. */
export class Modules {
  private readonly loaded = new Map<Bytes, Procedure[]>();

  constructor(
    private readonly context: Context,
    readonly searchList: readonly Bytes[],
    /** What every module can see. */
    private readonly base: Scope,
  ) {}

  /** The scope of a program's filter, which has the definitions of the file `~/.jq` too. */
  *mainScope(program: Program, folder: Bytes): Task<Scope> {
    const own = yield* this.read(this.expand('~/.jq', folder));
    const procedures = own ? yield* this.load(own, 0) : [];
    const outer = procedures.reduce((scope, procedure) => scope.withProcedure(procedure), this.base);
    return (yield* this.withImports(outer, program, folder, 0)).withDefinitions(program.definitions);
  }

  /** What `modulemeta` gives. */
  *describe(name: Bytes): Task<Value> {
    const { path, text } = yield* this.find(name, '.jq', this.searchList, '.');
    const { metadata, imports, definitions } = parse({ name: path, text });
    const dependency = ({ path, alias, isData, metadata }: Import): Value =>
      new JqObject(new Map(metadata)).merge(
        JqObject.of({ ...(alias && { as: alias }), is_data: isData, relpath: path }),
      );
    const lists = { deps: new JqArray(imports.map(dependency)), defs: new JqArray(definitions.map(signatureOf)) };
    return new JqObject(new Map(metadata)).merge(JqObject.of(lists));
  }

  private *withImports(outer: Scope, { imports }: Program, folder: Bytes, depth: number): Task<Scope> {
    let scope = outer;
    for (const { path, alias, isData, metadata } of imports) {
      const search = metadata.get('search') ?? '.';
      const folders = (childrenOf(search) ?? [search]).filter((entry) => typeof entry === 'string');
      const origin = metadata.has('search') ? folder : '.';
      const file = yield* this.find(path, isData ? '.json' : '.jq', [...folders, ...this.searchList], origin);
      if (isData) {
        const value = metadata.get('raw') === true ? file.text : yield* this.data(file);
        scope = scope.withConstant(`$${alias}`, value).withConstant(`$${alias}::${alias}`, value);
      } else
        for (const procedure of yield* this.load(file, depth))
          scope = scope.withProcedure(procedure, alias && `${alias}::`);
    }
    return scope;
  }

  private *data({ path, text }: File): Task<Value> {
    try {
      return this.context.budget.keep(new JqArray(yield* perform(parseValues(text), this.context)));
    } catch (error) {
      throw error instanceof Malformed ? new CompileError(`error loading data file ${path}: ${error.message}`) : error;
    }
  }

  private *load({ path, text }: File, depth: number): Task<Procedure[]> {
    const known = this.loaded.get(path);
    if (known) return known;
    if (depth > DEEPEST_IMPORT) throw new CompileError(`modules import one another in a circle: ${path}`);
    const program = parse({ name: path, text });
    if (program.main)
      throw new CompileError(`library should only have function definitions, not a main expression: ${path}`);
    let scope = yield* this.withImports(this.base, program, folderOf(path), depth + 1);
    const procedures = program.definitions.map((definition) => {
      const procedure = { definition, scope };
      scope = scope.withProcedure(procedure);
      return procedure;
    });
    this.loaded.set(path, procedures);
    return procedures;
  }

  private expand(entry: Bytes, origin: Bytes): Bytes {
    if (entry.startsWith('~/')) return (this.context.host.variable('HOME') ?? '') + entry.slice(1);
    if (entry.startsWith('$ORIGIN/')) return entry.replace('$ORIGIN', '/usr/bin');
    return origin === '.' || /^(\/|[a-z]:)/i.test(entry) ? entry : `${origin}/${entry}`;
  }

  private *find(name: Bytes, ending: Bytes, folders: readonly Bytes[], origin: Bytes): Task<File> {
    const parts = name.split('/');
    if (parts.includes('..'))
      throw new CompileError(`Relative paths to modules may not traverse to parent directories (${name})`);
    for (const folder of folders) {
      for (const inner of ['', '/jq/main', `/${parts.at(-1)}`]) {
        const file = yield* this.read(`${this.expand(folder, origin)}/${name}${inner}${ending}`);
        if (file) return file;
      }
    }
    throw new CompileError(`module not found: ${name}`);
  }

  private *read(path: Bytes): Task<File | undefined> {
    try {
      return { path, text: yield* readFile(this.context, path) };
    } catch (error) {
      if (isSystemError(error)) return undefined;
      throw error;
    }
  }
}
