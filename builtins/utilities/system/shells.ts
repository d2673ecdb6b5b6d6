import { utility } from '../shared/define.ts';

export const shell = utility({
  summary: 'run a new limpet inside this process, in POSIX mode under the name sh',
  operands: '[OPTION]... [FILE [ARGUMENT]...]',
  options: {},
  raw: true,
  run: ({ operands }, { host, name }) => host.runShell(name, operands),
});
