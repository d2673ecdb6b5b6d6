import type { Bytes } from '../../grammar/bytes.ts';
import { BINARY_TESTS } from '../../grammar/names.ts';
import { compareIntegers, TEXT_TESTS, UNARY_TESTS } from '../../src/expand/tests.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import { ShellError } from '../../src/state/errors.ts';
import { type Integer, parseInteger } from '../../src/state/integer.ts';
import { rawBuiltin } from '../define.ts';
import { prepareTest } from './direct-test.ts';

function fail(message: Bytes): never {
  throw new ShellError(message, 2);
}

function integer(text: Bytes): Integer {
  return parseInteger(text) ?? fail(`${text}: integer expression expected`);
}

class Evaluation {
  private index = 0;

  constructor(
    private readonly shell: Shell,
    private readonly args: readonly Bytes[],
    private readonly end: number,
  ) {}

  /** POSIX fixes the meaning of up to four arguments by their count. Longer expressions are parsed. */
  byCount(from: number, count: number): boolean {
    const { args } = this;
    if (count <= 1) return count === 1 && args[from] !== '';
    const [first, second] = [args[from], args[from + 1]];
    if (count === 3) {
      if (BINARY_TESTS.has(second)) return this.binary(from);
      if (second === '-a') return first !== '' && args[from + 2] !== '';
      if (second === '-o') return first !== '' || args[from + 2] !== '';
    }
    if (count <= 4 && first === '!') return !this.byCount(from + 1, count - 1);
    if (count === 2) return (UNARY_TESTS.get(first) ?? fail(`${first}: unary operator expected`))(this.shell, second);
    if (count <= 4 && first === '(' && args[from + count - 1] === ')') return this.byCount(from + 1, count - 2);
    if (count === 3) fail(`${second}: binary operator expected`);
    const result = this.disjunction();
    if (this.index === this.end) return result;
    return fail(
      args[this.index].startsWith('-') ? `syntax error: \`${args[this.index]}' unexpected` : 'too many arguments',
    );
  }

  private binary(at: number): boolean {
    const { args } = this;
    const compare = TEXT_TESTS.get(args[at + 1]);
    if (compare) return compare(this.shell, args[at], args[at + 2]);
    return compareIntegers(args[at + 1], integer(args[at]), integer(args[at + 2]))!;
  }

  private take(operator: Bytes): boolean {
    const found = this.index < this.end && this.args[this.index] === operator;
    if (found) this.index++;
    return found;
  }

  private disjunction(): boolean {
    let result = this.conjunction();
    while (this.take('-o')) result = this.conjunction() || result;
    return result;
  }

  private conjunction(): boolean {
    let result = this.term();
    while (this.take('-a')) result = this.term() && result;
    return result;
  }

  private term(): boolean {
    const { args, index, end } = this;
    if (index >= end) fail('argument expected');
    if (this.take('!')) return !this.term();
    if (this.take('(')) {
      const result = this.disjunction();
      return this.take(')')
        ? result
        : fail(this.index < args.length ? `\`)' expected, found ${args[this.index]}` : "`)' expected");
    }
    const isBinary = index + 3 <= end && BINARY_TESTS.has(args[index + 1]);
    const unary = index + 2 <= end ? UNARY_TESTS.get(args[index]) : undefined;
    this.index += isBinary ? 3 : unary ? 2 : 1;
    if (isBinary) return this.binary(index);
    return unary ? unary(this.shell, args[index + 1]) : args[index] !== '';
  }
}

function evaluate(shell: Shell, args: readonly Bytes[], count: number): number {
  return new Evaluation(shell, args, count).byCount(0, count) ? 0 : 1;
}

export const test = rawBuiltin({
  name: 'test',
  operands: '[expr]',
  summary: 'Succeed if a condition on files, strings or integers holds.',
  run: (shell, args) => evaluate(shell, args, args.length),
  prepare: (words) => prepareTest(words),
});

export const bracket = rawBuiltin({
  name: '[',
  operands: 'arg... ]',
  summary: 'The same as test, with a closing bracket.',
  run: (shell, args) =>
    args.length > 0 && args[args.length - 1] === ']' ? evaluate(shell, args, args.length - 1) : fail("missing `]'"),
  prepare: (words) => (words.at(-1)?.text === ']' ? prepareTest(words.slice(0, -1), ']') : undefined),
});
