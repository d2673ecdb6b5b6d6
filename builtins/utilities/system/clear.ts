import { utility } from '../shared/define.ts';
import { Failure } from '../shared/errors.ts';
import { refuseOperands } from './machine.ts';

export const clear = utility({
  summary: 'clear the screen of an ANSI terminal',
  operands: '',
  modelledOn: 'ncurses',
  options: { keep: { short: 'x', help: 'keep the lines that have scrolled away' } },
  run({ options, operands }, { host, stdout }) {
    refuseOperands(operands);
    // Windows consoles have no TERM.
    const type = host.variable('TERM') ?? (host.descriptor(1)?.isTerminal() ? 'ansi' : undefined);
    if (type === undefined || type === 'dumb') throw new Failure(type ? '' : 'TERM environment variable not set');
    stdout.write(`\x1b[H\x1b[2J${options.keep ? '' : '\x1b[3J'}`);
  },
});
