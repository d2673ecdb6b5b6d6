import { MemoryFs, Shell } from '../../dist/index.cjs';

/** Some 590 kB of numbers out of order. Each occurs once, since the step shares no factor with the count. */
const COUNT = 100_000;
const NUMBERS = Array.from({ length: COUNT }, (_, index) => (index * 7919) % COUNT);
const textOf = (lines) => `${lines.join('\n')}\n`;
const [ORIGINAL, SORTED] = [textOf(NUMBERS), textOf(NUMBERS.toSorted((a, b) => a - b))];

/** `/work` holds the file `f`, and `/tmp` is another device. */
async function run(script, { workSize, temporarySize, mode } = {}) {
  const work = new MemoryFs({ '/f': { content: ORIGINAL, mode } }, { maxSize: workSize });
  const temporary = new MemoryFs({}, { maxSize: temporarySize });
  const shell = new Shell({ fs: { '/': new MemoryFs(), '/work': work, '/tmp': temporary }, cwd: '/work' });
  return { work, temporary, ...(await shell.run(script)) };
}

describe('sort -o leaves the original whole, and no draft', () => {
  const FULL = /^sort: .*No space left on device\n$/;

  test.each([
    ['its device fills up', 'sort -o f f', { workSize: 900_000 }, FULL],
    ['its device fills up in a merge', 'sort -m -o f f f', { workSize: 900_000 }, FULL],
    ['the temporary device fills up', 'sort -S 100K -o f f', { temporarySize: 300_000 }, FULL],
    ['a later input cannot be read', 'sort -S 100K -o f f /tmp', {}, /^sort: .*Is a directory\n$/],
    ['it may not be written', 'sort -o f f', { mode: 0o444 }, /^sort: .*Permission denied\n$/],
  ])('when %s', async (_, script, setting, message) => {
    const { work, temporary, stderr, exitCode } = await run(script, setting);
    expect([stderr, exitCode]).toEqual([expect.stringMatching(message), 2]);
    expect([work.readFile('/f') === ORIGINAL, work.list(), temporary.list()]).toEqual([true, ['f'], []]);
  });

  test('when it has two names, and the result does not fit on its device', async () => {
    const { work, stderr, exitCode } = await run('ln f g; sort -o f f f', { workSize: 900_000 });
    expect([stderr, exitCode]).toEqual([expect.stringMatching(FULL), 2]);
    expect([work.readFile('/f') === ORIGINAL, work.list()]).toEqual([true, ['f', 'g']]);
  });

  test('when it is killed with a part of the result written', async () => {
    const { work, stdout } = await run(`sort -m -o f f <(yes) &
      until [[ -s $(echo sort*) ]]; do :; done; kill $!; wait $!; echo $?`);
    expect([stdout, work.readFile('/f') === ORIGINAL, work.list()]).toEqual(['143\n', true, ['f']]);
  });
});

test('sort -o writes a longer result through each name of a file', async () => {
  const { work, exitCode } = await run('ln f g; echo -1 | sort -n -o f f -');
  expect([exitCode, work.readFile('/g') === `-1\n${SORTED}`]).toEqual([0, true]);
});

describe('sort and its memory budget', () => {
  test('within it, needs no temporary space', async () => {
    const { stdout, exitCode } = await run('sort -n f', { temporarySize: 1000 });
    expect([exitCode, stdout === SORTED]).toEqual([0, true]);
  });

  test.each([
    ['one given by -S', 'sort -n -S 100K f'],
    ['the default', 'sort $(yes f | head -n 30)'],
  ])('past %s, needs temporary space, and prints nothing without it', async (_, script) => {
    const { stdout, stderr, exitCode } = await run(script, { temporarySize: 1000 });
    expect([stdout, stderr, exitCode]).toEqual(['', expect.stringContaining('No space left on device'), 2]);
  });

  test.each(['', '--batch-size=2'])('past it, gives the same order and leaves no file: %s', async (option) => {
    const { temporary, stdout, exitCode } = await run(`sort -n -S 100K ${option} f`);
    expect([exitCode, stdout === SORTED, temporary.list()]).toEqual([0, true, []]);
  });
});
