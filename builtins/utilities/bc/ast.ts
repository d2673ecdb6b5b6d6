import type { Bytes } from '../../../grammar/bytes.ts';

export type Arithmetic = '+' | '-' | '*' | '/' | '%' | '^';
export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';
export type Register = 'scale' | 'ibase' | 'obase' | 'last';

/** Something that can be assigned to. */
export type Place =
  | { type: 'variable'; name: string }
  | { type: 'element'; name: string; index: Expression }
  | { type: 'register'; name: Register };

export interface Call {
  type: 'call';
  name: string;
  /** A string is the name of an array. */
  args: (Expression | string)[];
}

export type Expression =
  | Place
  | Call
  | { type: 'number'; digits: string }
  | { type: 'read' | 'random' }
  | { type: 'group' | 'negate' | 'not' | 'length' | 'scale' | 'sqrt'; operand: Expression }
  | { type: 'arithmetic'; operator: Arithmetic; left: Expression; right: Expression }
  | { type: 'comparison'; operator: Comparison; left: Expression; right: Expression }
  | { type: 'and' | 'or'; left: Expression; right: Expression }
  | { type: 'assign'; place: Place; operator: Arithmetic | undefined; value: Expression }
  | { type: 'step'; place: Place; operator: '+' | '-'; isPrefix: boolean };

export type Statement =
  | { type: 'expression'; value: Expression }
  | { type: 'print'; items: (Expression | Bytes)[] }
  | { type: 'block'; body: Statement[] }
  | { type: 'if'; test: Expression; then: Statement; otherwise: Statement | undefined }
  | { type: 'loop'; start?: Expression; test?: Expression; next?: Expression; body: Statement }
  | { type: 'return'; value: Expression | undefined }
  | { type: 'break' | 'continue' | 'halt' };

/** A parameter, or a name after `auto`. An array is copied, and a reference is the caller's array itself. */
export interface Local {
  name: string;
  kind: 'number' | 'array' | 'reference';
}

export interface Definition {
  type: 'define';
  name: string;
  isVoid: boolean;
  parameters: Local[];
  autos: Local[];
  body: Statement;
}

/** What is read and run as one: a function, or the statements up to the end of a line. */
export type Item = Definition | Statement | { type: 'quit' };
