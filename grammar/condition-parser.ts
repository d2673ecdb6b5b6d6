import type { TokenType } from 'chevrotain';
import type { Condition, Conditional } from './ast.ts';
import type { Mode } from './lexer.ts';
import { TokenParser } from './token-parser.ts';
import { T } from './tokens.ts';

function operandMode(operator: string): Mode {
  if (operator === '=~') return 'testRegex';
  return operator === '==' || operator === '=' || operator === '!=' ? 'testPattern' : 'testOperand';
}

/** The rules of `[[ ... ]]`. */
export class ConditionParser extends TokenParser {
  protected readonly conditional = this.RULE('conditional', (): Conditional => {
    const beginning = this.begin();
    this.take(0, T.OpenCondition, 'test');
    const condition = this.SUBRULE(this.disjunction);
    this.take(0, T.CloseCondition);
    return { type: 'Conditional', condition, ...this.span(beginning) };
  });

  private readonly disjunction: () => Condition = this.RULE('disjunction', () =>
    this.chain('||', T.Or, this.conjunction),
  );

  private readonly conjunction: () => Condition = this.RULE('conjunction', () => this.chain('&&', T.And, this.term));

  private readonly term: () => Condition = this.RULE('term', () => {
    const { start } = this.begin();
    const negated = (): Condition => {
      this.take(0, T.Bang, 'test');
      return { type: 'Not', operand: this.nested(() => this.SUBRULE(this.term)), ...this.span({ start }) };
    };
    const parenthesized = (): Condition => {
      this.take(0, T.Open, 'test');
      const operand = this.nested(() => this.SUBRULE(this.disjunction));
      this.take(0, T.Close, 'testConnective');
      return { type: 'Parenthesized', operand, ...this.span({ start }) };
    };
    const unary = (): Condition => {
      const operator = this.take(0, T.UnaryTest, 'testOperand').image;
      return { type: 'Unary', operator, operand: this.word(0, 'testConnective'), ...this.span({ start }) };
    };
    const binary = (): Condition => {
      const left = this.word(1, 'testOperator');
      const comparison = this.OPTION((): Condition => {
        const operator = this.take(0, T.BinaryTest).image;
        this.expect(operandMode(operator));
        return { type: 'Binary', operator, left, right: this.word(2, 'testConnective'), ...this.span({ start }) };
      });
      return comparison ?? { type: 'Unary', operator: '-n', operand: left, ...this.span({ start }) };
    };
    const DEF = [{ ALT: negated }, { ALT: parenthesized }, { ALT: unary }, { ALT: binary }];
    return this.OR({ DEF, ERR_MSG: 'a condition' });
  });

  private chain(operator: '&&' | '||', separator: TokenType, rule: () => Condition): Condition {
    const { start } = this.begin();
    const operands = [this.SUBRULE(rule)];
    this.MANY(() => {
      this.take(0, separator, 'test');
      operands.push(this.SUBRULE1(rule));
    });
    return operands.length === 1 ? operands[0] : { type: 'Logical', operator, operands, ...this.span({ start }) };
  }
}
