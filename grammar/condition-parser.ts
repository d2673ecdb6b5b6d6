import type { TokenType } from 'chevrotain';
import type { Condition, Conditional } from './ast.ts';
import type { Mode } from './lexer.ts';
import { appended } from './lists.ts';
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
    return this.spanning(beginning, { type: 'Conditional', condition });
  });

  private readonly disjunction: () => Condition = this.RULE('disjunction', () =>
    this.chain('||', T.Or, this.conjunction),
  );

  private readonly conjunction: () => Condition = this.RULE('conjunction', () => this.chain('&&', T.And, this.term));

  private readonly term: () => Condition = this.RULE('term', () => {
    const start = this.nextStart();
    const negated = (): Condition => {
      this.take(0, T.Bang, 'test');
      return this.spanning({ start }, { type: 'Not', operand: this.nested(() => this.SUBRULE(this.term)) });
    };
    const parenthesized = (): Condition => {
      this.take(0, T.Open, 'test');
      const operand = this.nested(() => this.SUBRULE(this.disjunction));
      this.take(0, T.Close, 'testConnective');
      return this.spanning({ start }, { type: 'Parenthesized', operand });
    };
    const unary = (): Condition => {
      const operator = this.take(0, T.UnaryTest, 'testOperand').image;
      return this.spanning({ start }, { type: 'Unary', operator, operand: this.word(0, 'testConnective') });
    };
    const binary = (): Condition => {
      const left = this.word(1, 'testOperator');
      const comparison = this.OPTION((): Condition => {
        const operator = this.take(0, T.BinaryTest).image;
        this.expect(operandMode(operator));
        return this.spanning({ start }, { type: 'Binary', operator, left, right: this.word(2, 'testConnective') });
      });
      return comparison ?? this.spanning({ start }, { type: 'Unary', operator: '-n', operand: left });
    };
    const DEF = [{ ALT: negated }, { ALT: parenthesized }, { ALT: unary }, { ALT: binary }];
    return this.OR({ DEF, ERR_MSG: 'a condition' });
  });

  private chain(operator: '&&' | '||', separator: TokenType, rule: () => Condition): Condition {
    const start = this.nextStart();
    let operands = [this.SUBRULE(rule)];
    this.MANY(() => {
      this.take(0, separator, 'test');
      operands = appended(operands, this.SUBRULE1(rule));
    });
    return operands.length === 1 ? operands[0] : this.spanning({ start }, { type: 'Logical', operator, operands });
  }
}
