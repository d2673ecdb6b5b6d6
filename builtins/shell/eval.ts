import { builtin } from '../define.ts';

export const eval_ = builtin({
  name: 'eval',
  operands: '[arg ...]',
  summary: 'Join the arguments with spaces and run them as shell text.',
  special: true,
  options: {},
  run: (shell, { operands }) =>
    shell.session.engine.evaluate(shell, operands.length === 1 ? operands[0] : operands.join(' ')),
});
