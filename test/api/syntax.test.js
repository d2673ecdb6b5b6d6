import { parse, print, ShellSyntaxError, walk } from '../../dist/index.cjs';

test('spans index the script, and the walker reaches nested commands', () => {
  const script = 'é=1; if true; then echo "$(date +%s) ü" $\'\\u00e9\' >f; fi';
  const found = [];
  walk(parse(script), (node, ancestors) => {
    if (node.type === 'SimpleCommand')
      found.push([script.slice(node.start, node.end), ancestors.some(({ type }) => type === 'If')]);
    if (node.type === 'Quoted') found.push(node.value);
  });
  expect(found).toEqual([
    ['é=1', false],
    ['true', true],
    ['echo "$(date +%s) ü" $\'\\u00e9\' >f', true],
    ['date +%s', true],
    'é',
  ]);
});

test('the walker skips what a visitor declines', () => {
  const types = [];
  walk(parse('a $(b)'), ({ type }) => types.push(type) && type !== 'SimpleCommand');
  expect(types).toEqual(['List', 'SimpleCommand']);
});

test('the printer gives a script', () => {
  expect(print(parse('for x in é  b;do echo   $x;done'))).toBe('for x in é b;\ndo\n    echo $x;\ndone');
});

test('a syntax error has a type of its own', () => {
  expect(() => parse('echo (')).toThrow(ShellSyntaxError);
});
