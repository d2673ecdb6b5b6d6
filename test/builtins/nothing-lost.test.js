// Every script here runs on file systems in memory, as a user who is not root.
import { MemoryFs, Shell } from '../../dist/index.cjs';

const BIG = 'x'.repeat(200_000);
const LOCKED = { content: 'secret', mode: 0 };

/** `/far` is another device, with room for less than `BIG`. */
async function run(script, files, farFiles = {}) {
  const [near, far] = [new MemoryFs(files), new MemoryFs(farFiles, { maxSize: 100_000 })];
  return { near, far, ...(await new Shell({ fs: { '/': near, '/far': far } }).run(script)) };
}

describe('mv between devices', () => {
  test('moves a tree with its links, modes and times', async () => {
    const modified = new Date(5000);
    const files = { '/d/e/a': { content: 'data', mode: 0o750, modified }, '/d/l': { symlink: 'e/a' } };
    const { near, far, ...result } = await run('ln d/e/a d/h; mv d far; readlink far/d/l; stat -c %h far/d/h', files);
    expect(result).toEqual({ stdout: 'e/a\n2\n', stderr: '', exitCode: 0 });
    expect([near.exists('/d'), far.readFile('/d/e/a')]).toEqual([false, 'data']);
    expect(far.stat('/d/e/a')).toMatchObject({ mode: 0o750, modified });
  });

  test.each(['mv', 'mv -b'])('%s keeps the source and the old destination when the device is full', async (mv) => {
    const { near, far, stderr, exitCode } = await run(`${mv} a far`, { '/a': BIG }, { '/a': 'old' });
    expect([stderr, exitCode]).toEqual(["mv: error writing 'far/a': No space left on device\n", 1]);
    expect([near.readFile('/a') === BIG, far.list(), far.readFile('/a')]).toEqual([true, ['a'], 'old']);
  });

  test.each([
    ['does not fit', BIG],
    ['cannot be read', LOCKED],
  ])('keeps all of a tree in which one file %s', async (_, entry) => {
    const { near, exitCode } = await run('mv d far', { '/d/a': '1', '/d/b': entry, '/d/c': '3' });
    expect([exitCode, near.list('/d'), near.readFile('/d/a')]).toEqual([1, ['a', 'b', 'c'], '1']);
  });

  test('keeps the source when it is killed', async () => {
    const [near, far] = [new MemoryFs(), new MemoryFs({ '/a': 'old' })];
    const script = `truncate -s 100M a; mv a far &
      until [[ $(stat -c %s far/a 2>/dev/null) -gt 3 ]]; do :; done; kill $!; wait $!; echo $?`;
    const { stdout } = await new Shell({ fs: { '/': near, '/far': far } }).run(script);
    expect([stdout, near.stat('/a').size]).toEqual(['143\n', 100 * 2 ** 20]);
    expect([far.list(), far.stat('/a').size]).toEqual([['a'], 3]);
  });
});

describe.each(['cp', 'cp -a', 'cp -f', 'mv', 'mv -f'])('%s', (command) => {
  test.each(['a a', 'a .', 'a here/a', 'a hard', 'soft a'])('refuses a file onto itself: %s', async (operands) => {
    const files = { '/a': 'data', '/soft': { symlink: 'a' }, '/here': { symlink: '.' } };
    const { near, stderr, exitCode } = await run(`ln a hard; ${command} ${operands}`, files);
    expect([stderr, exitCode, near.readFile('/a')]).toEqual([expect.stringContaining('are the same file'), 1, 'data']);
  });
});

describe.each(['cp -r', 'mv'])('%s', (command) => {
  test.each(['d d', 'd d/e', 'd/ d/e/new', 'd link'])('refuses a folder into itself: %s', async (operands) => {
    const files = { '/d/a': 'data', '/d/e/': '', '/link': { symlink: 'd/e' } };
    const { near, stderr, exitCode } = await run(`${command} ${operands}`, files);
    expect([stderr, exitCode]).toEqual([expect.stringContaining('itself'), 1]);
    expect([near.list('/d'), near.list('/d/e')]).toEqual([['a', 'e'], []]);
  });
});

describe('rm -r', () => {
  const files = { '/keep/e/a': 'data', '/d/in': { symlink: '../keep' }, '/link': { symlink: 'keep' } };

  test.each([
    ['d link', 0],
    ['link/', 1],
    ['link/.', 1],
  ])('follows no symbolic link: %s', async (operands, status) => {
    const { near, exitCode } = await run(`rm -rf ${operands}`, files);
    expect([exitCode, near.exists('/link'), near.readFile('/keep/e/a')]).toEqual([status, status !== 0, 'data']);
  });

  test.each(['/', '//', '/keep/..', '/.', '.', '..', './', '../', '../e/.'])('refuses %s', async (operand) => {
    const { near, stderr, exitCode } = await run(`cd keep/e; rm -rf ${operand}`, files);
    expect([stderr, exitCode]).toEqual([expect.stringMatching(/^rm: (it is dangerous|refusing)/), 1]);
    expect([near.exists('/link'), near.readFile('/keep/e/a')]).toEqual([true, 'data']);
  });
});

describe('one bad operand is reported, and the rest are processed', () => {
  test.each([
    ['cp a locked z out', 1, 'ls out', 'a\nz\n'],
    ['cp -r a shut z out', 1, 'ls out', 'a\nshut\nz\n'],
    ['mv a shut/f z out', 1, 'ls out', 'a\nz\n'],
    ['mv a locked z far', 1, 'ls far locked', 'locked\n\nfar:\na\nz\n'],
    ['rm -r a shut z', 1, 'echo [asz]*', 'shut\n'],
    ['tar -cf t a locked z', 2, 'tar -tf t', 'a\nz\n'],
    ['gzip a locked z', 1, 'echo [alz]*', 'a.gz locked z.gz\n'],
  ])('%s', async (command, status, check, expected) => {
    const files = { '/a': '1', '/locked': LOCKED, '/shut/f': '2', '/z': '3', '/out/': '' };
    const { stdout, stderr } = await run(`chmod 0 shut; ${command}; echo $?; ${check}`, files);
    expect([stdout, stderr]).toEqual([`${status}\n${expected}`, expect.stringMatching(/(locked|shut).*denied/)]);
  });
});

describe('on a full device', () => {
  test.each([
    ['tar -c a | tar -x -C far', 2],
    ['gzip <a >far/a.gz; gunzip -f far/a.gz; status=$?; rm far/a.gz && exit $status', 1],
  ])('the old file stays: %s', async (script, status) => {
    const { far, stderr, exitCode } = await run(script, { '/a': BIG }, { '/a': 'old' });
    expect([stderr, exitCode]).toEqual([expect.stringContaining('No space left'), status]);
    expect([far.list(), far.readFile('/a')]).toEqual([['a'], 'old']);
  });

  test('tar --remove-files removes nothing', async () => {
    const { near, exitCode } = await run('tar --remove-files -cf far/t a b', { '/a': '1', '/b': BIG });
    expect([exitCode, near.exists('/a'), near.exists('/b')]).toEqual([2, true, true]);
  });
});

test('gzip leaves no part of its output when it is killed', async () => {
  const script = 'truncate -s 100M a; gzip a & until [[ -e a.gz ]]; do :; done; kill $!; wait $!; echo $? a*';
  expect(await run(script, {})).toMatchObject({ stdout: '143 a\n' });
});
