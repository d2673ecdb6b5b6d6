import { settle } from '../../../src/runtime/step.ts';
import { builtin, lines, output } from '../../define.ts';
import { generate } from './generate.ts';
import { SPECIFICATION_OPTIONS, specificationOf } from './specification.ts';

/** What a function or a command is told where no line is being edited. */
const NO_LINE = { COMP_LINE: '', COMP_POINT: '0', COMP_CWORD: '-1', COMP_KEY: '0', COMP_TYPE: '0' };

export const compgen = builtin({
  name: 'compgen',
  operands: '[word]',
  summary: 'Print the possible completions of a word, and fail if there are none.',
  options: SPECIFICATION_OPTIONS,
  *run(shell, { options, given, operands }) {
    if (given.length === 0) return 0;
    const completion = specificationOf(given);
    if (options.function !== undefined) shell.complain('compgen: warning: -F option may not work as you expect');
    if (options.program !== undefined) shell.complain('compgen: warning: -C option may not work as you expect');
    const request = { command: 'compgen', word: operands[0] ?? '', previous: '', variables: NO_LINE };
    const { results } = yield* generate(shell, completion, request);
    return yield* settle(output(shell, lines(results), results.length > 0 ? 0 : 1));
  },
});
