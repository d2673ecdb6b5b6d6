import type { Bytes } from './bytes.ts';

/** Byte offsets into the source, after any alias substitution. */
export interface Span {
  start: number;
  end: number;
}

export interface Word extends Span {
  type: 'Word';
  parts: WordPart[];
  /** The word as written. */
  text: Bytes;
}

export type WordPart =
  | Literal
  | Quoted
  | DoubleQuoted
  | Parameter
  | BadSubstitution
  | CommandSubstitution
  | Backquoted
  | ProcessSubstitution
  | ArithmeticExpansion
  | ArrayLiteral;

/** Text with no quoting of its own. */
export interface Literal extends Span {
  type: 'Literal';
  value: Bytes;
}

/** The value of `\c`, `'...'` or `$'...'`. */
export interface Quoted extends Span {
  type: 'Quoted';
  value: Bytes;
}

export interface DoubleQuoted extends Span {
  type: 'DoubleQuoted';
  parts: WordPart[];
}

export interface Parameter extends Span {
  type: 'Parameter';
  name: Bytes;
  braced: boolean;
  /** `${!name}` */
  indirect: boolean;
  subscript?: Word;
  operation?: ParameterOperation;
}

export type ParameterOperation =
  | { type: 'Length' }
  | { type: 'Keys' }
  | { type: 'Names'; star: boolean }
  | { type: 'Default'; operator: '-' | '=' | '?' | '+'; colon: boolean; word: Word }
  | { type: 'Trim'; side: 'prefix' | 'suffix'; longest: boolean; pattern: Word }
  | { type: 'Replace'; all: boolean; pattern: Word; replacement?: Word }
  | { type: 'Slice'; offset: Word; length?: Word }
  | { type: 'ChangeCase'; operator: '^' | ',' | '~'; all: boolean; pattern: Word }
  | { type: 'Transform'; operator: Bytes };

/** A `${...}` of no known form. It is an error only when it is expanded. */
export interface BadSubstitution extends Span {
  type: 'BadSubstitution';
  text: Bytes;
}

export interface CommandSubstitution extends Span {
  type: 'CommandSubstitution';
  body: List;
}

/** The text between backquotes is parsed when it runs. */
export interface Backquoted extends Span {
  type: 'Backquoted';
  source: Bytes;
}

export interface ProcessSubstitution extends Span {
  type: 'ProcessSubstitution';
  direction: '<' | '>';
  body: List;
}

/** Arithmetic stays a word: it is expanded first, and only the result is an expression. */
export interface ArithmeticExpansion extends Span {
  type: 'ArithmeticExpansion';
  expression: Word;
}

/** The `(...)` of `name=(...)`. */
export interface ArrayLiteral extends Span {
  type: 'ArrayLiteral';
  elements: Word[];
}

export interface Assignment extends Span {
  type: 'Assignment';
  /** Empty in an array literal's `[subscript]=value`. */
  name: Bytes;
  subscript?: Word;
  append: boolean;
  value: Word;
  text: Bytes;
}

export type RedirectionOperator = '<' | '>' | '>>' | '>|' | '<>' | '<&' | '>&' | '&>' | '&>>' | '<<' | '<<-' | '<<<';

export interface Redirection extends Span {
  type: 'Redirection';
  operator: RedirectionOperator;
  /** A number, or the variable of `{name}>file`. */
  descriptor?: number | Bytes;
  target: Word;
  hereDocument?: HereDocument;
}

/** Its span is the body's lines and the delimiter's, once they have been read. */
export interface HereDocument extends Span {
  delimiter: Bytes;
  /** A quoted delimiter turns expansion off. */
  quoted: boolean;
  body: Bytes;
}

export interface CommandSpan extends Span {
  /** The line that bash reports for the command, in messages and LINENO. */
  line: number;
}

export type Command =
  | List
  | AndOr
  | Background
  | Pipeline
  | SimpleCommand
  | Redirected
  | Group
  | Subshell
  | If
  | Case
  | For
  | ArithmeticFor
  | While
  | ArithmeticCommand
  | Conditional
  | FunctionDefinition
  | Coprocess;

export interface List extends CommandSpan {
  type: 'List';
  commands: Command[];
}

export interface AndOr extends CommandSpan {
  type: 'AndOr';
  first: Command;
  rest: { operator: '&&' | '||'; command: Command }[];
}

export interface Background extends CommandSpan {
  type: 'Background';
  command: Command;
}

/** A lone command without `!` or `time` is not wrapped in a pipeline. `|&` is stored as `2>&1 |`. */
export interface Pipeline extends CommandSpan {
  type: 'Pipeline';
  stages: Command[];
  negated: boolean;
  timed?: 'default' | 'posix';
}

export interface SimpleCommand extends CommandSpan {
  type: 'SimpleCommand';
  assignments: Assignment[];
  words: Word[];
  redirections: Redirection[];
}

export interface Redirected extends CommandSpan {
  type: 'Redirected';
  command: Command;
  redirections: Redirection[];
}

export interface Group extends CommandSpan {
  type: 'Group';
  body: List;
}

export interface Subshell extends CommandSpan {
  type: 'Subshell';
  body: List;
}

export interface If extends CommandSpan {
  type: 'If';
  branches: { condition: List; body: List }[];
  otherwise?: List;
}

export interface CaseClause {
  patterns: Word[];
  body: List;
  terminator: ';;' | ';&' | ';;&';
}

export interface Case extends CommandSpan {
  type: 'Case';
  subject: Word;
  clauses: CaseClause[];
}

export interface For extends CommandSpan {
  type: 'For';
  keyword: 'for' | 'select';
  variable: Word;
  /** Absent where there is no `in`. */
  words?: Word[];
  body: List;
}

export interface ArithmeticFor extends CommandSpan {
  type: 'ArithmeticFor';
  setup: Word;
  condition: Word;
  update: Word;
  body: List;
}

export interface While extends CommandSpan {
  type: 'While';
  keyword: 'while' | 'until';
  condition: List;
  body: List;
}

export interface ArithmeticCommand extends CommandSpan {
  type: 'ArithmeticCommand';
  expression: Word;
}

/** `[[ ... ]]` */
export interface Conditional extends CommandSpan {
  type: 'Conditional';
  condition: Condition;
}

export type Condition = Span &
  (
    | { type: 'Unary'; operator: Bytes; operand: Word }
    | { type: 'Binary'; operator: Bytes; left: Word; right: Word }
    | { type: 'Not'; operand: Condition }
    | { type: 'Parenthesized'; operand: Condition }
    | { type: 'Logical'; operator: '&&' | '||'; operands: Condition[] }
  );

export interface FunctionDefinition extends CommandSpan {
  type: 'FunctionDefinition';
  name: Word;
  body: Command;
}

export interface Coprocess extends CommandSpan {
  type: 'Coprocess';
  name?: Word;
  body: Command;
}
