import { SHELL_BUILTINS } from '../../builtins/shell/table.ts';

test('each builtin that is loaded on first use is what the table says', () => {
  const deferred = [...SHELL_BUILTINS.values()].filter((entry) => 'real' in entry);
  const describe = ({ name, special }) => ({ name, special });
  expect(deferred.length).toBeGreaterThan(40);
  expect(deferred.map(({ real }) => describe(real))).toEqual(deferred.map(describe));
});
