// The other side of each exchange is fflate's own zip code, which limpet does not use.
import { unzipSync, zipSync } from 'fflate';
import { MemoryFs, Shell } from '../../dist/index.cjs';

const UNIX = 3;
const entry = (text, mode) => [Buffer.from(text), { os: UNIX, attrs: mode * 0x10000 }];
const file = (text = 'new') => entry(text, 0o100644);
const symlink = (target) => entry(target, 0o120777);

async function run(script, files) {
  const fs = new MemoryFs(files);
  return { fs, ...(await new Shell({ fs }).run(script)) };
}

describe('unzip writes nothing outside its target', () => {
  test.each([
    ['a name with ..', 1, { '../out/a': file(), 'd/../../out/b': file() }],
    ['an absolute name', 1, { '/out/a': file() }],
    ['a name with backslashes from MS-DOS', 1, { '..\\out\\a': Buffer.from('new') }],
    ['a file below a link of the archive', 50, { l: symlink('../out'), 'l/a': file() }],
    ['a link below a link of the archive', 50, { l: symlink('/out'), 'l/a': symlink('x') }],
    ['a file below a link that was there', 50, { 'old/a': file() }],
    ['a file in the place of a link', 0, { alias: file() }],
    ['a folder in the place of a link', 0, { 'old/': entry('', 0o40700) }],
  ])('%s', async (_, status, members) => {
    const look = `find /out -printf '%p %y %m %s %T@\\n'; cat /out/a; ls /`;
    const { stdout } = await run(
      `before=$(${look}); unzip -qo z.zip -d in; echo $?; [[ $(${look}) == "$before" ]] && echo same`,
      {
        '/z.zip': zipSync(members),
        '/out/a': 'old data',
        '/in/old': { symlink: '../out' },
        '/in/alias': { symlink: '../out/a' },
      },
    );
    expect(stdout).toBe(`${status}\nsame\n`);
  });
});

test('unzip gives the right data, or fails and leaves the old file, whichever byte is damaged', async () => {
  const text = 'some text, and some more text\n'.repeat(20);
  const whole = zipSync({ a: file(text) });
  for (let index = 0; index < whole.length; index++) {
    const damaged = whole.map((byte, at) => (at === index ? byte ^ 0x14 : byte));
    const { fs, stderr, exitCode } = await run('unzip -qo z.zip a -d in', { '/z.zip': damaged, '/in/a': 'old' });
    expect([index, fs.list('/in'), fs.readFile('/in/a')]).toEqual([index, ['a'], exitCode > 1 ? 'old' : text]);
    expect(stderr).not.toMatch(/internal error/);
  }
});

test('a link that cannot be made leaves the old file', async () => {
  const { fs, exitCode } = await run('unzip -qo z.zip -d in', {
    '/z.zip': zipSync({ a: symlink('') }),
    '/in/a': 'old',
  });
  expect([exitCode, fs.list('/in'), fs.readFile('/in/a')]).toEqual([50, ['a'], 'old']);
});

test.each(['zip -qr z.zip d', 'zip -qr0 z.zip d', 'zip -qr - d | cat >z.zip'])('fflate reads %s', async (command) => {
  const files = { 'd/empty': '', 'd/é': 'short', 'd/long': 'a line of text\n'.repeat(20_000) };
  const { fs } = await run(command, files);
  const found = Object.entries(unzipSync(fs.readBytes('z.zip'))).map(([name, data]) => [name, `${Buffer.from(data)}`]);
  expect(Object.fromEntries(found)).toEqual({ 'd/': '', ...files });
});

test('zip leaves the old archive whole where the disk fills up', async () => {
  const old = zipSync({ a: file() });
  const fs = new MemoryFs({ '/d/z.zip': old, '/big': 'x'.repeat(600_000) }, { maxSize: 1_000_000 });
  const shell = new Shell({ fs });
  const { exitCode } = await shell.run('zip -q0m d/z.zip big');
  expect([exitCode !== 0, fs.list('/d'), fs.readFile('/big').length]).toEqual([true, ['z.zip'], 600_000]);
  expect(Buffer.from(fs.readBytes('/d/z.zip')).equals(old)).toBe(true);
});
