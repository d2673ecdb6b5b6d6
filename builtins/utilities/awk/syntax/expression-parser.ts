import {
  type ArithmeticOperator,
  type ArrayName,
  type Expression,
  type InputMode,
  isLvalue,
  type Lvalue,
  type Relation,
} from './ast.ts';
import type { Lexer } from './lexer.ts';
import { ARITIES, type BuiltinName, MISSING_PROCINFO_KEYS, withoutDefaultNamespace } from './vocabulary.ts';

/** How tightly operators bind. */
enum Level {
  Choice,
  Or,
  And,
  Membership,
  Match,
  Comparison,
  Pipe,
  Concatenation,
  Sum,
  Product,
  Power,
}

function at(level: Level, kinds: string): [string, Level][] {
  return kinds.split(' ').map((kind) => [kind, level]);
}

const LEVELS = new Map([
  ...at(Level.Choice, '?'),
  ...at(Level.Or, '||'),
  ...at(Level.And, '&&'),
  ...at(Level.Membership, 'in'),
  ...at(Level.Match, '~ !~'),
  ...at(Level.Comparison, '< <= == != >= >'),
  ...at(Level.Pipe, '| |&'),
  // Concatenation has no operator: these are the tokens that start its next operand.
  ...at(Level.Concatenation, 'number string name call builtin getline $ @ ( ! ++ --'),
  ...at(Level.Sum, '+ -'),
  ...at(Level.Product, '* / %'),
  ...at(Level.Power, '^'),
]);
const ASSIGNMENTS = ['=', '+=', '-=', '*=', '/=', '%=', '^='];

export class ExpressionParser {
  /** Outside parentheses, `>` and `|` end the arguments of `print`. */
  private isPrinting = false;

  constructor(private readonly lexer: Lexer) {}

  expression(): Expression {
    return this.binary(Level.Choice);
  }

  printArguments(): readonly Expression[] {
    const args = this.within(true, () => this.list());
    return args.length === 1 && args[0].type === 'group' ? args[0].items : args;
  }

  /** The file or command after `>`, `>>` or `|`. */
  destination(): Expression {
    return this.binary(Level.Concatenation);
  }

  arrayName(): ArrayName {
    const { lexer } = this;
    const name = lexer.takeName('name');
    let array: ArrayName = { type: 'variable', name };
    while (lexer.accept('[')) {
      const subscripts = this.listUntil(']');
      const key = subscripts[subscripts.length - 1];
      if (name === 'PROCINFO' && key.type === 'constant' && MISSING_PROCINFO_KEYS.test(String(key.value)))
        throw lexer.unsupported(`PROCINFO["${key.value}"]`);
      array = { type: 'element', array, subscripts };
    }
    return array;
  }

  private within<T>(isPrinting: boolean, parse: () => T): T {
    const outer = this.isPrinting;
    this.isPrinting = isPrinting;
    const result = parse();
    this.isPrinting = outer;
    return result;
  }

  private list(): Expression[] {
    const items = [this.expression()];
    while (this.lexer.accept(',')) items.push(this.afterNewlines(Level.Choice));
    return items;
  }

  private listUntil(closer: string): Expression[] {
    const items = this.within(false, () => this.list());
    this.lexer.expect(closer);
    return items;
  }

  private afterNewlines(least: Level): Expression {
    this.lexer.skipNewlines();
    return this.binary(least);
  }

  private binary(least: Level): Expression {
    const { lexer } = this;
    for (let left = this.unary(); ;) {
      const level = LEVELS.get(lexer.kind);
      if (level === undefined || level < least || (this.isPrinting && lexer.is('>', '|', '|&'))) return left;
      left = level === Level.Concatenation ? this.concatenation(left) : this.infix(left, level);
    }
  }

  private concatenation(first: Expression): Expression {
    const items = [first];
    while (LEVELS.get(this.lexer.kind) === Level.Concatenation) items.push(this.binary(Level.Sum));
    return { type: 'concatenation', items };
  }

  private infix(left: Expression, level: Level): Expression {
    const { lexer } = this;
    const operator = lexer.kind;
    lexer.advance();
    switch (level) {
      case Level.Choice: {
        const yes = this.afterNewlines(Level.Choice);
        lexer.expect(':');
        return { type: 'choice', test: left, yes, no: this.afterNewlines(Level.Choice) };
      }
      case Level.Or:
        return { type: 'or', left, right: this.afterNewlines(Level.And) };
      case Level.And:
        return { type: 'and', left, right: this.afterNewlines(Level.Membership) };
      case Level.Membership: {
        const subscripts = left.type === 'group' ? left.items : [left];
        return { type: 'membership', element: { type: 'element', array: this.arrayName(), subscripts } };
      }
      case Level.Match: {
        if (left.type === 'regex') lexer.warnings.add("regular expression on left of `~' or `!~' operator");
        const match: Expression = { type: 'match', left, right: this.binary(Level.Comparison) };
        return operator === '~' ? match : { type: 'unary', operator: '!', operand: match };
      }
      case Level.Comparison:
        if (left.type === 'comparison') throw lexer.error();
        return { type: 'comparison', operator: operator as Relation, left, right: this.binary(Level.Pipe) };
      case Level.Pipe:
        lexer.expect('getline');
        return { type: 'getline', target: this.optionalLvalue(), source: { mode: operator as InputMode, name: left } };
      default:
        return this.arithmetic(left, operator as ArithmeticOperator, level === Level.Sum ? Level.Product : Level.Power);
    }
  }

  private arithmetic(left: Expression, operator: ArithmeticOperator, least: Level): Expression {
    const right = this.binary(least);
    if ('/%'.includes(operator) && right.type === 'constant' && right.value === 0)
      throw this.lexer.error('division by zero attempted');
    return { type: 'arithmetic', operator, left, right };
  }

  private unary(): Expression {
    const { lexer } = this;
    if (lexer.is('!', '-', '+')) return this.signed(() => this.binary(Level.Power));
    const target = this.primary();
    if (!isLvalue(target)) return target;
    if (lexer.is('++', '--')) return this.postfix(target);
    if (!ASSIGNMENTS.includes(lexer.kind)) return target;
    // An assignment may stand wherever an operand may, as in `a && b = 1`, and takes all that follows it.
    const operator = lexer.kind === '=' ? undefined : (lexer.kind[0] as ArithmeticOperator);
    lexer.advance();
    return { type: 'assignment', operator, target, value: this.expression() };
  }

  private postfix(target: Lvalue): Expression {
    return { type: 'postfix', target, amount: this.lexer.advance() === '++' ? 1 : -1 };
  }

  private signed(operand: () => Expression): Expression {
    return { type: 'unary', operator: this.lexer.advance() as '!' | '-' | '+', operand: operand() };
  }

  private primary(): Expression {
    const { lexer } = this;
    switch (lexer.kind) {
      case 'number':
        return { type: 'constant', value: lexer.takeNumber() };
      case 'string':
        return { type: 'constant', value: lexer.takeString() };
      case '/':
      case '/=':
        return { type: 'regex', pattern: lexer.takeRegex() };
      case '(':
        lexer.advance();
        return { type: 'group', items: this.listUntil(')') };
      case '++':
      case '--': {
        const operator = lexer.advance()[0] as ArithmeticOperator;
        return { type: 'assignment', operator, target: this.lvalue(), value: { type: 'constant', value: 1 } };
      }
      case 'call':
        return this.call();
      case '@':
        lexer.advance();
        if (lexer.is('/', '/=')) return { type: 'typedRegex', pattern: lexer.takeRegex() };
        return { type: 'indirect', callee: { type: 'variable', name: lexer.takeName('call') }, args: this.args() };
      case 'builtin':
        return this.builtin();
      case 'getline': {
        lexer.advance();
        const target = this.optionalLvalue();
        return {
          type: 'getline',
          target,
          ...(lexer.accept('<') && { source: { mode: '<', name: this.binary(Level.Sum) } }),
        };
      }
      default:
        return this.lvalue();
    }
  }

  private lvalue(): Lvalue {
    return this.lexer.accept('$') ? { type: 'field', index: this.fieldIndex() } : this.arrayName();
  }

  private optionalLvalue(): Lvalue | undefined {
    return this.lexer.is('name', '$') ? this.lvalue() : undefined;
  }

  /** `$k++` increments the field, but `$-k++` and `$$k++` increment what the first `$` applies to. */
  private fieldIndex(isOperand: boolean = false): Expression {
    const { lexer } = this;
    if (lexer.is('!', '-', '+')) return this.signed(() => this.fieldIndex(true));
    const index = this.primary();
    return lexer.is('++', '--') && isLvalue(index) && (isOperand || index.type === 'field')
      ? this.postfix(index)
      : index;
  }

  private call(): Expression {
    const [name, args] = [this.lexer.takeName('call'), this.args()];
    for (const [index, { type }] of args.entries())
      if (type === 'regex') this.lexer.warnings.add(`regexp constant for parameter #${index + 1} yields boolean value`);
    return { type: 'call', name, args };
  }

  private args(): Expression[] {
    this.lexer.expect('(');
    return this.lexer.accept(')') ? [] : this.listUntil(')');
  }

  private builtin(): Expression {
    const { lexer } = this;
    const name = withoutDefaultNamespace(lexer.advance()) as BuiltinName;
    const args = name === 'length' && !lexer.is('(') ? [] : this.args();
    const [least, most] = ARITIES[name];
    if (args.length === 2 && name === 'typeof') throw lexer.unsupported(`the second argument of ${name}`);
    if (args.length < least || args.length > most)
      throw lexer.error(`${args.length} is invalid as number of arguments for ${name}`);
    return { type: 'builtin', name, args };
  }
}
