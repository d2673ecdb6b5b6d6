import { defineCommand, LazyFs, MemoryFs, Shell } from '../../dist/index.cjs';

const TIME = new Date('2020-01-02T03:04:05Z');
const FILES = {
  '/README.md': '# Title\nTODO: more\n',
  '/empty.txt': '',
  '/bin/hello': '#!/bin/sh\necho hello "$@"\n',
  '/docs/a.md': 'alpha\n',
  '/docs/deep/er/b.md': 'beta\nTODO: b\n',
  '/docs/deep/none/': '',
  '/src/lib.sh': 'value=42\n',
  '/src/é è.txt': 'accents\n',
  '/src/util/x.js': 'x\n',
  '/copy/docs/a.md': 'older\n',
  '/copy/docs/deep/er/c.md': 'gamma\n',
};
const modeOf = (path) => (path === '/bin/hello' || path.endsWith('/') ? 0o755 : 0o644);

/** A remote tree, and the requests that were made of it. */
function remote({ sizes = true, fails = () => false } = {}) {
  const requests = [];
  const answer = async (request, value) => {
    requests.push(request);
    await new Promise(setImmediate);
    if (fails(request)) throw new Error('no route');
    return value;
  };
  const entriesOf = (folder) =>
    Object.keys(FILES)
      .filter((path) => path.startsWith(folder) && path !== folder)
      .map((path) => /^[^/]+\/?/.exec(path.slice(folder.length))[0])
      .map((name) => ({
        name,
        mode: modeOf(folder + name),
        modified: TIME,
        ...(sizes && !name.endsWith('/') && { size: FILES[folder + name].length }),
      }));
  const fs = new LazyFs({
    list: (path) => answer(`list ${path}`, entriesOf(path.replace(/\/?$/, '/'))),
    read: (path) => answer(`read ${path}`, FILES[path]),
  });
  return { fs, requests, shell: new Shell({ fs: { '/w': fs }, cwd: '/w' }) };
}

function local() {
  const entries = Object.entries(FILES).map(([path, content]) => [
    path,
    { content, mode: modeOf(path), modified: TIME },
  ]);
  return new Shell({ fs: { '/w': new MemoryFs(Object.fromEntries(entries)) }, cwd: '/w' });
}

const SCRIPTS = String.raw`
  cat docs/deep/er/b.md 'src/é è.txt' missing
  wc -c <docs/a.md; wc -c docs/deep/er/b.md README.md
  echo */*/*/*.md x*/y; v='docs/*.md src/*/*'; echo a$v"b"; echo $v
  shopt -s globstar nullglob; echo **/*.md nothing/*
  shopt -s failglob; echo docs/deep/*.none
  [ -f docs/deep/er/b.md ] && test -s src/lib.sh && ! [ -s empty.txt ] && echo yes
  [[ -d src/util && -s copy/docs/a.md && ! docs/a.md -nt src/lib.sh ]] && echo yes
  for ((i = 0; i < 700; i++)); do f=none; ((i == 600)) && f=src/util/x.js; [[ -s $f ]] && echo $i; done
  cd docs/deep/er && ls; pushd ../../../src/util; cd -P ..; pwd
  CDPATH=/w/docs/deep; cd er
  source src/lib.sh; echo $value; PATH=/w/bin; hello there; type hello; command -v hello
  bin/hello a; sh bin/hello b; exec bin/hello c
  PATH=/w/bin:$PATH; echo a | xargs hello; which hello
  env -C docs/deep ls; env PATH=/w/bin hello
  set -C; echo x >docs/a.md; echo y >src/new; cat src/new
  echo more >>docs/a.md; echo new >src/lib.sh; cat docs/a.md src/lib.sh
  ls -R; ls -l docs/deep/er src/util; ls -S src/*.*; ls -s docs/deep/er
  find . -type f -size +0 -printf '%p %s\n'
  find . -empty; find copy -delete; ls
  find . -maxdepth 2 -empty; find docs -name '*.md' -exec wc -l {} +
  grep -rn TODO; grep -rl a docs copy
  rg -n TODO; rg --files --max-filesize 6 --sortr path copy
  echo deep >.ignore; cd docs; rg --files; rg -tmd . deep/er ../copy
  jq -R . docs/a.md; jq -n --rawfile x src/lib.sh '$x'; echo value | bc src/lib.sh
  tree; tree -s src/util
  du -b docs copy; stat -c '%n %s %y' docs/a.md src/util/x.js
  diff -r docs copy/docs; cmp docs/a.md copy/docs/a.md
  cp -r docs copy; find copy -type f | xargs cat
  cp -a src/util/x.js docs/deep/none; find copy docs -type f
  mv docs/deep src/util; mv copy/docs/a.md docs; cat src/util/deep/er/b.md docs/a.md
  mv docs /tmp; cat /tmp/docs/deep/er/b.md; ls
  rm -r docs; rmdir copy/docs; rm src/util/x.js; rmdir src/util; find .
  chmod -R go= copy; find copy -perm 600; touch docs/a.md docs/deep/new; cat docs/a.md
  mkdir -p docs/deep/er/x/y; ln -s ../docs/deep src/link; ls src/link/er; realpath src/link/er/b.md
  ln docs/a.md src/hard; echo x >>src/hard; cat docs/a.md; truncate -s 2 src/lib.sh; cat src/lib.sh
  sed -i s/a/A/ docs/deep/er/b.md; sort -r -o README.md README.md; cat docs/deep/er/b.md README.md
  tar cf /tmp/t docs; tar xf /tmp/t -C copy; find copy -type f | xargs md5sum
  gzip -r docs; zcat docs/deep/er/b.md.gz; tail -c 3 src/lib.sh; split -n 2 copy/docs/a.md src/util/; ls src/util
  awk 'BEGIN { while ((getline line <"docs/deep/er/b.md") > 0) print line }'
  cat docs/a.md & cat docs/a.md & wait
`
  .trim()
  .split(/\n +/);

describe.each([true, false])('a LazyFs (sizes given: %s) behaves as the same files in memory', (sizes) => {
  test.each(SCRIPTS)('%s', async (script) => {
    const { shell, requests } = remote({ sizes });
    expect(await shell.run(script)).toEqual(await local().run(script));
    expect(requests).toEqual([...new Set(requests)]);
  });
});

test.each([
  ['echo hi', []],
  ['cat docs/a.md', ['list /', 'list /docs', 'read /docs/a.md']],
  ['ls docs; echo docs/*; [ -f docs/a.md ]; rm docs/a.md', ['list /', 'list /docs']],
  ['find . -maxdepth 1; tree -L 1', ['list /']],
  ['grep -r x src --exclude-dir=util --include=*.sh', ['list /', 'list /src', 'read /src/lib.sh']],
  ['echo new >README.md; cat README.md', ['list /']],
  ['ls -l bin', ['list /', 'list /bin', 'read /bin/hello']],
])('without sizes, %s asks only for what it needs', async (script, expected) => {
  const { shell, requests } = remote({ sizes: false });
  await shell.run(script);
  expect(requests).toEqual(expected);
});

test('with sizes, listing reads nothing', async () => {
  const { shell, requests } = remote();
  await shell.run('ls -lR; du; find . -size +1; tree -s');
  expect(requests.filter((request) => request.startsWith('read'))).toEqual([]);
});

test.each([
  ['read /docs/a.md', 'cat docs/a.md src/lib.sh', 'value=42\n'],
  ['read /docs/a.md', 'ls -l docs', expect.stringContaining('deep')],
  ['read /docs/a.md', 'read x <docs/a.md', ''],
  ['read /docs/a.md', 'echo x >>docs/a.md', ''],
  ['read /docs/a.md', 'cp -r docs /tmp', ''],
  ['read /docs/a.md', '[ -s docs/a.md ]', ''],
  ['list /docs', 'echo docs/*', ''],
  ['list /docs', '[[ ! -e docs/a.md ]]', ''],
  ['list /docs', 'ls docs', ''],
  ['list /docs/deep', 'find docs -name "*.md"', 'docs/a.md\n'],
  ['list /docs/deep', 'grep -r alpha docs', 'docs/a.md:alpha\n'],
])('a failure of "%s" is an I/O error for %s, and is tried again', async (failing, script, stdout) => {
  let isDown = true;
  const { shell } = remote({ sizes: false, fails: (request) => isDown && request === failing });
  const result = await shell.run(script);
  expect(result).toMatchObject({ stdout, stderr: expect.stringContaining('Input/output error (no route)') });
  expect(result.exitCode).not.toBe(0);
  isDown = false;
  expect((await shell.run(script)).stderr).toBe('');
});

test('a slow loader is timed out and aborted, and the next run asks again', async () => {
  const signals = [];
  const load = ({ signal }) => (signals.push(signal) > 1 ? 'late\n' : new Promise(() => {}));
  const shell = new Shell({ fs: new MemoryFs({ '/slow': load }) });
  expect((await shell.run('timeout 0.2 cat slow; echo $?')).stdout).toBe('124\n');
  expect(signals[0].aborted).toBe(true);
  expect((await shell.run('cat slow')).stdout).toBe('late\n');
  const never = new Shell({ fs: new MemoryFs({ '/slow': () => new Promise(() => {}) }) });
  await expect(never.run('cat <slow', { timeout: 50 })).rejects.toMatchObject({ reason: 'timeout' });
});

test('a lazy file of a MemoryFs is loaded at its first use, once', async () => {
  const loads = [];
  const loader = (name, data) => async () => (loads.push(name), data);
  const fs = new MemoryFs({
    '/bytes': loader('bytes', Uint8Array.of(255, 0)),
    '/sized': { content: loader('sized', 'abc'), size: 3, mode: 0o600, modified: TIME },
    '/plain': 'p',
  });
  const shell = new Shell({ fs });
  expect((await shell.run('cat plain; ls -d b*; stat -c "%s %a" sized')).stdout).toBe('pbytes\n3 600\n');
  expect(loads).toEqual([]);
  const { stdout } = await shell.run('cat bytes bytes | od -An -tx1; cat sized; date -r sized +%Y');
  expect(stdout).toBe(' ff 00 ff 00\nabc2020\n');
  expect(loads).toEqual(['bytes', 'sized']);
});

test('a lazy file can be added to the file system of a shell that has run', async () => {
  const fs = new MemoryFs({ '/f': 'old' });
  const shell = new Shell({ fs });
  await shell.run('cat f');
  fs.writeFile('/f', async () => 'newer');
  expect((await shell.run('stat -c %s f')).stdout).toBe('5\n');
});

test('the app loads what it wants to read, and is told where it has not', async () => {
  const { fs } = remote();
  expect(() => fs.readFile('/docs/a.md')).toThrow('/docs/a.md: not loaded yet; await load(path) first');
  await fs.load('/docs/a.md');
  expect([fs.readFile('/docs/a.md'), fs.list('/docs')]).toEqual(['alpha\n', ['a.md', 'deep']]);
  await expect(remote({ fails: () => true }).fs.load('/docs')).rejects.toMatchObject({ code: 'EIO' });
});

test('changes() gives the net effect, and loads nothing', async () => {
  const { fs, shell, requests } = remote();
  await shell.run(`cat README.md; sed -i s/a/b/ docs/a.md; mv copy moved; echo x >>src/lib.sh
    rm -r src/util; mkdir new; touch new/f gone; rm gone`);
  const count = requests.length;
  expect(fs.changes()).toEqual([
    { type: 'changed', path: '/docs/a.md' },
    { type: 'renamed', path: '/moved', from: '/copy' },
    { type: 'created', path: '/new' },
    { type: 'created', path: '/new/f' },
    { type: 'changed', path: '/src/lib.sh' },
    { type: 'deleted', path: '/src/util/x.js' },
    { type: 'deleted', path: '/src/util' },
  ]);
  expect(requests).toHaveLength(count);
});

test('a shell can start, and run, in a folder that is not loaded yet', async () => {
  const shell = new Shell({ fs: remote().fs, cwd: '/docs/deep' });
  expect((await shell.run('pwd; ls; touch /tmp/x')).stdout).toBe('/docs/deep\ner\nnone\n');
  expect((await shell.run('ls', { cwd: '/src/util' })).stdout).toBe('x.js\n');
  const lost = new Shell({ fs: remote().fs, cwd: '/docs/nowhere' });
  await expect(lost.run('pwd')).rejects.toThrow('cwd /docs/nowhere: No such file or directory');
});

test('commands in JavaScript wait for lazy files too', async () => {
  const look = defineCommand('look', async ({ list, stat, readFile, run, stdout }) => {
    const found = [await list('docs/deep'), (await stat('src/lib.sh')).size, await readFile('src/util/x.js').text()];
    await stdout.write(JSON.stringify([...found, (await run('ls', { cwd: 'copy/docs' })).stdout]));
  });
  const { stdout } = await new Shell({ fs: remote({ sizes: false }).fs, commands: [look] }).run('look');
  expect(JSON.parse(stdout)).toEqual([['er', 'none'], 9, 'x\n', 'a.md\ndeep\n']);
});

test.each([
  [['../up'], '"../up" is not the name of a file'],
  [[{ name: 'a', type: 'dir' }], 'did you mean kind?'],
  [[{ name: 'a', size: -1 }], 'the size of /a must be a number of bytes'],
  [undefined, 'list must give an array'],
])('a bad listing, %j, is an I/O error that says why', async (listing, reason) => {
  const fs = new LazyFs({ list: async () => listing, read: async () => '' });
  expect((await new Shell({ fs: { '/w': fs } }).run('ls /w')).stderr).toContain(reason);
});

test('what is loaded counts against maxSize, and readOnly holds', async () => {
  const source = {
    list: async () => ['big', 'small'],
    read: async (path) => (path === '/big' ? 'x'.repeat(9999) : 'y'),
  };
  const shell = new Shell({ fs: { '/w': new LazyFs(source, { maxSize: 2000, readOnly: true }) }, cwd: '/w' });
  expect(await shell.run('cat big small; rm small')).toMatchObject({
    stdout: 'y',
    stderr: "cat: big: No space left on device\nrm: cannot remove 'small': Read-only file system\n",
  });
});
