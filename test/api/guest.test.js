import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { inApp, withFolder } from '../support/app.js';
import { HOSTS, ROOT } from '../support/shells.js';

const PACKAGE = `${ROOT}/dist/index.cjs`;

/** Runs an app whose standard input is a socket that stays open and silent, and gives how the app ended. */
function endOf(source, host) {
  return withFolder({}, async (cwd) => {
    const env = { ...process.env, LIMPET_HOST: host };
    const program = `const { Shell } = require(${JSON.stringify(PACKAGE)}), fs = require('node:fs'); ${source}`;
    const app = spawn(process.execPath, ['-e', program], { cwd, env, detached: true, timeout: 40_000, killSignal: 9 });
    const [status, signal] = await once(app, 'exit');
    try {
      process.kill(-app.pid, 'SIGKILL');
    } catch {
      // It has left no program behind.
    }
    return status ?? signal;
  });
}

describe.each(HOSTS)('an app with the %s host', (host) => {
  test.concurrent.each([
    ['a program', ': >up; /bin/sleep 50', 'process.exit(7)', 7],
    ['a program', ': >up; x=$(/bin/sleep 50)', 'throw new Error("from the app")', 1],
    ['the writer of a named pipe', 'mkfifo p; : >up; read x <p', 'process.exit(7)', 7],
    ['the reader of a named pipe', 'mkfifo p; : >up; echo x >p', 'process.exit(7)', 7],
    ['its own input', ': >up; read x', 'process.exit(7)', 7],
  ])('ends while the shell waits for %s: %s', async (_, script, ending, status) => {
    const source = `
      new Shell().run(${JSON.stringify(script)}, { inherit: true });
      setInterval(() => fs.existsSync('up') && setTimeout(() => { ${ending}; }, 100), 20);`;
    expect(await endOf(source, host)).toBe(status);
  });

  test('keeps its thread pool while many opens of named pipes wait', async () => {
    const main = async ({ Shell, fs }) => {
      const run = new Shell().run(`
        mkfifo go r{1..6} w{1..6}
        for n in {1..6}; do { read -r x <r$n; echo $x >>got; } & echo $n >w$n & done
        sleep 0.2; : >up; read <go
        for n in {1..6}; do read -r x <w$n; echo $x >r$n; done; wait; sort got | tr -d '\\n'`);
      while (!fs.existsSync('up')) await new Promise((resolve) => setTimeout(resolve, 20));
      await fs.promises.writeFile('go', '\n');
      return (await run).stdout;
    };
    expect(await inApp(main, { host })).toBe('123456');
  });
});

test('real programs run inside jest itself', async () => {
  const { Shell } = require(PACKAGE);
  const script = '/bin/true; echo $?; /bin/sleep 0.1 & wait $!; /bin/echo a | /bin/cat; /bin/sh -c "exit 3"';
  expect(await new Shell().run(script, { timeout: 40_000 })).toMatchObject({ stdout: '0\na\n', exitCode: 3 });
});
