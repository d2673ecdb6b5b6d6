import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { node, withFolder } from '../support/app.js';
import { ROOT } from '../support/shells.js';

const USE = `
  const said = async (run) => (await run).stdout.trim();
  Promise.all([
    said($\`echo a | /bin/cat | sed s/a/b/\`),
    said($\`"$BASH" -c '[[ $LIMPET_VERSION ]] && echo nested'\`),
    said(new Shell({ fs: new MemoryFs({ '/a': 'boxed' }) }).run('cat /a')),
    $\`ulimit -n\`.then(() => 'posix', () => 'portable'),
  ]).then((results) => console.log(results.join()));`;

const APPS = {
  'import.mjs': `import { $, MemoryFs, Shell } from 'limpet-sh'; ${USE}`,
  'require.cjs': `const { $, MemoryFs, Shell } = require('limpet-sh'); ${USE}`,
  'old-node.cjs': 'delete process.getBuiltinModule;',
};

/** Bundles an app that has the package installed, removes that, and runs the bundle. */
function runBundled(entry, format, { hasKoffi = false, flags = [] } = {}) {
  return withFolder(APPS, async (folder) => {
    const link = (name, target) => fs.symlinkSync(target, path.join(folder, 'node_modules', name));
    fs.mkdirSync(path.join(folder, 'node_modules'));
    link('limpet-sh', ROOT);
    const outfile = `out/app.${format === 'esm' ? 'mjs' : 'cjs'}`;
    const options = { absWorkingDir: folder, bundle: true, platform: 'node', logLevel: 'silent' };
    expect(buildSync({ ...options, entryPoints: [entry], format, outfile }).warnings).toEqual([]);
    fs.rmSync(path.join(folder, 'node_modules/limpet-sh'));
    if (hasKoffi) link('koffi', path.join(ROOT, 'node_modules/koffi'));
    return (await node([...flags, outfile], { cwd: folder, env: { PATH: process.env.PATH } })).trim();
  });
}

test.each([
  ['import.mjs', 'esm'],
  ['import.mjs', 'cjs'],
  ['require.cjs', 'esm'],
  ['require.cjs', 'cjs'],
])('%s bundled as %s runs with nothing beside it', async (entry, format) => {
  expect(await runBundled(entry, format)).toBe('b,nested,boxed,portable');
});

test('an ES module bundle needs no getBuiltinModule', async () => {
  expect(await runBundled('import.mjs', 'esm', { flags: ['-r', './old-node.cjs'] })).toBe('b,nested,boxed,portable');
});

(process.platform === 'linux' ? test : test.skip).each(['esm', 'cjs'])('a bundle as %s finds koffi', async (format) => {
  expect(await runBundled('import.mjs', format, { hasKoffi: true })).toBe('b,nested,boxed,posix');
});
