import { utility } from '../shared/define.ts';

export const which = utility({
  summary: 'print the path of the program that each name would run',
  operands: 'NAME...',
  modelledOn: 'Debian',
  options: { all: { short: 'a', help: 'print every match along PATH' } },
  stopsAtOperand: true,
  usageStatus: 2,
  run({ options, operands }, { host, stdout }) {
    const found = operands.map((name) => host.locate(name, options.all === true));
    for (const path of found.flat()) stdout.write(`${path}\n`);
    return found.length > 0 && found.every((paths) => paths.length > 0) ? 0 : 1;
  },
});
