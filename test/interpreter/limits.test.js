import { limpet } from '../support/shells.js';

const DEEP = 100_000;

test.each([
  ['nested subshells', `${'( '.repeat(DEEP)}:${' )'.repeat(DEEP)}`, 'nesting limit'],
  ['nested parentheses without spaces', `${'('.repeat(DEEP)}1${')'.repeat(DEEP)}`, 'nesting limit'],
  ['parentheses that never close', '('.repeat(DEEP), 'nesting limit'],
  ['nested substitutions', `${'$('.repeat(DEEP)}:${')'.repeat(DEEP)}`, 'nesting limit'],
  ['nested quoted substitutions', `${'"$('.repeat(DEEP)}:${')"'.repeat(DEEP)}`, 'nesting limit'],
  ['nested arithmetic', `echo ${'$(('.repeat(DEEP)}1${'))'.repeat(DEEP)}`, 'nesting limit'],
  ['nested defaults', `echo ${'${x:-'.repeat(DEEP)}${'}'.repeat(DEEP)}`, 'nesting limit'],
  ['nested groups', `${'{ '.repeat(DEEP)}:${'; }'.repeat(DEEP)}`, 'nesting limit'],
  ['nested conditions', `[[ ${'! '.repeat(DEEP)}a ]]`, 'nesting limit'],
  ['nested braces', `echo ${'{a,'.repeat(2000)}${'}'.repeat(2000)}`, 'nesting limit'],
  ['a nested expression in a value', `x='${'('.repeat(DEEP)}1'; echo $((x))`, 'nesting limit'],
  ['a nested regular expression', `x='${'('.repeat(DEEP)}'; [[ a =~ $x ]]`, 'nesting limit'],
  ['a nested test', `test ${'! '.repeat(DEEP)}a`, 'nesting limit'],
  ['endless recursion', 'f() { f; }; f', 'recursion limit'],
  ['endless eval', 'x=\'eval "$x"\'; eval "$x"', 'recursion limit'],
  ['a file that sources itself', '. "$0"', 'recursion limit'],
  ['endless subshells', 'f() { (f) || exit; }; f', 'recursion limit'],
  ['endless substitutions', 'f() { x=$(f) || exit; }; f', 'recursion limit'],
  ['a huge sequence', 'echo {1..9999999999}', 'brace expansion limit'],
  ['a huge product', `echo ${'{a,b}'.repeat(40)}`, 'brace expansion limit'],
  ['a string doubled for ever', 's=x; while :; do s=$s$s; done', 'value size limit'],
  ['a string appended to itself', 's=x; while :; do s+=$s; done', 'value size limit'],
  ['an array doubled for ever', 'a=(x); while :; do a+=("${a[@]}"); done', 'array size limit'],
  ['arguments doubled for ever', 'set -- x; while :; do set -- "$@" "$@"; done', 'field count limit'],
  ['endless output in a substitution', 'x=$(yes)', 'value size limit'],
  ['a huge field width', 'printf %9999999999s x', 'value size limit'],
])('%s: the message names the limit', async (_, script, message) => {
  const { stdout, stderr, status } = await limpet(script);
  expect(stderr.slice(0, 300)).toMatch(new RegExp(`^\\.\\./case\\.sh: line 1: .*${message} exceeded \\(.+\\)\n`));
  expect(stdout).toBe('');
  expect([1, 2]).toContain(status);
});

test('what is long but not deep has no limit', async () => {
  const script = [
    `${'true && '.repeat(20_000)}echo chain`,
    `if false; then :; ${'elif false; then :; '.repeat(20_000)}else echo branches; fi`,
    `echo $((${'1+'.repeat(20_000)}1))`,
    `set -- {1..300000}; echo $#; a=("$@"); echo "\${a[@]}" | wc -w`,
    `${'$('.repeat(90)}${'echo '.repeat(91)}nested${')'.repeat(90)}`,
  ];
  expect(await limpet(script.join('\n'))).toEqual({
    stdout: 'chain\nbranches\n20001\n300000\n300000\nnested\n',
    stderr: '',
    status: 0,
  });
});

test('text from the environment is not run', async () => {
  const environment = {
    PS4: '$(echo ran >&2)+ ',
    BASH_ENV: '$(echo ran >&2)',
    n: 'a[$(echo ran >&2)]',
    'BASH_FUNC_f%%': '() { :; }; echo ran >&2',
  };
  const { stderr, status } = await limpet('set -x; true; set +x; m=$n; echo $((m))', environment);
  expect(stderr).not.toMatch(/^ran/m);
  expect(stderr).toContain('+ true\n');
  expect(status).toBe(1);
});
