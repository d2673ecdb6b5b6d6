import type { Arithmetic, Comparison, Expression, Place, Register } from './ast.ts';
import { ParseError } from './errors.ts';
import type { Token } from './lexer.ts';

/** Unlike in C, `!` binds more loosely than a comparison, an assignment more tightly, and a sign more tightly than `^`. */
const LEVELS = [['||'], ['&&'], ['==', '!=', '<', '<=', '>', '>='], ['+', '-'], ['*', '/', '%'], ['^']];
const [COMPARISON, SUM, POWER] = [2, 3, 5];
const REGISTERS = ['scale', 'ibase', 'obase', 'last', '.'];
const ASSIGNMENTS = ['=', '+=', '-=', '*=', '/=', '%=', '^='];
const DEEPEST_NESTING = 400;

/** The tokens have run out, and another line may complete them. */
export class Incomplete extends Error {}

export class ExpressionParser {
  index = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  protected get next(): Token {
    if (this.index >= this.tokens.length) throw new Incomplete();
    return this.tokens[this.index];
  }

  protected sees(...symbols: string[]): boolean {
    return this.next.kind === 'symbol' && symbols.includes(this.next.text);
  }

  protected eat(...symbols: string[]): string | undefined {
    return this.sees(...symbols) ? this.tokens[this.index++].text : undefined;
  }

  protected take(kind: Token['kind']): string | undefined {
    return this.next.kind === kind ? this.tokens[this.index++].text : undefined;
  }

  protected expect(symbol: string): void {
    if (!this.eat(symbol)) this.fail();
  }

  protected fail(message?: string): never {
    const { kind, text, line } = this.next;
    const shown =
      text < ' '
        ? `^${String.fromCharCode(text.charCodeAt(0) + 64)}`
        : text > '~'
          ? `\\${text.charCodeAt(0).toString(8)}`
          : text;
    throw new ParseError(line, kind === 'illegal' ? `illegal character: ${shown}` : message);
  }

  protected nested<T>(parse: () => T): T {
    if (++this.depth > DEEPEST_NESTING) this.fail('nested too deeply');
    const result = parse();
    this.depth--;
    return result;
  }

  protected list<T>(parse: () => T): T[] {
    const items = [parse()];
    while (this.eat(',')) items.push(parse());
    return items;
  }

  protected expression(least: number = 0): Expression {
    return this.nested(() => {
      for (let left = this.operand(); ;) {
        const level = LEVELS.findIndex((symbols) => this.sees(...symbols));
        if (level < least) return left;
        const operator = this.take('symbol');
        const right = this.expression(level === POWER ? level : level + 1);
        if (level < COMPARISON) left = { type: operator === '||' ? 'or' : 'and', left, right };
        else if (level === COMPARISON) left = { type: 'comparison', operator: operator as Comparison, left, right };
        else left = { type: 'arithmetic', operator: operator as Arithmetic, left, right };
      }
    });
  }

  protected parenthesized(): Expression {
    this.expect('(');
    const value = this.expression();
    this.expect(')');
    return value;
  }

  private operand(): Expression {
    if (/\..*\./.test(this.next.text) && this.next.kind === 'number') this.fail();
    const digits = this.take('number');
    if (digits) return { type: 'number', digits };
    if (this.sees('(')) return { type: 'group', operand: this.parenthesized() };
    if (this.eat('-')) return { type: 'negate', operand: this.expression(LEVELS.length) };
    if (this.eat('!')) return { type: 'not', operand: this.expression(COMPARISON) };
    const prefix = this.eat('++', '--');
    if (prefix) return { type: 'step', place: this.place(), operator: prefix[0] as '+' | '-', isPrefix: true };
    if (this.isAhead(1, '(')) return this.call();
    const place = this.place();
    const suffix = this.eat('++', '--');
    if (suffix) return { type: 'step', place, operator: suffix[0] as '+' | '-', isPrefix: false };
    const sign = this.eat(...ASSIGNMENTS);
    if (!sign) return place;
    return {
      type: 'assign',
      place,
      operator: sign === '=' ? undefined : (sign[0] as Arithmetic),
      value: this.expression(SUM),
    };
  }

  private isAhead(distance: number, symbol: string): boolean {
    const token = this.tokens.at(this.index + distance);
    return token?.kind === 'symbol' && token.text === symbol;
  }

  private place(): Place {
    const register = this.eat(...REGISTERS);
    if (register) return { type: 'register', name: register === '.' ? 'last' : (register as Register) };
    const name = this.take('name') ?? this.fail();
    if (!this.eat('[')) return { type: 'variable', name };
    const index = this.expression();
    this.expect(']');
    return { type: 'element', name, index };
  }

  private call(): Expression {
    const type = this.eat('length', 'scale', 'sqrt') as 'length' | 'scale' | 'sqrt' | undefined;
    if (type) return { type, operand: this.parenthesized() };
    const source = this.eat('read', 'random') as 'read' | 'random' | undefined;
    const name = source ?? this.take('name') ?? this.fail();
    this.expect('(');
    const args = source || this.sees(')') ? [] : this.list(() => this.argument());
    this.expect(')');
    return source ? { type: source } : { type: 'call', name, args };
  }

  private argument(): Expression | string {
    if (!this.isAhead(1, '[') || !this.isAhead(2, ']')) return this.expression();
    const name = this.take('name') ?? this.fail();
    this.index += 2;
    return name;
  }
}
