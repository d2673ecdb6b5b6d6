import { limpet } from '../support/shells.js';

const run = async (LIMPET_UTILITIES, script) => (await limpet(script, { LIMPET_UTILITIES })).stdout;

/** Prints which `yes` answers to --help. Only the built-in one has no line about options. */
const WHICH =
  'which_one() { case $("$@" --help) in mine) echo mine;; *OPTION*) echo host;; Usage*) echo builtin;; esac; }';
const OWN = `/bin/mkdir own; printf '#!/bin/sh\\necho mine\\n' >own/yes; /bin/chmod +x own/yes; PATH=$PWD/own:$PATH`;

test.each([
  ['auto', 'builtin host mine mine builtin'],
  ['builtin', 'builtin host builtin builtin builtin'],
  ['host', 'host host mine mine'],
])('%s mode chooses between the built-in utility, the host and a stand-in', async (mode, expected) => {
  const script = `${WHICH}; which_one yes; which_one /usr/bin/yes; (${OWN}; which_one yes; which_one env yes); PATH=/none; which_one yes`;
  expect((await run(mode, script)).trim().split('\n').join(' ')).toBe(expected);
});

test('a missing option goes to the host in auto mode, and is an error that names it in builtin mode', async () => {
  const script = 'echo kept | env --block-signal=USR1 cat 2>&1; echo $?';
  expect(await run('auto', script)).toBe('kept\n0\n');
  expect(await run('builtin', script)).toBe("env: unrecognized or unsupported option '--block-signal'\n125\n");
});

test('a system path that does not exist is the built-in utility, which looks like a file', async () => {
  const script = 'PATH=/none; type -t yes; command -v yes; [ -e /usr/sbin/printenv ] || X=1 /usr/sbin/printenv X';
  expect(await run('builtin', script)).toBe('file\n/usr/bin/yes\n1\n');
});

test('in auto mode a background utility is a real process', async () => {
  expect(await run('auto', 'sleep 20 & /bin/sh -c "kill $!"; wait $!; echo $?')).toBe('143\n');
});

test('sh is limpet only where the host has none, or in builtin mode', async () => {
  const probe = `sh -c 'echo "\${LIMPET_VERSION:+limpet}."'`;
  expect([await run('auto', probe), await run('auto', `PATH=/none; ${probe}`), await run('builtin', probe)]).toEqual([
    '.\n',
    'limpet.\n',
    'limpet.\n',
  ]);
});

test('options may follow operands, and long ones may be shortened', async () => {
  expect(
    await run(
      'builtin',
      'uname --kernel-n | /bin/cat >a; uname -s >b; /usr/bin/cmp a b && uname --kernel 2>&1; OMP_NUM_THREADS=5 nproc --ig 2',
    ),
  ).toMatch(/^uname: option '--kernel' is ambiguous.*\nTry 'uname --help' for more information.\n3\n$/);
});
