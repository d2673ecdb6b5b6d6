import type { Bytes } from '../../../grammar/bytes.ts';
import { demand, spend } from '../../../grammar/effort.ts';
import { isDigit, isNameStart } from '../../../grammar/names.ts';
import { ArithmeticError, ShellError } from '../../state/errors.ts';
import { type Integer, plainNumber, wrap } from '../../state/integer.ts';
import { ARITHMETIC_DEPTH_LIMIT } from '../../state/limits.ts';
import { BINARY_OPERATORS, UNARY_OPERATORS } from './operators.ts';
import { endOfSubscript } from '../parameters/namerefs.ts';

export interface Operand {
  type: 'variable';
  name: Bytes;
  subscript?: Bytes;
}

/** One step from left to right. A sum of thousands of terms is a long list of these, not a deep tree. */
export interface Link {
  operator: string;
  right: Expression;
  /** Where the right operand starts, for the message about a division by zero. */
  at: number;
}

export type Expression =
  | Operand
  | { type: 'number'; value: Integer }
  | { type: 'hole'; index: number }
  | { type: 'unary'; operator: string; operand: Expression }
  | { type: 'chain'; first: Expression; links: Link[] }
  | { type: 'choice'; condition: Expression; then: Expression; otherwise: Expression }
  | { type: 'sequence'; items: Expression[] }
  | { type: 'assignment'; operator: string; target: Operand; value: Expression; at: number }
  | { type: 'step'; target: Operand; amount: number; postfix: boolean };

/** Stands for a number that is known only when the expression runs. Shell text never holds this character. */
export const HOLE = '\0';

const TOKEN = /[ \t\n]*(\d[\w@#]*|[A-Za-z_]\w*|<<=?|>>=?|\*\*|&&|\|\||\+\+|--|[-+*/%&^|<>=!]=|[^]|$)/y;
const NAME_FOLLOWS = /[ \t\n]*[A-Za-z_]/y;
/** In bytes, with its compiled code. */
const TOKEN_SIZE = 200;
const ASSIGNMENT = /^(?:[-+*/%&^|]|<<|>>)?=$/;
const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ@_';

/** A precedence-climbing parser for C's integer expressions. */
export class ArithmeticParser {
  private token: Bytes = '';
  private start = 0;
  private end = 0;
  private tokens = 0;
  private holes = 0;
  private depth = 0;

  constructor(private readonly source: Bytes) {}

  parse(): Expression {
    this.advance();
    const expression: Expression = this.token === '' ? { type: 'number', value: 0 } : this.sequence();
    if (this.token === '') return expression;
    const isKnown = /^[-\w+*/%&^|<>=!~?:,()]/.test(this.token);
    return this.fail(isKnown ? 'syntax error in expression' : 'syntax error: invalid arithmetic operator');
  }

  private fail(problem: string, end?: number): never {
    throw new ArithmeticError(this.source.slice(0, end), problem, this.start);
  }

  private advance(): void {
    spend(30);
    demand(TOKEN_SIZE * ++this.tokens);
    const followsName = isNameStart(this.token[0] ?? '');
    TOKEN.lastIndex = this.end;
    this.token = TOKEN.exec(this.source)![1];
    this.end = NAME_FOLLOWS.lastIndex = TOKEN.lastIndex;
    if (this.token !== '') this.start = this.end - this.token.length;
    // Away from a variable, `++` and `--` are two signs.
    if ((this.token === '++' || this.token === '--') && !followsName && !NAME_FOLLOWS.test(this.source)) {
      this.token = this.token[0];
      this.end--;
    }
  }

  private take(token: Bytes): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  private nested(parse: () => Expression): Expression {
    if (++this.depth > ARITHMETIC_DEPTH_LIMIT) {
      throw new ShellError(`arithmetic nesting limit exceeded (${ARITHMETIC_DEPTH_LIMIT} levels)`);
    }
    const expression = parse();
    this.depth--;
    return expression;
  }

  private sequence(): Expression {
    const items = [this.assignment()];
    while (this.take(',')) items.push(this.assignment());
    return items.length === 1 ? items[0] : { type: 'sequence', items };
  }

  private assignment(): Expression {
    const isBare = this.token !== '(';
    const target = this.choice();
    const operator = this.token;
    if (!ASSIGNMENT.test(operator)) return target;
    if (target.type !== 'variable' || !isBare) this.fail('attempted assignment to non-variable');
    this.advance();
    const at = this.start;
    return {
      type: 'assignment',
      operator: operator.slice(0, -1),
      target,
      value: this.nested(() => this.assignment()),
      at,
    };
  }

  private choice(): Expression {
    const condition = this.binary(0);
    if (!this.take('?')) return condition;
    const then = this.nested(() => this.sequence());
    if (!this.take(':')) this.fail("`:' expected for conditional expression");
    return { type: 'choice', condition, then, otherwise: this.nested(() => this.choice()) };
  }

  private binary(lowest: number): Expression {
    const first = this.unary();
    const links: Link[] = [];
    for (;;) {
      const operator = this.token;
      const precedence = BINARY_OPERATORS.get(operator)?.precedence ?? -1;
      if (precedence < lowest) return links.length === 0 ? first : { type: 'chain', first, links };
      this.advance();
      const at = this.start;
      const right = this.nested(() => this.binary(operator === '**' ? precedence : precedence + 1));
      links.push({ operator, right, at });
    }
  }

  private unary(): Expression {
    const operator = this.token;
    if (UNARY_OPERATORS.has(operator)) {
      this.advance();
      return { type: 'unary', operator, operand: this.nested(() => this.unary()) };
    }
    if (operator !== '++' && operator !== '--') return this.primary();
    this.advance();
    return { type: 'step', target: this.variable(), amount: operator === '++' ? 1 : -1, postfix: false };
  }

  private primary(): Expression {
    if (this.take(HOLE)) return { type: 'hole', index: this.holes++ };
    if (this.take('(')) {
      const inner = this.nested(() => this.sequence());
      return this.take(')') ? inner : this.fail("missing `)'");
    }
    if (isDigit(this.token[0] ?? '')) {
      const value = this.number(this.token);
      this.advance();
      return { type: 'number', value };
    }
    const target = this.variable();
    const amount = this.take('++') ? 1 : this.take('--') ? -1 : 0;
    return amount === 0 ? target : { type: 'step', target, amount, postfix: true };
  }

  private variable(): Operand {
    const operand: Operand = { type: 'variable', name: this.token };
    if (!isNameStart(this.token[0] ?? '')) this.fail('syntax error: operand expected');
    if (this.source[this.end] === '[') {
      const end = endOfSubscript(this.source, this.end);
      operand.subscript = this.source.slice(this.end + 1, end - 1);
      if (end < 0 || operand.subscript.includes(HOLE)) this.fail('bad array subscript');
      this.end = end;
    }
    this.advance();
    return operand;
  }

  private number(token: Bytes): Integer {
    const plain = plainNumber(token);
    if (plain >= 0) return plain;
    const fail = (problem: string): never => this.fail(problem, this.end);
    const [, radix, prefix, digits] = /^(?:([1-9]\d*)#|(0[xX]?))?(.*)$/.exec(token)!;
    const base = radix ? Number(radix) : !prefix ? 10 : prefix === '0' ? 8 : 16;
    if (base < 2 || base > 64) fail('invalid arithmetic base');
    if (radix && digits === '') fail('invalid integer constant');
    let value = 0n;
    for (const character of base <= 36 ? digits.toLowerCase() : digits) {
      spend(10);
      const digit = DIGITS.indexOf(character);
      if (digit < 0 || digit >= base) fail(digit < 0 ? 'invalid number' : 'value too great for base');
      value = BigInt.asIntN(64, value * BigInt(base) + BigInt(digit));
    }
    return wrap(value);
  }
}
