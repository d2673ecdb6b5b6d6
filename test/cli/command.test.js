import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { version } from '../../package.json';
import { LIMPET, limpet, ROOT } from '../support/shells.js';

function run(args, options) {
  const { stdout, stderr, status } = spawnSync(process.execPath, [LIMPET, ...args], {
    encoding: 'utf8',
    cwd: ROOT,
    ...options,
  });
  return { stdout, stderr, status };
}

test('--version and the variables name both limpet and bash', () => {
  expect(run(['--version']).stdout).toBe(`limpet ${version}, compatible with GNU bash, version 5.2.15(1)-release\n`);
  expect(run(['-c', 'echo $0 $LIMPET_VERSION $BASH_VERSION']).stdout).toBe(`limpet ${version} 5.2.15(1)-release\n`);
});

test('--help succeeds, and a wrong option gives the usage', () => {
  expect(run(['--help'])).toMatchObject({ stdout: expect.stringMatching(/^Usage: limpet/), status: 0 });
  expect(run(['-Z'])).toMatchObject({ stderr: expect.stringMatching(/^limpet: -Z: invalid option\nUsage/), status: 2 });
});

test('a syntax error names the place and what was expected', () => {
  expect(run(['-c', 'echo ran\nwhile true; done'])).toEqual({
    stdout: 'ran\n',
    stderr:
      "limpet: -c: line 2: syntax error near unexpected token `done' (expected `do')\nlimpet: -c: line 2: `while true; done'\n",
    status: 2,
  });
});

test("a script arrives through a socket, as Node's own spawn gives it", () => {
  for (const LIMPET_HOST of ['', 'portable']) {
    const options = { input: 'read x\ndata\necho $x | cat\n', env: { ...process.env, LIMPET_HOST } };
    expect(run([], options)).toEqual({ stdout: 'data\n', stderr: '', status: 0 });
  }
});

test('an unknown host is refused', () => {
  expect(run(['-c', ':'], { env: { LIMPET_HOST: 'other' } })).toMatchObject({
    stderr: expect.stringContaining('LIMPET_HOST'),
    status: 2,
  });
});

test('the bundle runs where no package is installed', () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'bundle-'));
  try {
    fs.cpSync(path.dirname(LIMPET), folder, { recursive: true });
    const { stdout } = spawnSync(process.execPath, [path.join(folder, 'limpet.cjs'), '-c', 'echo a | tr a b'], {
      encoding: 'utf8',
    });
    expect(stdout).toBe('b\n');
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
});

test("the README's example counts lines by extension", () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'example-'));
  try {
    for (const [name, text] of Object.entries({ 'a b.txt': '1\n2\n', 'c.txt': '3\n', 'd.md': '4\n' }))
      fs.writeFileSync(path.join(folder, name), text);
    expect(run(['examples/count-lines.sh', folder])).toEqual({
      stdout: 'txt         2 files        3 lines\nmd          1 files        1 lines\n',
      stderr: '',
      status: 0,
    });
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
});

describe('on Linux the process is named as a binary shell would be', () => {
  const onLinux = process.platform === 'linux' ? test : test.skip;
  const nameAfter = async (line, command) => {
    const script = `printf '#!%s\\nread -r name </proc/$$/comm; echo $name\\n' ${line} >job.sh; chmod +x job.sh`;
    return (await limpet(`${script}; /usr/bin/env ${command}`, { LIMPET_NESTED: 'process' })).stdout;
  };
  onLinux('after a script that names it', async () => expect(await nameAfter('"$BASH"', './job.sh')).toBe('job.sh\n'));
  onLinux('after itself behind env', async () =>
    expect(await nameAfter('"/usr/bin/env bash"', './job.sh')).toBe('bash\n'),
  );
});

test("Node leaves a script's --env-file alone after --, and in a shell that limpet starts", () => {
  const script = `"$BASH" -c 'echo $1' _ --env-file=missing & wait; echo $1`;
  const options = { env: { ...process.env, LIMPET_NESTED: 'process' } };
  expect(run(['-c', '--', script, '_', '--env-file=absent'], options)).toEqual({
    stdout: '--env-file=missing\n--env-file=absent\n',
    stderr: '',
    status: 0,
  });
});
