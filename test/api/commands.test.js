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
