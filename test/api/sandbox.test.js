import { MemoryFs, Shell } from '../../dist/index.cjs';
import { inApp } from '../support/app.js';
import { HOSTS } from '../support/shells.js';

describe('MemoryFs', () => {
  test('has symbolic links, modes and times, for scripts and for the app', async () => {
    const fs = new MemoryFs({
      '/d/run.sh': { content: '#!/bin/sh\necho ran', mode: 0o755, modified: new Date('2020-01-02T03:04:05Z') },
      '/d/link': { symlink: 'run.sh' },
      '/d/locked': { content: 'x', mode: 0 },
      '/d/empty/': '',
    });
    const script = `./link; stat -c '%a %y' run.sh; readlink link; cat locked; printf '\\377' >empty/new; chmod 600 empty/new`;
    expect(await new Shell({ fs, cwd: '/d' }).run(script)).toEqual({
      stdout: 'ran\n755 2020-01-02 03:04:05.000000000 +0000\nrun.sh\n',
      stderr: 'cat: locked: Permission denied\n',
      exitCode: 0,
    });
    expect([fs.list('/d/empty'), [...fs.readBytes('/d/empty/new')], fs.stat('/d/empty/new').mode]).toEqual([
      ['new'],
      [255],
      0o600,
    ]);
    expect(() => fs.readFile('/none')).toThrow('/none: No such file or directory');
  });

  test('has a size cap, and gets the space of removed files back', async () => {
    const shell = new Shell({ fs: new MemoryFs({}, { maxSize: 100_000 }) });
    expect(await shell.run('yes >a')).toMatchObject({ stderr: expect.stringContaining('No space left'), exitCode: 1 });
    expect(await shell.run('rm a; head -c 90000 /dev/zero >b; wc -c <b')).toMatchObject({ stdout: '90000\n' });
    expect((await shell.run('for ((;;i++)); do : >$i || break; done; echo $((i < 100))')).stdout).toBe('1\n');
  });
});

test.each([
  ['time', { time: 50 }, 'sleep 20'],
  ['steps', { steps: 1000 }, 'trap "" TERM; while :; do :; done'],
  ['steps', { steps: 1000 }, 'yes >/dev/null'],
  ['steps', { steps: 1000 }, "awk 'BEGIN { while (1); }'"],
  ['steps', { steps: 1000 }, "echo | sed ':a;ba'"],
  ['output', {}, 'yes'],
  ['valueSize', {}, 'x=a; while :; do x+=$x; done'],
  ['valueSize', {}, 'x=$(yes)'],
  ['valueSize', {}, 'echo {1..9999999}'],
  ['jobs', {}, 'while :; do sleep 20 & done'],
  ['jobs', {}, 'f() { f | f & }; f; sleep 20'],
  ['depth', {}, 'f() { f; }; f'],
])('the limit on %s (%j) stops %s', async (limit, limits, script) => {
  const shell = new Shell({ fs: new MemoryFs(), limits });
  const error = await shell.run(`echo start; ${script}`).catch((thrown) => thrown);
  expect([error.name, error.reason, error.limit, error.stdout.slice(0, 6)]).toEqual([
    'RunError',
    'limit',
    limit,
    'start\n',
  ]);
  expect((await shell.run('echo again')).stdout).toBe('again\n');
});

describe.each(HOSTS)('with real folders on the %s host', (host) => {
  const files = { 'in/a': 'a\n', 'in/b': 'b\n', 'in/same': 'same\n', 'in/d/e': 'e\n', 'outside/key': 'hidden\n' };
  const app = (main) => inApp(main, { host, files });

  test('an overlay lists its changes and leaves the disk alone', async () => {
    const result = await app(async ({ Shell, OverlayFs, fs }) => {
      const overlay = new OverlayFs('in');
      const script = 'echo more >>a; mv b c; rm -r d; echo n >new; sed -i s/x/y/ same; : >t; rm t; cat a c';
      const { stdout } = await new Shell({ fs: overlay }).run(script);
      return [
        stdout,
        overlay.changes(),
        fs.readdirSync('in', { recursive: true }).sort(),
        fs.readFileSync('in/a', 'utf8'),
      ];
    });
    expect(result).toEqual([
      'a\nmore\nb\n',
      [
        { type: 'changed', path: '/a' },
        { type: 'renamed', path: '/c', from: '/b' },
        { type: 'deleted', path: '/d/e' },
        { type: 'deleted', path: '/d' },
        { type: 'created', path: '/new' },
      ],
      ['a', 'b', 'd', 'd/e', 'same'],
      'a\n',
    ]);
  });

  test('mounts can be real, and read-only', async () => {
    const result = await app(async ({ Shell, RealFs, fs }) => {
      const mounts = { '/src': new RealFs('in', { readOnly: true }), '/mnt/out': new RealFs('outside') };
      const script = 'cp /src/a /tmp/x; mv /tmp/x /mnt/out/; rm /src/a; echo >/src/b; chmod 0 /src/b; ls / /mnt';
      const { stdout, stderr } = await new Shell({ fs: mounts }).run(script);
      return [stdout, stderr.match(/Read-only file system/g).length, fs.readFileSync('outside/x', 'utf8')];
    });
    expect(result).toEqual(['/:\ndev\nmnt\nsrc\ntmp\n\n/mnt:\nout\n', 3, 'a\n']);
  });

  test('no path, link, device, variable or signal reaches the host', async () => {
    const result = await app(async ({ Shell, RealFs, OverlayFs, fs }) => {
      const outside = `${process.cwd()}/outside`;
      fs.symlinkSync(outside, 'in/absolute');
      fs.symlinkSync('../outside', 'in/relative');
      const script = `
        ln -s "$1" mine; ln -s ../../outside d/up
        for folder in ../outside /../outside "$1" absolute relative mine d/up /proc/self/cwd/outside "/proc/$2/root$1"; do
          cat "$folder/key" "$folder"/*; echo x >"$folder/new"; cp a "$folder/key"; rm -f "$folder/key"; (cd "$folder" && ls)
        done
        cat /proc/self/environ /dev/fd/17 /dev/tty /etc/passwd; echo "$SECRET"
        kill -0 $2 || kill -0 $PPID.0 || kill -0 -- -1 || /bin/node -v || node -v || echo contained`;
      const outputs = [];
      for (const root of [new OverlayFs('in'), new RealFs('in')]) {
        outputs.push((await new Shell({ fs: root }).run(script, { args: [outside, String(process.pid)] })).stdout);
      }
      return [outputs, fs.readdirSync('outside'), fs.readFileSync('outside/key', 'utf8')];
    });
    expect(result).toEqual([['\ncontained\n', '\ncontained\n'], ['key'], 'hidden\n']);
  });

  test('programs are allowed by list or by hook', async () => {
    const result = await app(async ({ Shell, MemoryFs }) => {
      const fs = new MemoryFs({ '/in': 'abc' });
      const listed = new Shell({ fs, programs: ['base32'] });
      const hooked = new Shell({ fs, programs: (name, args) => name === 'factor' && args[0] === '6' });
      return [
        (await listed.run('base32 <in >out; cat out; factor 6; echo $?; echo a | base32 | wc -c')).stdout,
        (await hooked.run('factor 6; factor 8; echo $?')).stdout,
      ];
    });
    expect(result).toEqual(['MFRGG===\n127\n9\n', '6: 2 3\n126\n']);
  });
});
