import { MemoryFs, Shell } from '../../dist/index.cjs';

const creation = (name) => `--- /dev/null\n+++ ${name}\n@@ -0,0 +1 @@\n+new\n`;
const change = (name) => `--- ${name}\n+++ ${name}\n@@ -1 +1 @@\n-old\n+new\n`;
const link = (name, target) =>
  `diff --git ${name} ${name}\nnew file mode 120000\n--- /dev/null\n+++ ${name}\n@@ -0,0 +1 @@\n+${target}\n\\ No newline at end of file\n`;
const rename = (from, to) => `diff --git ${from} ${to}\nrename from ${from}\nrename to ${to}\n`;

describe('patch changes nothing outside its folder', () => {
  test.each([
    ['a name with ..', change('../out/a')],
    ['an absolute name', change('/out/a')],
    ['a new file with ..', creation('d/../../out/b')],
    ['a file below a link that was there', change('old/a') + creation('old/d/b')],
    ['a file that is a link', change('alias')],
    ['a file below a link of the patch', link('l', '../out') + change('l/a')],
    ['a rename to the outside', rename('mine', 'old/b')],
    ['a rename from the outside', rename('old/a', 'b')],
    ['rejects in the place of a link', change('mine')],
  ])('%s', async (_, diff) => {
    const fs = new MemoryFs({
      '/p': diff,
      '/out/a': 'old\n',
      '/in/mine': 'mine\n',
      '/in/old': { symlink: '../out' },
      '/in/alias': { symlink: '../out/a' },
      '/in/mine.rej': { symlink: '../out/a' },
    });
    const { exitCode } = await new Shell({ fs }).run('patch -f -p0 -d in <p');
    expect([exitCode, fs.list('/out'), fs.readFile('/out/a')]).toEqual([1, ['a'], 'old\n']);
  });
});

test('a hunk that is cut short leaves the file whole, though the one before it fits', async () => {
  const fs = new MemoryFs({ '/p': `${change('a')}@@ -2,9 +2,7 @@\n-two\n`, '/in/a': 'old\ntwo\n' });
  const { exitCode } = await new Shell({ fs }).run('patch -d in <p');
  expect([exitCode, fs.list('/in'), fs.readFile('/in/a')]).toEqual([2, ['a'], 'old\ntwo\n']);
});

test('a full disk leaves the file whole', async () => {
  const text = `old\n${'more\n'.repeat(120_000)}`;
  const fs = new MemoryFs({ '/p': change('a'), '/in/a': text }, { maxSize: 1_000_000 });
  const { exitCode } = await new Shell({ fs }).run('patch -d in <p');
  expect([exitCode, fs.list('/in'), fs.readFile('/in/a') === text]).toEqual([2, ['a'], true]);
});
