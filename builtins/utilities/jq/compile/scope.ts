import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Definition } from '../syntax/ast.ts';
import type { Value } from '../values/value.ts';
import type { Code } from './code.ts';

/** A function that the program defines. It is compiled when its first call is. */
export interface Procedure {
  readonly definition: Definition;
  /** The scope in which it stands, without itself. */
  readonly scope: Scope;
  isStarted?: boolean;
  code?: Code;
}

export type Meaning =
  /** A place in the environment, counted from its root. */
  { kind: 'slot'; depth: number } | { kind: 'constant'; value: Value } | { kind: 'procedure'; procedure: Procedure };

/** What names mean at one place in a program. They are spelled `$variable`, `function/arity` and `*$label`. */
export class Scope {
  constructor(
    /** How many slots the environment has here. */
    readonly depth: number = 0,
    private readonly parent?: Scope,
    private readonly name?: Bytes,
    private readonly meaning?: Meaning,
  ) {}

  find(wanted: Bytes): Meaning | undefined {
    for (let scope = this as Scope | undefined; scope; scope = scope.parent)
      if (scope.name === wanted) return scope.meaning;
    return undefined;
  }

  /** A slot without a name is the compiler's own. */
  withSlot(name?: Bytes): Scope {
    return new Scope(this.depth + 1, this, name, { kind: 'slot', depth: this.depth + 1 });
  }

  withConstant(name: Bytes, value: Value): Scope {
    return new Scope(this.depth, this, name, { kind: 'constant', value });
  }

  withProcedure(procedure: Procedure, prefix: Bytes = ''): Scope {
    return new Scope(this.depth, this, prefix + signatureOf(procedure.definition), { kind: 'procedure', procedure });
  }

  withDefinitions(definitions: readonly Definition[]): Scope {
    return definitions.reduce((scope: Scope, definition) => scope.withProcedure({ definition, scope }), this);
  }
}

export function signatureOf({ name, parameters }: Definition): Bytes {
  return `${name}/${parameters.length}`;
}
