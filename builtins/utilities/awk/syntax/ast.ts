import type { Bytes } from '../../../../grammar/bytes.ts';

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '^';
export type Relation = '<' | '<=' | '==' | '!=' | '>=' | '>';
export type OutputMode = '>' | '>>' | '|' | '|&';
export type InputMode = '<' | '|' | '|&';

export interface Variable {
  readonly type: 'variable';
  readonly name: string;
}

export interface Element {
  readonly type: 'element';
  readonly array: ArrayName;
  readonly subscripts: readonly Expression[];
}

/** An element can be an array too. */
export type ArrayName = Variable | Element;
export type Lvalue = ArrayName | { readonly type: 'field'; readonly index: Expression };

export interface Getline {
  readonly type: 'getline';
  readonly target?: Lvalue;
  /** Without one it reads the main input. */
  readonly source?: { readonly mode: InputMode; readonly name: Expression };
}

export interface Call {
  readonly type: 'call' | 'builtin';
  readonly name: string;
  readonly args: readonly Expression[];
}

interface Pair {
  readonly left: Expression;
  readonly right: Expression;
}

export type Expression =
  | Lvalue
  | Getline
  | Call
  | { readonly type: 'constant'; readonly value: number | Bytes }
  | { readonly type: 'regex'; readonly pattern: Bytes }
  /** `@/pattern/`, which is a value and does not match the record. */
  | { readonly type: 'typedRegex'; readonly pattern: Bytes }
  /** `@name(args)`, a call of the function whose name the variable holds. */
  | { readonly type: 'indirect'; readonly callee: Variable; readonly args: readonly Expression[] }
  | { readonly type: 'group' | 'concatenation'; readonly items: readonly Expression[] }
  | { readonly type: 'unary'; readonly operator: '!' | '-' | '+'; readonly operand: Expression }
  | ({ readonly type: 'arithmetic'; readonly operator: ArithmeticOperator } & Pair)
  | ({ readonly type: 'comparison'; readonly operator: Relation } & Pair)
  | ({ readonly type: 'match' | 'and' | 'or' } & Pair)
  | { readonly type: 'membership'; readonly element: Element }
  | { readonly type: 'choice'; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  | {
      readonly type: 'assignment';
      readonly operator?: ArithmeticOperator;
      readonly target: Lvalue;
      readonly value: Expression;
    }
  | { readonly type: 'postfix'; readonly target: Lvalue; readonly amount: 1 | -1 };

export interface Print {
  readonly type: 'print' | 'printf';
  readonly args: readonly Expression[];
  readonly destination?: { readonly mode: OutputMode; readonly name: Expression };
}

export interface Loop {
  readonly type: 'loop';
  readonly test?: Expression;
  readonly body: Statement;
  readonly step?: Statement;
  /** As in `do ... while`. */
  readonly testsLast?: boolean;
}

export interface Case {
  /** Undefined for `default`. */
  readonly label?: Expression;
  readonly body: Statement;
}

export type Statement =
  | Print
  | Loop
  | { readonly type: 'expression'; readonly expression: Expression }
  | { readonly type: 'block'; readonly statements: readonly Statement[] }
  | { readonly type: 'if'; readonly test: Expression; readonly yes: Statement; readonly no?: Statement }
  | { readonly type: 'each'; readonly key: Variable; readonly array: ArrayName; readonly body: Statement }
  | { readonly type: 'switch'; readonly subject: Expression; readonly cases: readonly Case[] }
  | { readonly type: 'delete'; readonly target: ArrayName }
  | { readonly type: 'break' | 'continue' | 'next' | 'nextfile' }
  | { readonly type: 'exit' | 'return'; readonly value?: Expression };

export interface Rule {
  readonly pattern?: Expression;
  /** The second pattern of a range. */
  readonly until?: Expression;
  readonly action: Statement;
}

export interface FunctionDefinition {
  readonly parameters: readonly string[];
  readonly body: Statement;
}

export type Phase = 'BEGIN' | 'END' | 'BEGINFILE' | 'ENDFILE';

export interface Program {
  readonly phases: Readonly<Record<Phase, Statement[]>>;
  readonly rules: Rule[];
  readonly functions: Map<string, FunctionDefinition>;
  /** The names of the sources that `@include` has brought in. */
  readonly included: Set<Bytes>;
}

export const WHOLE_RECORD: Lvalue = { type: 'field', index: { type: 'constant', value: 0 } };

export function isArrayName(expression: Expression): expression is ArrayName {
  return expression.type === 'variable' || expression.type === 'element';
}

export function isLvalue(expression: Expression): expression is Lvalue {
  return expression.type === 'field' || isArrayName(expression);
}

export function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.type) {
    case 'constant':
    case 'regex':
    case 'typedRegex':
    case 'variable':
      return [];
    case 'element':
      return [expression.array, ...expression.subscripts];
    case 'field':
      return [expression.index];
    case 'getline':
      return [expression.source?.name, expression.target].filter((operand) => operand !== undefined);
    case 'call':
    case 'builtin':
      return expression.args;
    case 'indirect':
      return [expression.callee, ...expression.args];
    case 'group':
    case 'concatenation':
      return expression.items;
    case 'unary':
      return [expression.operand];
    case 'membership':
      return [expression.element];
    case 'choice':
      return [expression.test, expression.yes, expression.no];
    case 'assignment':
      return [expression.value, expression.target];
    case 'postfix':
      return [expression.target];
    default:
      return [expression.left, expression.right];
  }
}
