import { inApp } from '../support/app.js';
import { HOSTS } from '../support/shells.js';

describe.each(HOSTS)('Shell on the %s host', (host) => {
  const app = (main, files) => inApp(main, { host, files });

  test('takes arguments, input and an environment, and keeps its state', async () => {
    const results = await app(
      async ({ Shell }) => {
        const shell = new Shell({ cwd: 'sub', env: { GIVEN: 'é', SECRET: undefined } });
        return [
          await shell.run('wc -l "$1"; /bin/cat; x=5; f() { echo "$x $GIVEN ${SECRET-none} $#"; }; cd ..', {
            args: ['a b.txt'],
            stdin: 'text',
          }),
          await shell.run('f; /bin/ls; echo oops >&2; exit 3'),
          await shell.run('f\nif'),
          shell.cwd === process.cwd(),
        ];
      },
      { 'sub/a b.txt': '1\n2\n' },
    );
    expect(results).toEqual([
      { stdout: '2 a b.txt\ntext', stderr: '', exitCode: 0 },
      { stdout: '5 é none 0\nsub\n', stderr: 'oops\n', exitCode: 3 },
      { stdout: '5 é none 0\n', stderr: expect.stringContaining('syntax error'), exitCode: 2 },
      true,
    ]);
  });

  test('passes bytes and streams through, and gives output as it is produced', async () => {
    const result = await app(async ({ Shell }) => {
      const shell = new Shell();
      const { stdoutBytes } = await shell.run('/bin/cat', { stdin: Uint8Array.of(0, 255, 10) });
      // The second line is sent only once the first has come back.
      let release;
      const echoed = new Promise((resolve) => (release = resolve));
      async function* stdin() {
        yield 'first\n';
        yield (await echoed).toUpperCase();
      }
      const { stdout } = await shell.run('while read -r x; do echo "$x!"; done', { stdin: stdin(), onStdout: release });
      let size = 0;
      const onStdout = (_, bytes) => (size += bytes.length);
      const large = await shell.run('/usr/bin/head -c 3000000 /dev/zero', { onStdout, collect: false });
      return [[...stdoutBytes], stdout, size, large.stdout];
    });
    expect(result).toEqual([[0, 255, 10], 'first!\nFIRST!!\n', 3_000_000, '']);
  });

  test('inherits the standard streams', async () => {
    const result = await app(async ({ Shell }) => {
      const { stdout } = await new Shell().run('printf [; /bin/echo 1,', { inherit: true });
      process.on('exit', () => console.log(']'));
      return stdout;
    });
    expect(result).toEqual([1, '']);
  });

  test('abort and timeout stop loops, and end programs with their descendants', async () => {
    const result = await app(async ({ Shell, RunError, failure, fs }) => {
      const shell = new Shell();
      const loop = await shell.run('echo so far; while :; do :; done', { timeout: 200 }).catch((error) => error);
      const controller = new AbortController();
      const script = `/bin/sh -c 'trap "" TERM; (sleep 40 & echo $!); sleep 40'`;
      const aborted = await failure(
        shell.run(script, { signal: controller.signal, onStdout: () => controller.abort() }),
      );
      const isGone = () => {
        try {
          return /\) Z/.test(fs.readFileSync(`/proc/${aborted.stdout.trim()}/stat`, 'utf8'));
        } catch {
          return true;
        }
      };
      while (!isGone()) await new Promise((resolve) => setTimeout(resolve, 20));
      const early = await failure(shell.run('echo never', { signal: AbortSignal.abort() }));
      const later = await shell.run('echo alive');
      return [loop instanceof RunError, loop.reason, loop.stdout, aborted.reason, early.stdout, later.stdout];
    });
    expect(result).toEqual([true, 'timeout', 'so far\n', 'abort', '', 'alive\n']);
  });

  test('never exits, signals or changes the app, and leaves nothing open', async () => {
    const result = await app(async ({ Shell, fs }) => {
      const state = () => [process.cwd(), { ...process.env }, process.umask(), fs.readdirSync('/dev/fd').length];
      const scripts = [
        'cd /; umask 077; export LEAK=1; /bin/true; exit 4',
        'exec /bin/sh -c "exit 5"',
        'kill $$',
        'kill -9 0',
        `kill ${process.pid}`,
        'exec 3</etc/passwd 4> >(/bin/cat) >&- 2>&-',
      ];
      const runAll = async () => {
        const statuses = [];
        for (const script of scripts) statuses.push((await new Shell().run(script)).exitCode);
        return statuses;
      };
      // Node opens some descriptors for good on the first use of signals and children.
      await runAll();
      const before = state();
      return { statuses: await runAll(), before, after: state() };
    });
    expect(result.statuses).toEqual([4, 5, 143, 137, 1, 0]);
    expect(result.after).toEqual(result.before);
  });

  test('200 shells run at once', async () => {
    const outputs = await app(async ({ Shell }) => {
      const script = 'mkdir $N; cd $N; x=$N; sleep 0.05; ((N % 20)) || /bin/true; echo $x >f; echo "$(<f) ${PWD##*/}"';
      const runs = Array.from({ length: 200 }, (_, n) => new Shell({ env: { N: String(n) } }).run(script));
      return (await Promise.all(runs)).map(({ stdout }) => stdout);
    });
    expect(outputs).toEqual(Array.from({ length: 200 }, (_, n) => `${n} ${n}\n`));
  });

  test('a busy loop and a large sort let timers run', async () => {
    const result = await app(async ({ Shell, defineCommand }) => {
      let ticks = 0;
      const timer = setInterval(() => ticks++, 1);
      const shell = new Shell({ commands: [defineCommand('ticks', ({ stdout }) => stdout.write(`${ticks} `))] });
      const { stdout } = await shell.run(
        'seq 400000 >f; ticks; sort -r f -o f; ticks; for ((i=0;i<900000;i++)) { :; }; ticks',
      );
      clearInterval(timer);
      return stdout.split(' ').map(Number);
    });
    expect(Math.min(result[1] - result[0], result[2] - result[1])).toBeGreaterThan(3);
  });

  test('runs take turns', async () => {
    const outputs = await app(async ({ Shell }) => {
      const shell = new Shell();
      const runs = [shell.run('sleep 0.1; x=1'), shell.run('echo $x; x=2'), shell.run('echo $x')];
      return (await Promise.all(runs)).map(({ stdout }) => stdout);
    });
    expect(outputs).toEqual(['', '1\n', '2\n']);
  });
});

test('bad options are refused with a clear error', async () => {
  const messages = await inApp(async ({ Shell, failure }) => {
    const attempts = [
      () => new Shell({ cwd: 'missing' }),
      () => new Shell({ env: { A: 1 } }),
      () => new Shell({ limits: { speed: 1 } }),
      () => new Shell({ programs: ['git'] }),
      () => new Shell({ fs: '/tmp' }),
      () => new Shell().run(5),
      () => new Shell().run(':', { args: ['a\0b'] }),
      () => new Shell().run(':', { timeout: -1 }),
    ];
    return Promise.all(attempts.map(async (attempt) => (await failure((async () => attempt())())).message));
  });
  expect(messages).toEqual([
    expect.stringMatching(/^cwd .*missing: No such file or directory$/),
    'env.A must be a string',
    'there is no limit named speed',
    'programs is for a sandbox: give fs too',
    expect.stringMatching(/^fs must be a MemoryFs/),
    'the script must be a string or a Uint8Array',
    'each of args cannot hold a NUL character',
    'timeout must be a number that is not negative',
  ]);
});
