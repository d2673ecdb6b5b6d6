import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import fc from 'fast-check';
import { LazyFs, OverlayFs, Shell } from '../../dist/index.cjs';
import { withFolder } from '../support/app.js';
import { outputOf, runs, withBash } from '../support/shells.js';
import { replay, treeOf } from '../support/trees.js';

// Each case starts several programs.
jest.setTimeout(600_000);

// Few names, so that commands often meet in one place.
const place = fc.constantFrom(...'a b c d e n d/a d/d d/n e/a e/d d/d/a d/d/n n/a n/d'.split(' '));
const TEMPLATES = [
  'mv -T X Y',
  'mv -T X Y',
  'mv X Y',
  'mv -T X t && mv -T Y X; mv -T t Y',
  'mv -T X t && mkdir X && mv -T t X/d',
  'mv -T X/d t && rm -r X && mv -T t X',
  'rm -r X',
  'rm -rf X; mkdir X',
  'mkdir -p X',
  'echo N >X',
  'echo N >>X',
  "printf 'N\\0\\377' >X",
  ': >X',
  'cat X >t && mv -T t Y',
  'cp -T X Y',
  'sed -i s/a/N/ X',
  'ln -T X Y',
  '[ -f X ] && ln -fT X Y',
  'ln -sfT a X',
  'ln -sT d X',
  'chmod 755 X',
  'chmod go-r X',
];
const command = fc.tuple(fc.constantFrom(...TEMPLATES), place, place, fc.nat(2));
const script = fc
  .array(command, { minLength: 1, maxLength: 14, size: 'max' })
  .map((commands) => commands.map(([text, X, Y, N]) => text.replace(/\b[XYN]\b/g, (name) => ({ X, Y, N })[name])))
  .map((lines) => lines.join('\n'));

function plant(folder, withHardLinks) {
  for (const name of ['d/d', 'e']) fs.mkdirSync(`${folder}/${name}`, { recursive: true });
  for (const name of ['a', 'b', 'd/a', 'd/d/a', 'e/d', 'e/quiet'])
    fs.writeFileSync(`${folder}/${name}`, `${name}\nx\n`);
  fs.symlinkSync('b', `${folder}/c`);
  if (withHardLinks) for (const name of ['e/a', 'd/d/twin']) fs.linkSync(`${folder}/a`, `${folder}/${name}`);
  return folder;
}

/** `check` gets a script, a new folder, and a like one in which bash has run the script. */
function forAnyScript(count, check, withHardLinks = true) {
  const property = fc.asyncProperty(script, (text) =>
    withFolder({}, async (top) => {
      const [folder, expected] = [plant(`${top}/own`, withHardLinks), plant(`${top}/bash`, withHardLinks)];
      spawnSync('bash', ['-c', `umask 022\n${text}`], { cwd: expected });
      await check(text, folder, expected);
    }),
  );
  return fc.assert(property, {
    ...runs(count),
    examples: [['mv c t; mv d c; mv t d'], ['mv a t; mv b a; mv t b; chmod 755 a']],
  });
}

async function overlayAfter(text, folder) {
  const overlay = new OverlayFs(folder);
  await new Shell({ fs: { '/work': overlay }, cwd: '/work' }).run(text);
  return overlay;
}

withBash('apply() leaves the tree that the script leaves on a real folder', () =>
  forAnyScript(100, async (text, folder, expected) => {
    const overlay = await overlayAfter(text, folder);
    await overlay.apply();
    expect(treeOf(folder, { links: true })).toEqual(treeOf(expected, { links: true }));
    expect(overlay.changes()).toEqual([]);
  }),
);

withBash('so does a replay of changes(), even on the folder itself', () =>
  forAnyScript(100, async (text, folder, expected) => {
    replay(await overlayAfter(text, folder), folder);
    expect(treeOf(folder)).toEqual(treeOf(expected));
  }),
);

withBash("so does a replay of a LazyFs's changes()", () => {
  const check = async (text, folder, expected) => {
    const describe = (file, name, status = fs.lstatSync(file)) =>
      status.isSymbolicLink()
        ? { name, symlink: fs.readlinkSync(file) }
        : { name, kind: status.isFile() ? 'file' : 'directory', mode: status.mode };
    const lazy = new LazyFs({
      list: (path) => fs.readdirSync(folder + path).map((name) => describe(`${folder}${path}/${name}`, name)),
      read: (path) => fs.readFileSync(folder + path),
    });
    await new Shell({ fs: { '/work': lazy }, cwd: '/work' }).run(text);
    for (const { type, path } of lazy.changes()) if (type === 'created' || type === 'changed') await lazy.load(path);
    replay(lazy, folder);
    expect(treeOf(folder)).toEqual(treeOf(expected));
  };
  return forAnyScript(60, check, false);
});

(outputOf('git', '--version') ? withBash : test.skip)('so does git apply with diff(), as far as git knows files', () =>
  forAnyScript(100, async (text, folder, expected) => {
    const input = await (await overlayAfter(text, folder)).diff();
    if (input !== '') execFileSync('git', ['apply', '--whitespace=nowarn'], { cwd: folder, input, stdio: 'pipe' });
    const asGitSees = (top) =>
      Object.entries(treeOf(top))
        .filter(([, entry]) => !entry.startsWith('folder'))
        .map(([name, entry]) => [name, entry.replace(/^(file \d)\d\d/, '$1')]);
    expect(asGitSees(folder)).toEqual(asGitSees(expected));
  }),
);
