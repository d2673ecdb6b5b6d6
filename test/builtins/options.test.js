import { optionParser } from '../../builtins/options.ts';
import { SHELL_BUILTINS } from '../../builtins/shell/table.ts';
import { limpet } from '../support/shells.js';

const DECLARED = { raw: { short: 'r', help: '' }, count: { short: 'n', value: 'N', help: '' } };

test.each([
  [['-rn3', 'a', '-r'], { raw: true, count: '3' }, ['a', '-r']],
  [['-n', '', '--', '-r'], { count: '' }, ['-r']],
  [['+r', '-'], { raw: false }, ['-']],
  [['-r', '-1'], { raw: true }, ['-1']],
])('%j gives its options and operands', (args, options, operands) => {
  const parsed = optionParser(DECLARED, { plus: true, numbers: true })(args);
  expect([parsed.options, parsed.operands]).toEqual([options, operands]);
});

test.each([
  [['-rx'], '-x: invalid option'],
  [['-n'], '-n: option requires an argument'],
])('%j is a usage error', (args, message) => {
  expect(() => optionParser(DECLARED, {})(args)).toThrow(message);
});

test('help comes from the declaration', async () => {
  expect((await limpet('help unalias')).stdout).toBe(
    'unalias: unalias [-a] name [name ...]\n    Remove aliases.\n\n    Options:\n      -a  remove every alias\n',
  );
});

test('no builtin fails inside the shell on odd arguments', async () => {
  const odd = [
    "''",
    '-',
    '--',
    '-1',
    '+',
    '%',
    '%9',
    'a[',
    'a[]',
    'a[@]=1',
    '=',
    '99999999999999999999',
    '__proto__',
    "$'\\xff'",
    '-p x',
    '-f x',
    '-a',
    '1 2 3',
  ];
  // `kill` would take some of these for processes that the test did not start, and `suspend -f` would wait.
  const names = [...SHELL_BUILTINS.keys()].filter((name) => name !== 'kill' && name !== 'suspend');
  const calls = names.flatMap((name) => odd.map((args) => `(set -m; '${name}' ${args}) </dev/null >/dev/null 2>&1`));
  expect(await limpet(`${calls.join('\n')}\necho done`)).toEqual({ stdout: 'done\n', stderr: '', status: 0 });
});
