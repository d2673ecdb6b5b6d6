import type { Bytes } from '../../../grammar/bytes.ts';
import { utility } from '../shared/define.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import { isNull, KEYWORDS, LEVELS } from './operations.ts';

/** Evaluates as it parses. The side of `|` or `&` that does not count is parsed with `isLive` off, and cannot fail. */
class Evaluator {
  private position = 0;

  constructor(
    private readonly words: readonly Bytes[],
    private readonly utf8: boolean,
  ) {}

  evaluate(): Bytes {
    const value = this.infix(0, true);
    const extra = this.words.at(this.position);
    if (extra !== undefined) throw new Failure(`syntax error: unexpected argument '${extra}'`);
    return value;
  }

  private take(complaint: string = 'missing argument'): Bytes {
    if (this.position < this.words.length) return this.words[this.position++];
    throw new Failure(`syntax error: ${complaint} after '${this.words.at(-1)}'`);
  }

  private infix(depth: number, isLive: boolean): Bytes {
    if (depth === LEVELS.length) return this.operand(isLive);
    for (let left = this.infix(depth + 1, isLive); ;) {
      const apply = LEVELS[depth].get(this.words[this.position]);
      if (!apply) return left;
      const operator = this.take();
      const isDecided = operator === '|' ? !isNull(left) : operator === '&' && isNull(left);
      const right = this.infix(depth + 1, isLive && !isDecided);
      if (isLive) left = apply([left, right], this.utf8);
    }
  }

  private operand(isLive: boolean): Bytes {
    const word = this.take();
    const keyword = KEYWORDS.get(word);
    if (keyword) {
      const operands = Array.from({ length: keyword.arity }, () => this.operand(isLive));
      return isLive ? keyword.apply(operands, this.utf8) : '';
    }
    if (word === ')') throw new Failure("syntax error: unexpected ')'");
    // A plus sign makes the next word a plain operand, whatever it is.
    if (word !== '(') return word === '+' ? this.take() : word;
    const value = this.infix(0, isLive);
    const closer = this.take("expecting ')'");
    if (closer !== ')') throw new Failure(`syntax error: expecting ')' instead of '${closer}'`);
    return value;
  }
}

export const expr = utility({
  summary: 'print the value of an expression, and fail if it is empty or 0',
  operands: 'EXPRESSION',
  options: {},
  vocabulary: { Operators: LEVELS.flatMap((level) => [...level.keys()]), Keywords: [...KEYWORDS.keys()] },
  raw: true,
  failureStatus: 2,
  run({ operands }, context) {
    const words = operands[0] === '--' ? operands.slice(1) : operands;
    if (words.length === 0) throw new Misuse('missing operand');
    try {
      const value = new Evaluator(words, context.utf8).evaluate();
      context.stdout.write(`${value}\n`);
      return Number(isNull(value));
    } catch (error) {
      throw error instanceof RangeError ? new Failure('the expression is too large', 3) : error;
    }
  },
});
