import { defineCommand, MemoryFs, Shell } from '../../dist/index.cjs';

function run(script, ...commands) {
  const fs = new MemoryFs({ '/d/a b.txt': 'one\n', '/d/c.txt': 'two\n' });
  return new Shell({ fs, cwd: '/d', commands }).run(script);
}

const upper = defineCommand('upper', async ({ args, stdin, stdout, readFile }) => {
  for (const input of args.length > 0 ? args.map(readFile) : [stdin]) {
    for await (const line of input.lines()) await stdout.write(`${line.toUpperCase()}\n`);
  }
});

test('a command streams in a pipeline that never ends by itself', async () => {
  expect(await run('yes é | upper | head -n 2; echo ${PIPESTATUS[@]}', upper)).toEqual({
    stdout: 'É\nÉ\n141 141 0\n',
    stderr: '',
    exitCode: 0,
  });
});

test('a command works under xargs, find -exec and env, and in a substitution', async () => {
  const script = `printf '%s\\0' *.txt | xargs -0 upper; find . -name 'c*' -exec upper {} \\;; x=$(env upper c.txt); echo $x`;
  expect((await run(`${script}; type -t upper`, upper)).stdout).toBe('ONE\nTWO\nTWO\nTWO\nfile\n');
});

test('a command sees the folder and the environment, writes files and gives a status', async () => {
  const note = defineCommand('note', async ({ cwd, env, writeFile }) => {
    await writeFile('out', `${cwd} ${env.X}`);
    return 7;
  });
  expect((await run('mkdir s; cd s; X=1 note; echo $?; cat out', note)).stdout).toBe('7\n/d/s 1');
});

test('what a command throws is a message and status 1', async () => {
  expect(await run('upper missing', upper)).toEqual({
    stdout: '',
    stderr: 'upper: missing: No such file or directory\n',
    exitCode: 1,
  });
});

test('a signal ends a command, and aborts its signal', async () => {
  let signal;
  const hang = defineCommand('hang', (context) => new Promise(() => ({ signal } = context)));
  expect((await run('timeout 0.05 hang', hang)).exitCode).toBe(124);
  expect(signal.aborted).toBe(true);
});

test('builtins and paths cannot be defined', () => {
  expect(() => defineCommand('cd', () => {})).toThrow('builtin');
  expect(() => defineCommand('a/b', () => {})).toThrow('no slash');
});

describe('a command can', () => {
  const withCommand = (run, options) => {
    const fs = new MemoryFs({ '/d/b': 'bb', '/d/a': { symlink: 'b' }, '/d/sub/f': '' });
    const commands = [defineCommand('mine', run), defineCommand('other', ({ stdout }) => stdout.write('other\n'))];
    return new Shell({ fs, cwd: '/d', commands, ...options });
  };
  const answer = async (ask, script = 'mine') => {
    const shell = withCommand(async (context) => context.stdout.write(JSON.stringify(await ask(context))));
    return JSON.parse((await shell.run(script)).stdout);
  };

  test('list folders and describe files', async () => {
    const ask = async ({ list, stat }) => [
      await list(),
      await stat('b'),
      (await stat('a')).kind,
      await stat('none'),
      await list('b').catch(({ code, message }) => [code, message]),
    ];
    expect(await answer(ask)).toEqual([
      ['a', 'b', 'sub'],
      { kind: 'file', size: 2, mode: 0o644, modified: expect.any(String) },
      'symlink',
      null,
      ['ENOTDIR', 'b: Not a directory'],
    ]);
  });

  test('run scripts, with arguments, input, a folder and variables', async () => {
    const options = { args: ['a b'], stdin: 'in\n', cwd: 'sub', env: { NEW: 'n', GONE: undefined } };
    const script = 'echo "$1" $PWD $OWN$NEW$GONE$hidden; cat; other; echo bad >&2; exit 3';
    expect(await answer(({ run }) => run(script, options), 'hidden=h; OWN=o GONE=g mine')).toEqual({
      stdout: 'a b /d/sub on\nin\nother\n',
      stderr: 'bad\n',
      exitCode: 3,
    });
    expect(await answer(({ run }) => run(':', { cwd: 'none' }).catch(({ code }) => code))).toBe('ENOENT');
  });

  test('move more data through a script than pipes hold, and run several at once', async () => {
    const stdin = 'x'.repeat(2 ** 20);
    const ask = async ({ run }) =>
      (await Promise.all([run('tee /dev/stderr', { stdin }), run(':', { stdin })])).map(
        ({ stdout, stderr }) => stdout.length + stderr.length,
      );
    expect(await answer(ask)).toEqual([2 ** 21, 0]);
  });

  test.each([
    ['while :; do :; done', 'steps'],
    ['yes', 'valueSize'],
    ['mine', 'jobs'],
  ])("not get round the run's limits with %s", async (script, limit) => {
    const limits = { steps: 50_000, valueSize: 100_000, jobs: 30 };
    const shell = withCommand(({ run }) => run(script).catch(() => {}), { limits });
    await expect(shell.run('mine')).rejects.toMatchObject({ limit });
    expect((await shell.run('other')).stdout).toBe('other\n');
  });
});
