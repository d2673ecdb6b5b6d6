import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { MemoryFs, OverlayFs, RealFs, Shell } from '../../dist/index.cjs';
import { inApp, withFolder } from '../support/app.js';
import { HOSTS, outputOf, ROOT } from '../support/shells.js';
import { replay, treeOf } from '../support/trees.js';

// Two tests start an app for each request that apply() makes.
jest.setTimeout(300_000);

const FILES = { 'in/a': 'a\n', 'in/b': 'b\n', 'in/z/f': 'f\n', 'in/z/g': 'g\n', 'outside/f': 'outside\n' };

function withOverlay(use, options) {
  return withFolder(FILES, (top) => {
    const folder = `${top}/in`;
    const overlay = new OverlayFs(folder, options);
    const shell = new Shell({ fs: { '/work': overlay }, cwd: '/work' });
    const run = async (script) => (await shell.run(script)).stdout;
    const onDisk = (script) => execFileSync('sh', ['-ec', script], { cwd: folder, encoding: 'utf8' });
    return use({ top, folder, overlay, run, onDisk });
  });
}

describe('changes()', () => {
  test.each([
    ['mv a c; echo new >a', ['renamed /a /c', 'created /a']],
    ['mv a t; mv b a; mv t b', ['renamed /b TEMPORARY', 'renamed /a /b', 'renamed TEMPORARY /a']],
    ['mv z y; rm y/f', ['deleted /z/f', 'renamed /z /y']],
    ['mv z/f f; rm -r z; mv f z', ['renamed /z/f TEMPORARY', 'deleted /z/g', 'deleted /z', 'renamed TEMPORARY /z']],
    ['mv b c; mv a b', ['renamed /b /c', 'renamed /a /b']],
    ['mv a c; sed -i s/a/c/ c', ['renamed /a /c', 'changed /c']],
    ['sed -i s/a/c/ a; mv a c', ['renamed /a /c', 'changed /c']],
    ['mv a b', ['deleted /b', 'renamed /a /b']],
    ['ln a c; mv a d', ['renamed /a /c', 'created /d']],
    ['mv a t; mv t a; cp b t; mv t b; mv z t; mkdir z; mv t/* z; rmdir t', []],
  ])('after %s', (script, expected) =>
    withOverlay(async ({ overlay, run }) => {
      await run(script);
      const steps = overlay.changes().map(({ type, from, path }) => [type, from, path].filter(Boolean).join(' '));
      expect(steps.map((step) => step.replace(/\/\.limpet-\S+/, 'TEMPORARY'))).toEqual(expected);
    }),
  );

  test('orders a long chain of renames', () =>
    withOverlay(async ({ folder, overlay, run }) => {
      for (let index = 1000; index < 4000; index++) fs.writeFileSync(`${folder}/${index}`, String(index));
      await run('for ((i = 3999; i >= 1000; i--)); do mv $i $((i + 1)); done');
      replay(overlay, folder);
      const kept = Object.entries(treeOf(folder)).filter(([name, entry]) => entry.endsWith(` ${name - 1}`));
      expect([kept.length, fs.readdirSync(folder).length]).toEqual([3000, 3003]);
    }));
});

test('reset() forgets the changes, and gives their space back', () =>
  withOverlay(
    async ({ overlay, run }) => {
      for (let round = 0; round < 3; round++) {
        expect(await run('head -c 60000 /dev/zero >>a && mkdir n && rm -r z && ls')).toBe('a\nb\nn\n');
        overlay.reset();
        expect([overlay.changes(), await overlay.diff(), await run('cat a z/f')]).toEqual([[], '', 'a\nf\n']);
      }
    },
    { maxSize: 100_000 },
  ));

test('readLink() gives what a link holds', () =>
  withOverlay(async ({ folder, overlay, onDisk }) => {
    onDisk('ln -s ../é l');
    const systems = [overlay, new RealFs(folder), new MemoryFs({ '/l': { symlink: '../é' } })];
    expect(systems.map((system) => system.readLink('/l'))).toEqual(['../é', '../é', '../é']);
    expect(() => overlay.readLink('/a')).toThrow('/a: Invalid argument');
  }));

test('hard links share their contents, and a name outside the folder keeps the old ones', () =>
  withOverlay(async ({ top, overlay, run, onDisk }) => {
    onDisk('ln a z/twin; ln a z/unseen; ln a ../outside/a; ln b ../outside/b');
    const outside = treeOf(`${top}/outside`);
    expect(await run('echo more >>a; rm a; cat z/twin; stat -c %h z/twin; chmod 600 b')).toBe('a\nmore\n3\n');
    await overlay.apply();
    expect(onDisk('cat z/unseen; test z/twin -ef z/unseen; ls -l b | cut -c-10')).toBe('a\nmore\n-rw-------\n');
    expect(treeOf(`${top}/outside`)).toEqual(outside);
  }));

describe('diff()', () => {
  test('has renames, modes and links', () =>
    withOverlay(async ({ overlay, run }) => {
      await run('printf é >>a; chmod +x b; ln -s a "l k"; mv z y; rm y/g');
      expect(await overlay.diff()).toBe(`diff --git a/a b/a
--- a/a
+++ b/a
@@ -1 +1,2 @@
 a
+é
\\ No newline at end of file
diff --git a/b b/b
old mode 100644
new mode 100755
diff --git a/l k b/l k
new file mode 120000
--- /dev/null
+++ b/l k\t
@@ -0,0 +1 @@
+a
\\ No newline at end of file
diff --git a/z/f b/y/f
similarity index 100%
rename from z/f
rename to y/f
diff --git a/z/g b/z/g
deleted file mode 100644
--- a/z/g
+++ /dev/null
@@ -1 +0,0 @@
-g
`);
    }));

  (outputOf('git', '--version') ? test : test.skip)('gets odd names and any bytes through git apply', () =>
    withOverlay(async ({ folder, overlay, run, onDisk }) => {
      const list = 'find . -type f -exec cksum {} + | LC_ALL=C sort';
      const expected = await run(`printf 'caf\\351\\r\\n' >>a; head -c 200000 /dev/urandom >random; mv b $'t\\tb "é"'
        for name in $'new\\nline' 'back\\slash' ' s p ' 'é ü'; do printf '\\357\\273\\277x\\r\\n' >"$name"; : >"z/$name"; done
        ${list}`);
      execFileSync('git', ['apply', '--whitespace=nowarn'], { cwd: folder, input: await overlay.diff() });
      expect(onDisk(list)).toBe(expected);
    }),
  );
});

describe('apply()', () => {
  test.each([
    ['echo x >>a', 'echo y >a', ['/a']],
    ['sed -i s/a/x/ a; rm b', 'echo y >>a; echo y >b', ['/a', '/b']],
    ['echo x >a', 'cp -p a ../t; echo y >a; touch -r ../t a', ['/a']],
    ['echo x >>a', 'rm a', ['/a']],
    ['chmod +x a', 'chmod 600 a', ['/a']],
    ['echo x >new', 'echo y >new', ['/new']],
    ['mv a c', 'echo y >c', ['/c']],
    ['mv a c', 'rm a', ['/a']],
    ['rm -r z', 'echo y >z/new', ['/z/new']],
    ['echo x >z/new', 'rm -r z', ['/z']],
    ['echo x >z/f', 'mv z ../moved; ln -s ../moved z', ['/z', '/z/f']],
  ])('after %s, refuses where the disk has had %s', (script, interference, paths) =>
    withOverlay(async ({ top, overlay, run, onDisk }) => {
      await run(`echo first >0; ${script}`);
      onDisk(interference);
      const before = treeOf(top);
      await expect(overlay.apply()).rejects.toMatchObject({
        code: 'ECONFLICT',
        paths,
        message: `nothing was applied, because these files have changed on the disk: ${paths.join(', ')}`,
      });
      expect([treeOf(top), overlay.readFile('/0')]).toEqual([before, 'first\n']);
    }),
  );

  test('keeps what else has changed on the disk, and can be used again', () =>
    withOverlay(async ({ overlay, run, onDisk }) => {
      await run('cat a b; echo n >z/n; mv z y');
      onDisk('echo A >a; echo B >b; echo h >z/h');
      await run('echo 1 >>a');
      await overlay.apply();
      await run('echo 2 >>a; rm y/f');
      await overlay.apply();
      expect(onDisk('cat a b; ls -A . y')).toBe('A\n1\n2\nB\n.:\na\nb\ny\n\ny:\ng\nh\nn\n');
    }));

  test('never writes through a link', () =>
    withOverlay(async ({ top, overlay, run, onDisk }) => {
      onDisk('ln -s ../outside l; ln -s ../outside/f k');
      const outside = treeOf(`${top}/outside`);
      await run('rm l k; mkdir l; echo x | tee l/f k; rm -r z; ln -s ../outside z; ln -sf ../outside/f a');
      await overlay.apply();
      expect([treeOf(`${top}/outside`), onDisk('cat l/f k z/f')]).toEqual([outside, 'x\nx\noutside\n']);
    }));

  test('sets the times that a script has set, and no set-id bit', () =>
    withOverlay(async ({ folder, overlay, run }) => {
      await run('echo x >z/n; touch -d @1000 a z/n z; chmod 6755 b z/n; mkfifo p');
      await overlay.apply();
      const status = (name) => fs.statSync(`${folder}/${name}`);
      expect(['a', 'z/n', 'z'].map((name) => status(name).mtimeMs)).toEqual([1e6, 1e6, 1e6]);
      expect([status('b').mode & 0o7777, status('z/n').mode & 0o7777, status('p').isFIFO()]).toEqual([
        0o755,
        0o755,
        true,
      ]);
    }));

  test('refuses while a script is writing', () =>
    withOverlay(async ({ overlay }) => {
      const running = new Shell({ fs: overlay }).$`exec 3>log; echo open; sleep 20`;
      for await (const line of running) {
        expect([line, await overlay.apply().catch(({ code, paths }) => [code, paths])]).toEqual([
          'open',
          ['EBUSY', ['/log']],
        ]);
        break;
      }
    }));

  /** An app whose file system fails, or which is killed, at its nth request that changes something. */
  const interrupted = (folder, nth, how) =>
    spawnSync(
      process.execPath,
      [
        '-e',
        `const fs = require('node:fs');
        const { OverlayFs, Shell } = require(${JSON.stringify(`${ROOT}/dist/index.cjs`)});
        (async () => {
          const overlay = new OverlayFs('.');
          await new Shell({ fs: overlay }).run('mv a t; mv b a; mv t b; echo x >>a; mv z/f .; rm -r z; mkdir n; chmod +x f');
          let left = ${nth};
          for (const name of ['renameSync', 'linkSync', 'mkdirSync', 'chmodSync', 'fsyncSync']) {
            const request = fs[name];
            fs[name] = (...args) => (--left === 0 ? ${how} : request(...args));
          }
          const list = () => require('node:child_process').execSync('ls -AliR; cat a b z/*').toString().replace(/\\d\\d:\\d\\d/g, '');
          const before = list();
          await overlay.apply().catch((error) => (console.log(error.message, list() === before), overlay.apply()));
          if (left > 0) console.log('undisturbed');
        })();`,
      ],
      { cwd: folder, encoding: 'utf8' },
    );

  test('takes all back after a failure at any point, and then works', async () => {
    let failures = 0;
    for (let nth = 1, isOver = false; !isOver; nth++)
      await withOverlay(({ folder, onDisk }) => {
        const { stdout, stderr } = interrupted(folder, nth, `(() => { throw { code: 'ENOSPC' }; })()`);
        isOver = stdout === 'undisturbed\n';
        failures += Number(stdout.startsWith('nothing'));
        expect(stdout + stderr).toMatch(
          /^(?:nothing was applied: \S+: No space left on device true\n|undisturbed\n|)$/,
        );
        expect(onDisk('ls -A; cat a b f')).toBe('a\nb\nf\nn\nb\nx\na\nf\n');
      });
    expect(failures).toBeGreaterThan(10);
  });

  test('loses no original where the app is killed at any point', async () => {
    let kills = 0;
    for (let isOver = false; !isOver;)
      await withOverlay(({ folder }) => {
        isOver = interrupted(folder, ++kills, `process.kill(process.pid, 'SIGKILL')`).signal === null;
        const contents = Object.values(treeOf(folder)).map((entry) => entry.split(' ')[2]);
        if (!isOver) expect(contents).toEqual(expect.arrayContaining(['a\n', 'b\n', 'f\n', 'g\n']));
      });
    expect(kills).toBeGreaterThan(10);
  });

  test('works in closed folders that a script has opened, for a user who is not root', async () => {
    const result = await inApp(
      async ({ OverlayFs, Shell, fs }) => {
        const { execSync } = require('node:child_process');
        const overlay = new OverlayFs('in');
        const shell = new Shell({ fs: overlay });
        execSync('mkdir in/y; echo >in/y/f; chmod 555 in/z in/y in; chmod 755 .');
        if (process.getuid() === 0) {
          execSync('chown -R 4711:4711 .');
          process.setgid(4711);
          process.setuid(4711);
        }
        const script = 'chmod u+w . z y; rm -r y; echo x >>z/f; mkdir n; mv z n; chmod u-w n/z n .';
        const { stderr } = await shell.run(script);
        await overlay.apply();
        const modes = ['in', 'in/n', 'in/n/z'].map((name) => (fs.statSync(name).mode & 0o777).toString(8));
        execSync('chmod -R u+w in');
        return [stderr, modes, fs.readdirSync('in'), fs.readFileSync('in/n/z/f', 'utf8')];
      },
      { files: FILES },
    );
    expect(result).toEqual(['', ['555', '555', '555'], ['a', 'b', 'n'], 'f\nx\n']);
  });
});

test.each(HOSTS)('an allowed program gets an empty folder of its own, and is told so (%s)', async (host) => {
  const [made, listed, failed, left] = await inApp(
    async ({ MemoryFs, Shell, fs }) => {
      fs.mkdirSync((process.env.TMPDIR = `${process.cwd()}/temporary`));
      const shell = new Shell({
        fs: new MemoryFs({ '/work/x': '' }),
        cwd: '/work',
        programs: ['perl'],
        timeout: 20_000,
      });
      const made = await shell.run(`perl -e 'mkdir "d"; open F, ">d/f"; chmod 0, "d"; print <*>'`);
      const listed = await shell.run(`perl -e 'print <*>'`);
      const failed = await shell.run(`perl -e 'open F, "x" or exit 3' 2>log; echo $?; cat log`);
      await shell.run(`perl -e 'sleep 20'`, { timeout: 300 }).catch(() => {});
      return [made, listed, failed.stdout, fs.readdirSync('temporary').filter((name) => name.includes('program'))];
    },
    { host },
  );
  expect([made, listed, left]).toEqual([
    { stdout: 'd', stderr: '', exitCode: 0 },
    { stdout: '', stderr: '', exitCode: 0 },
    [],
  ]);
  expect(failed).toBe('3\nperl: ran in an empty folder, because the files in /work are not on the real disk\n');
});
