import assert from 'node:assert/strict';
import fs from 'node:fs';
import { $, OverlayFs, RealFs, Shell } from '../../dist/index.mjs';
import { ARGS, inFolder, inShell } from './support.mjs';

const FILES = { ...ARGS, 'src/a.txt': 'one\n' };

inFolder('library: a shell on the real disk', FILES, async ({ folder }) => {
  const shell = new Shell({ cwd: folder, env: { Greeting: 'hi' } });
  const { stdout } = await shell.run('cd src; cat *; node -p process.env.GREETING | tr a-z A-Z');
  assert.equal(stdout, 'one\nHI\n');
  assert.equal(shell.cwd, `${inShell(folder)}/src`);
  assert.equal((await new Shell({ cwd: shell.cwd }).run('ls')).stdout, 'a.txt\n');
  assert.equal((await $`cat ${`${folder}\\src\\a.txt`}`).stdout.trim(), 'one');
  await assert.rejects(shell.run('cd /; node -e "setTimeout(() => {}, 50000)"', { signal: AbortSignal.timeout(1000) }));
});

inFolder('library: an overlay leaves the disk alone', FILES, async ({ folder }) => {
  const overlay = new OverlayFs(folder);
  const { stdout } = await new Shell({ fs: overlay }).run('cat src/a.txt | tee src/b.txt; rm args.js; ls "src\\.." C:');
  assert.equal(stdout, 'one\n');
  assert.deepEqual(overlay.changes(), [
    { type: 'deleted', path: '/args.js' },
    { type: 'created', path: '/src/b.txt' },
  ]);
  assert.deepEqual([fs.readdirSync(folder), fs.readdirSync(`${folder}\\src`)], [['args.js', 'src'], ['a.txt']]);
});

inFolder('library: a real folder, with an allowed program', FILES, async ({ folder }) => {
  process.env.PATH = `${process.execPath}\\..;${process.env.PATH}`;
  await new Shell({ fs: new RealFs(folder), programs: ['node'] }).run('node args.js word >out');
  assert.equal(fs.readFileSync(`${folder}\\out`, 'utf8'), '["word"]\n');
});

inFolder('library: --dry-run', FILES, async ({ folder, run }) => {
  const { stdout } = await run(['--dry-run', '-c', 'rm "$1"', 'sh', `${folder}\\src\\a.txt`]);
  assert.match(stdout, /deleted src\/a.txt/);
  assert.ok(fs.existsSync(`${folder}\\src\\a.txt`));
});

inFolder('library: an overlay is applied, unless the disk has changed', FILES, async ({ folder }) => {
  const overlay = new OverlayFs(folder);
  const shell = new Shell({ fs: { '/work': overlay }, cwd: '/work' });
  await shell.run('sed -i s/one/two/ src/a.txt; mv src lib; mkdir src; echo new >src/b.txt; rm args.js');
  assert.match(await overlay.diff(), /^rename to lib\/a\.txt\n[^]*^\+two$/m);
  await overlay.apply();
  const read = (name) => fs.readFileSync(`${folder}\\${name}`, 'utf8');
  assert.deepEqual(
    [fs.readdirSync(folder), read('lib\\a.txt'), read('src\\b.txt')],
    [['lib', 'src'], 'two\n', 'new\n'],
  );
  await shell.run('echo three >lib/a.txt');
  fs.writeFileSync(`${folder}\\lib\\a.txt`, 'four\n');
  await assert.rejects(overlay.apply(), { code: 'ECONFLICT', paths: ['/lib/a.txt'] });
});
