import type { Bytes } from '../../grammar/bytes.ts';
import { foreseeRescans } from '../../grammar/long-text.ts';
import { ArithmeticError } from '../../src/state/errors.ts';
import { evaluateArithmetic } from '../../src/expand/arithmetic/load.ts';
import { withLiteralKey } from '../../src/expand/parameters/subscripts.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import { ShellError } from '../../src/state/errors.ts';
import { rawBuiltin } from '../define.ts';

function withLiteralKeys(shell: Shell, expression: Bytes): Bytes {
  if (!shell.shopt.assoc_expand_once) return expression;
  foreseeRescans(expression, '[');
  return expression.replace(/\b\w+\[[^\]]+\]/g, (element) => withLiteralKey(shell, element));
}

export const let_ = rawBuiltin({
  name: 'let',
  operands: 'arg [arg ...]',
  summary: 'Evaluate arithmetic expressions, and fail if the last is 0.',
  run(shell, args) {
    const expressions = args[0] === '--' ? args.slice(1) : args;
    if (expressions.length === 0) throw new ShellError('expression expected');
    try {
      return expressions.map((expression) => evaluateArithmetic(shell, withLiteralKeys(shell, expression))).at(-1) === 0
        ? 1
        : 0;
    } catch (error) {
      // Elsewhere a faulty expression abandons the whole command line; here it only makes `let` fail.
      throw error instanceof ArithmeticError ? new ShellError(error.message) : error;
    }
  },
});
