import type { Bytes } from '../../../grammar/bytes.ts';
import { onDemand } from '../../../grammar/on-demand.ts';
import type { Shell } from '../../runtime/shell.ts';
import { type Integer, plainNumber } from '../../state/integer.ts';
import type * as Evaluate from './evaluate.ts';
import type * as Words from './word.ts';

// Arithmetic for the shell's core, since many scripts have none.

export const compileArithmetic = onDemand(() => (require('./word.ts') as typeof Words).compileArithmetic);

let evaluate: typeof Evaluate | undefined;

/** Evaluates text that has been expanded already. */
export function evaluateArithmetic(shell: Shell, source: Bytes): Integer {
  const plain = plainNumber(source);
  return plain >= 0
    ? plain
    : (evaluate ??= require('./evaluate.ts') as typeof Evaluate).evaluateExpression(shell, source);
}
