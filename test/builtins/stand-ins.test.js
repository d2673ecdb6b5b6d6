import { MemoryFs, Shell } from '../../dist/index.cjs';
import { limpet, outputOf } from '../support/shells.js';

/** 20 MiB of zeros. */
const BZIP2 = 'QlpoOTFBWSZTWegs7hwAoKDIAMAAAAIACCAAMMwFKaaBIE2EEgTxdyRThQkOgs7hwA==';

test.each([
  'dd if=/dev/zero of=/dev/null bs=100G',
  'xxd /dev/zero >/dev/null',
  'hexdump /dev/zero',
  'strings /dev/zero',
  'base32 /dev/zero >/dev/null',
  'cksum /dev/zero',
  'shasum /dev/zero',
  'iconv -t utf-16 /dev/zero >/dev/null',
  'tar -tif /dev/zero',
  `echo ${BZIP2} | base64 -d | bzcat >/dev/null`,
])('the limit on steps ends %s', async (script) => {
  await expect(new Shell({ fs: new MemoryFs(), limits: { steps: 100 } }).run(script)).rejects.toMatchObject({
    limit: 'steps',
  });
});

test.each([
  'yes | patch',
  'yes name | zip -q z -@',
  'seq 1e9 | tsort',
  'seq 100000 >list; tar -cf a.tar -X list list',
  'seq 100000 >list; zip a.zip list -x@list',
])('the limit on memory ends %s', async (script) => {
  await expect(new Shell({ fs: new MemoryFs(), limits: { memory: 8e6 } }).run(script)).rejects.toMatchObject({
    limit: 'memory',
  });
});

test.each([
  ['zip', 'zip -q d/a.zip - </dev/zero'],
  ['bunzip2', 'bunzip2 -f d/a.bz2'],
])('%s leaves no part of a file where a limit ends it', async (_, script) => {
  const fs = new MemoryFs({ '/d/a': 'old', '/d/a.bz2': Buffer.from(BZIP2, 'base64') });
  await expect(new Shell({ fs, limits: { steps: 100 } }).run(script)).rejects.toMatchObject({ limit: 'steps' });
  expect([fs.list('/d'), fs.readFile('/d/a')]).toEqual([['a', 'a.bz2'], 'old']);
});

test("in auto mode a system's program is preferred to a command that stands in", async () => {
  const script = 'tsort --help | grep -c limpet; PATH=/none; tsort --help | grep -c limpet';
  expect((await limpet(script, { LIMPET_UTILITIES: 'auto' })).stdout).toBe('0\n1\n');
});

test("in builtin mode compressing goes to the host's program, and is an error without one", async () => {
  const script = `mkdir bin; printf '#!/bin/sh\\necho "real $*"\\n' >bin/xz; chmod +x bin/xz
    PATH=$PWD/bin; xz -9 a; PATH=/none; xz a 2>&1`;
  expect((await limpet(script, { LIMPET_UTILITIES: 'builtin' })).stdout).toMatch(
    /^real -9 a\nxz: compressing is not supported/,
  );
});

(outputOf('xz', '--version') ? test : test.skip)(
  'a sandbox that names a real program gets it, in tar too',
  async () => {
    const script = 'xz --help | grep -c limpet; echo data >a; tar -cJf t a && xzcat t | tar -xO';
    const { stdout, stderr } = await new Shell({ fs: new MemoryFs(), programs: ['xz'] }).run(script);
    expect({ stdout, stderr }).toEqual({ stdout: '0\ndata\n', stderr: '' });
  },
);

test.each([
  ['file -z a', 'real -z a\n'],
  ['exec file -z a', 'real -z a\n'],
  ['echo a | xargs file -z', 'real -z a\n'],
  ['file -b a', 'empty\n'],
  ['exec file -b a', 'empty\n'],
  ['file -b a & wait', 'empty\n'],
  ['cat --unheard-of 2>/dev/null || echo refused', 'refused\n'],
])('in builtin mode only a stand-in hands over, and only what it lacks: %s', async (command, expected) => {
  const script = `mkdir bin; printf '#!/bin/sh\\necho "real $*"\\n' | tee bin/cat >bin/file; chmod +x bin/*
    PATH=$PWD/bin; : >a; ${command}`;
  expect((await limpet(script, { LIMPET_UTILITIES: 'builtin' })).stdout).toBe(expected);
});

(outputOf('tsort', '--version') ? describe : describe.skip)('a sandbox whose programs option is a function', () => {
  async function run(script, answer) {
    const asked = [];
    const programs = (name, args) => (asked.push([name, ...args].join(' ')), answer(asked.length));
    const { stdout } = await new Shell({ fs: new MemoryFs(), programs }).run(script);
    return { isReal: stdout.match(/GNU coreutils|limpet/g)?.map((maker) => maker !== 'limpet'), asked };
  }

  test.each(['tsort', '/usr/bin/tsort', 'exec tsort', 'env tsort', 'command -v tsort; tsort'])(
    'is asked once for %s, and gets the stand-in where it refuses',
    async (command) => {
      for (const answer of [true, false])
        expect(await run(`${command} --version`, () => answer)).toEqual({
          isReal: [answer],
          asked: ['tsort --version'],
        });
    },
  );

  test('is asked again each time', async () => {
    const { isReal } = await run('for i in 1 2 3; do tsort --version; done', (count) => count !== 2);
    expect(isReal).toEqual([true, false, true]);
  });

  test('is not asked about the other utilities', async () => {
    expect((await run('echo a | xargs printf %s | cat', () => true)).asked).toEqual([]);
  });
});

test.each(['/usr/bin', '/tools'])("a sandbox's own script in %s is preferred to a stand-in", async (folder) => {
  const fs = new MemoryFs({ [`${folder}/jq`]: 'echo mine' });
  const { stdout } = await new Shell({ fs }).run(`PATH=${folder}; jq -n 1; chmod +x ${folder}/jq; jq -n 1`);
  expect(stdout).toBe('1\nmine\n');
});

test('only Windows has cygpath', async () => {
  expect((await new Shell({ fs: new MemoryFs() }).run('command -v cygpath')).exitCode).toBe(1);
});
