import { $, MemoryFs, Shell } from '../../dist/index.cjs';
import { inApp } from '../support/app.js';
import { HOSTS } from '../support/shells.js';

const box = (options) => new Shell({ fs: new MemoryFs(), ...options });
const failure = (promise) => promise.catch((error) => error);

async function collect(lines) {
  const all = [];
  for await (const line of lines) all.push(line);
  return all;
}

describe('a result', () => {
  test('is a value, trimmed as $( ) trims, and one word', async () => {
    const { $ } = box();
    const [spaced, binary] = [await $`printf ' a  *\n\n'`, await $`printf '\377\0x\n'`];
    expect(await $`printf '<%s>' dist/${spaced} ${[spaced, 'b']}`.text()).toBe('<dist/ a  *>< a  *><b>');
    expect([...(await $`printf %s ${binary}`.bytes())]).toEqual([255, 120]);
    expect(await $`echo $((${await $`echo 6`} * 7))`.text()).toBe('42\n');
  });

  test('is its output as a string, and plain data otherwise', async () => {
    const result = await box().run('echo hi');
    expect([String(result), JSON.stringify(result)]).toEqual(['hi\n', '{"stdout":"hi\\n","stderr":"","exitCode":0}']);
  });

  test('must have been awaited', async () => {
    const { $ } = box();
    await expect($`echo ${$`true`}`).rejects.toThrow('value 1 of the template is a promise: await it');
  });
});

describe('an error of $', () => {
  const secret = 'hunter2\nmore';

  test.each([
    [($) => $`true ${secret}; false "x${secret}" ${[1, 2]}; echo no`, 1, 'false "x${…}" ${…}'],
    [($) => $`true\nfalse ${secret} | cat\ntrue`, 2, 'false ${…} | cat'],
    [($) => $`f() {\n  [ "$1" = ${secret} ]\n}\nf x`, 2, '[ "$1" = ${…} ]'],
    [($) => $`cat >/dev/null <<'E'\n${secret}\nE\n(( ${0} ))`, 4, '(( ${…} ))'],
    [($) => $`false ${secret} || true; trap 'echo bye' EXIT; false ${secret}`, 1, 'false ${…}'],
    [($) => $`true\nearlier ${secret}`, 2, 'earlier ${…}'],
  ])('names the command and its line: %s', async (start, line, command) => {
    const shell = box({ strict: true });
    await shell.run('earlier() { return 1; }');
    const error = await failure(start(shell.$));
    expect(error).toMatchObject({
      line,
      command,
      message: `the command failed with status 1 at line ${line}: ${command}`,
    });
  });

  test('keeps a value out of its message where the command repeats it', async () => {
    const error = await failure(box().$`cat ${'hunter2'}`);
    expect(error.message).toBe(
      'the command failed with status 1 at line 1: cat ${…}\ncat: ${…}: No such file or directory',
    );
    expect(error.stderr).toBe('cat: hunter2: No such file or directory\n');
    expect(error.stack).not.toContain('hunter2');
  });

  test("has the app's own line on top of its stack", async () => {
    const error = await failure(box().$`false`);
    expect(/^ +at .*/m.exec(error.stack)[0]).toContain('running.test.js');
  });

  test('names what was running when it was stopped', async () => {
    const controller = new AbortController();
    const stopping = { signal: controller.signal, onStdout: () => controller.abort('why') };
    expect(await failure(box().$(stopping)`echo go\nsleep ${100}`)).toMatchObject({
      message: 'the run was aborted at line 2: sleep ${…}',
      reason: 'abort',
      cause: 'why',
      stdout: 'go\n',
    });
  });

  test('blames no command for a syntax error', async () => {
    expect((await failure(box().$`true\nif`)).message).toMatch(/^the command failed with status 2\n.*syntax error/);
  });
});

describe('a loop over a command', () => {
  test('gets every line, whatever the chunks, and then the failure', async () => {
    const { $ } = box();
    const pieces = $`printf 'a\n\n\303'; sleep 0.01; printf '\251\nlast'`;
    expect(await collect(pieces)).toEqual(['a', '', 'é', 'last']);
    expect((await pieces).stdout).toBe('a\n\né\nlast');
    const seen = [];
    const loop = async () => {
      for await (const line of $`echo 1; exit 3`) seen.push(line);
    };
    expect([(await failure(loop())).exitCode, seen]).toEqual([3, ['1']]);
    expect(await collect($`echo 1; exit 3`.nothrow())).toEqual(['1']);
  });

  test('may start after the command has ended', async () => {
    const command = box().$`seq 2`;
    await command;
    expect(await collect(command)).toEqual(['1', '2']);
    await expect(collect(command)).rejects.toThrow('one loop only');
  });

  test('holds the command back, and ends it by leaving', async () => {
    const fs = new MemoryFs();
    const shell = new Shell({ fs, limits: { output: 2 ** 20 } });
    for await (const line of shell.$`trap 'echo ended >/note' EXIT; yes`) {
      await new Promise((resolve) => setTimeout(resolve, 100));
      if (line === 'y') break;
    }
    expect(fs.readFile('/note')).toBe('ended\n');
  });

  test.each([2, 100_000])('can run commands in the same shell, after %i lines', async (count) => {
    const shell = box();
    const seen = [];
    for await (const line of shell.$`seq ${count}`)
      if (line === '1' || line === String(count)) seen.push(await shell.$`echo -${line}`.text());
    expect(seen).toEqual(['-1\n', `-${count}\n`]);
  });

  test('keeps only the end of a long output', async () => {
    const command = box().$`yes $(printf %0999d 0) | head -n 5000`;
    expect(await collect(command)).toHaveLength(5000);
    expect((await command).stdout.length).toBeLessThan(2.1 * 2 ** 20);
  });

  test('gets the error of a command that could not start', async () => {
    await expect(collect($`eval ${'x'}`)).rejects.toThrow('would be read as code');
  });
});

describe('kill', () => {
  test('ends a command that is running or waiting, even one that ignores SIGTERM', async () => {
    const { $ } = box();
    let first;
    const isStubborn = new Promise((onStdout) => (first = $({ onStdout })`trap '' TERM; echo; sleep 100`.nothrow()));
    const second = $`echo never`;
    await isStubborn;
    second.kill();
    expect(await failure(second)).toMatchObject({ reason: 'status', exitCode: 143, stdout: '' });
    first.kill();
    expect((await first).exitCode).toBe(137);
    expect(await $`echo again`.text()).toBe('again\n');
  });

  test('sends a given signal, which the script may survive', async () => {
    const onStdout = (text) => text === 'ready\n' && command.kill('SIGUSR1');
    const command = box().$({ onStdout })`trap 'got=1' USR1; echo ready; until [ "$got" ]; do :; done; echo on`;
    expect(await command.text()).toBe('ready\non\n');
    expect(() => command.kill('NOPE')).toThrow('there is no signal NOPE');
  });
});

test.each(HOSTS)('leaving a loop and kill() end real programs, on the %s host', async (host) => {
  const main = async ({ $ }) => {
    const isAlive = async (pid) => (await $`kill -0 ${pid}`.nothrow()).exitCode === 0;
    let pid;
    for await (pid of $`/bin/sh -c 'echo $$; exec sleep 100'`) break;
    let command;
    const other = await new Promise((onStdout) => (command = $({ onStdout })`/bin/sh -c 'echo $$; exec sleep 100'`));
    command.kill();
    return [await isAlive(pid), (await command.nothrow()).exitCode, await isAlive(other.trim())];
  };
  expect(await inApp(main, { host })).toEqual([false, 143, false]);
});
