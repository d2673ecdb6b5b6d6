import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Operator } from '../values/operators.ts';
import type { Value } from '../values/value.ts';

export interface Source {
  /** The file's path, or `<top-level>`. */
  readonly name: Bytes;
  readonly text: Bytes;
}

export interface Position {
  readonly source: Source;
  readonly offset: number;
}

export type Pattern =
  | { type: 'variable'; name: Bytes }
  /** An array pattern has numbers for keys. `name` is for the whole child, as in `{$a: [$b]}`. */
  | { type: 'container'; parts: { key: Filter; name?: Bytes; pattern?: Pattern }[] };

/** `source as PATTERN ?// PATTERN` */
export interface Binding {
  readonly source: Filter;
  readonly patterns: readonly Pattern[];
}

export interface Definition {
  readonly name: Bytes;
  /** One that starts with `$` is a variable too. */
  readonly parameters: readonly Bytes[];
  readonly body: Filter;
}

export type Filter =
  | { type: 'identity' }
  | { type: 'constant'; value: Value }
  | { type: 'format'; name: Bytes }
  | { type: 'string'; format: Bytes; parts: (Bytes | Filter)[] }
  | { type: 'array'; body: Filter }
  | { type: 'object'; entries: { key: Filter; value: Filter }[] }
  | { type: 'index'; target: Filter; key: Filter; isOptional: boolean }
  | { type: 'iterate'; target: Filter; isOptional: boolean }
  | { type: 'negate'; operand: Filter }
  | { type: 'pipe' | 'comma' | 'and' | 'or' | 'alternative'; left: Filter; right: Filter }
  | { type: 'operation'; operator: Operator; left: Filter; right: Filter }
  /** The operator is what stands before the equals sign. */
  | { type: 'assignment'; operator: '' | '|' | '//' | Operator; left: Filter; right: Filter }
  | { type: 'if'; condition: Filter; consequent: Filter; alternate: Filter }
  | { type: 'try'; body: Filter; handler?: Filter }
  | { type: 'bind'; binding: Binding; body: Filter }
  | { type: 'reduce'; binding: Binding; start: Filter; update: Filter }
  | { type: 'foreach'; binding: Binding; start: Filter; update: Filter; extract: Filter }
  | { type: 'define'; definitions: Definition[]; body: Filter }
  | { type: 'call'; name: Bytes; args: Filter[]; position: Position }
  | { type: 'variable' | 'break'; name: Bytes; position: Position }
  | { type: 'label'; name: Bytes; body: Filter };

export interface Import {
  readonly path: Bytes;
  /** Undefined for `include`. */
  readonly alias: Bytes | undefined;
  readonly isData: boolean;
  readonly metadata: ReadonlyMap<Bytes, Value>;
}

export interface Program {
  readonly metadata: ReadonlyMap<Bytes, Value>;
  readonly imports: readonly Import[];
  readonly definitions: readonly Definition[];
  /** A module has none. */
  readonly main: Filter | undefined;
}

export function lineOf({ source, offset }: Position): number {
  return source.text.slice(0, offset).split('\n').length;
}

/** The program cannot be run. */
export class CompileError extends Error {
  static at(position: Position, complaint: Bytes): CompileError {
    const { source, offset } = position;
    const start = source.text.slice(0, offset).lastIndexOf('\n') + 1;
    const [line] = source.text.slice(start).split('\n', 1);
    return new CompileError(
      `${complaint} at ${source.name}, line ${lineOf(position)}:\n${line}${' '.repeat(offset - start)}`,
    );
  }
}
