import fc from 'fast-check';
import { concat } from '../support/scripts.js';
import { expectAgreement, limpet, runs, withBash } from '../support/shells.js';

const TREE = `
mkdir -p t/src/lib/deep t/src/empty t/Docs t/.git
cd t
printf hello >src/a.c; truncate -s 513 src/lib/b.c; truncate -s 3000 src/lib/deep/C.H; touch 'Docs/read me' .git/x top
ln src/a.c Docs/hard; ln -s src/lib lib; ln -s a.c src/link.c; ln -s nowhere Docs/broken; mkfifo src/pipe
chmod 755 src/a.c; chmod 600 top; chmod 1775 Docs
touch -d '36 hours ago' src/a.c src/lib; touch -d '10 days ago' top Docs; touch -d '30 minutes ago' src/lib/b.c
touch -h -d '5 days ago' lib
cd ..
f() { find "$@" 2>/dev/null | sort; return "\${PIPESTATUS[0]}"; }`;

const oneOf = (words) => fc.constantFrom(...words.split(' '));
const number = (words) => concat`${fc.constantFrom('', '+', '-')}${oneOf(words)}`;

const primary = fc.oneof(
  concat`${oneOf('-name -iname -lname')} '${oneOf('*.c * [a-c]* ?ib *e* .* src *.h')}'`,
  concat`${oneOf('-path -ipath')} '${oneOf('*/lib t/src* */docs/* *i*e*')}'`,
  concat`${oneOf('-regex -iregex')} '${oneOf('.*c .*/[a-z]+ t/\\(src\\|lib\\).* .*\\.[ch]')}'`,
  concat`${oneOf('-type -xtype')} ${oneOf('f d l p f,l')}`,
  concat`( -type f -size ${number('0 1 2 5c 1k 3k 1M')} )`.map((text) => text.replace(/[()]/g, '\\$&')),
  concat`-perm ${fc.constantFrom('', '-', '/')}${oneOf('644 755 111 u+w g=rx 1000 o+r')}`,
  concat`${oneOf('-mtime -mmin -links')} ${number('1 2 9 45')}`,
  concat`${oneOf('-newer -samefile')} ${oneOf('t/src/a.c t/top t/lib')}`,
  oneOf('-empty -true -false -executable -prune -prune -print'),
  concat`-printf '${oneOf('%p:%y%Y %f:%d %h:%m %P:%l %H:%M:%n')}\\n'`,
  fc.constant('-exec test -d {} \\;'),
);

const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 4 },
    primary,
    concat`${tie('expression')} ${fc.constantFrom('', '-a', '-o', '-o')} ${tie('expression')}`,
    // GNU's optimiser swaps the sides of a comma, and so changes its value, unless they have actions.
    concat`\\( ${tie('expression')} -printf '' , ${tie('expression')} -printf '' \\)`,
    concat`! ${tie('expression')}`,
    concat`\\( ${tie('expression')} ${fc.constantFrom('', '-o')} ${tie('expression')} \\)`,
  ),
}));

withBash('generated expressions agree with GNU find', () => {
  const start = concat`${fc.constantFrom('', '', '-H', '-L')} ${fc.constantFrom('t', 't/', 't/lib t/Docs', 't/src no')}`;
  const options = fc.constantFrom('', '', '-depth', '-maxdepth 2', '-mindepth 2', '-mindepth 1 -maxdepth 1');
  return expectAgreement(TREE, fc.sample(concat`f ${start} ${options} ${expression}`, runs(120)));
});

const builtIn = (script) => limpet(script, { LIMPET_UTILITIES: 'builtin' });

test('an expression that is refused has truncated no file', async () => {
  const { stdout } = await builtIn('echo kept >out; find . -fprint out -context x; echo $?; cat out');
  expect(stdout).toBe('1\nkept\n');
});

test('long and deeply nested expressions do not overflow the stack', async () => {
  const { stdout, stderr } = await builtIn(`
    touch n9999; find * $(printf -- '-name n%s -o ' {1..20000}) -false
    find * $(printf '( %.0s' {1..20000}) -true $(printf ') %.0s' {1..20000}); echo $?`);
  expect({ stdout, stderr }).toEqual({ stdout: 'n9999\n1\n', stderr: 'find: the expression is nested too deeply\n' });
});

test('xargs waits for its other commands when one aborts it', async () => {
  const { stdout } = await builtIn(
    `printf '%s\\0' 'sleep 0.1; echo late' 'exit 255' | xargs -0 -n1 -P2 sh -c; echo $?`,
  );
  expect(stdout).toBe('late\n124\n');
});
