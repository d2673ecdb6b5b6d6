// The other side of each exchange is an independent implementation: the tar package, or Node's zlib.
import zlib from 'node:zlib';
import fc from 'fast-check';
import { Header, Parser, Pax } from 'tar';
import { MemoryFs, Shell } from '../../dist/index.cjs';
import { runs } from '../support/shells.js';

const file = (path, data = 'new') => ({ path, type: 'File', data });
const folder = (path) => ({ path, type: 'Directory', mode: 0o777 });
const symlink = (path, linkpath) => ({ path, type: 'SymbolicLink', linkpath });
const hardLink = (path, linkpath) => ({ path, type: 'Link', linkpath });

function archive(members) {
  const blocks = members.flatMap(({ data = '', ...fields }) => {
    const header = new Header({ mode: 0o644, uid: 0, gid: 0, mtime: new Date(1000), size: data.length, ...fields });
    const extension = header.encode() ? [new Pax(fields).encode()] : [];
    return [...extension, header.block, Buffer.from(data.padEnd(512 * Math.ceil(data.length / 512), '\0'))];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

async function run(script, files) {
  const fs = new MemoryFs(files);
  return { fs, ...(await new Shell({ fs }).run(script)) };
}

describe('tar -x writes nothing outside its target', () => {
  test.each([
    ['a name with ..', 2, [file('../out/a'), file('d/../../out/b')]],
    ['a long name with ..', 2, [file(`${'./'.repeat(150)}../out/a`)]],
    ['an absolute name', 0, [file('/out/a')]],
    ['a name that is renamed', 0, [file('a')], '--transform=s,^,../out/,'],
    ['a file below a relative link', 2, [symlink('l', '../out'), file('l/a'), file('l/d/b')]],
    ['a file below an absolute link', 2, [symlink('l', '/out'), file('l/a')]],
    ['a file below a chain of links', 2, [symlink('x', '.'), symlink('y', 'x/..'), file('y/out/a')]],
    ['a file below a link that was there', 2, [file('old/a')]],
    ['a file in the place of a link', 0, [symlink('l', '/out/a'), file('l')]],
    ['a folder in the place of a link', 0, [folder('old/'), file('old/a')]],
    ['a link in the place of a folder', 2, [folder('d/'), symlink('d', '/out'), file('d/a')]],
    ['a link that is redirected', 2, [folder('d/'), symlink('l', 'd'), file('l/b'), symlink('l', '/out'), file('l/a')]],
    ['a hard link to a file outside', 2, [hardLink('h', '../out/a'), hardLink('i', 'old/a'), file('h'), file('i')]],
    ['-P', 2, [file('/out/a')], '-P'],
  ])('%s', async (_, status, members, option = '') => {
    const look = `find /out -printf '%p %m %n %s %T@\\n'; cat /out/a; ls /`;
    const { stdout, stderr } = await run(
      `before=$(${look}); tar -xpf t ${option} -C in; echo $?; [[ $(${look}) == "$before" ]] && echo same`,
      { '/t': archive(members), '/out/a': 'old data', '/in/old': { symlink: '../out' } },
    );
    expect(stdout).toBe(`${status}\nsame\n`);
    if (status !== 0) expect(stderr).toMatch(/^tar: /);
  });

  test('but follows a link that stays inside', async () => {
    const members = [folder('d/'), symlink('l', 'd'), file('l/a')];
    const { fs, exitCode } = await run('tar -xf t -C in', { '/t': archive(members), '/in/': '' });
    expect([exitCode, fs.readFile('/in/d/a')]).toEqual([0, 'new']);
  });
});

const NAMES = ['a b', 'é', `${'p'.repeat(90)}/${'q'.repeat(90)}`, 'r'.repeat(200)];

test('tar reads names from ustar prefixes and pax headers', async () => {
  const members = NAMES.map((name, index) => file(name, `data ${index}`));
  const { fs, exitCode } = await run('tar -xf t', { '/t': zlib.gzipSync(archive(members)) });
  expect([exitCode, ...NAMES.map((name) => fs.readFile(name))]).toEqual([0, ...members.map(({ data }) => data)]);
});

test('the tar package reads what tar writes', async () => {
  const files = Object.fromEntries(NAMES.map((name, index) => [`d/${name}`, 'x'.repeat(511 + index)]));
  const { fs } = await run('tar -czf t d', files);
  const found = {};
  const onReadEntry = (entry) => entry.on('data', (data) => (found[entry.path] = (found[entry.path] ?? '') + data));
  await new Promise((resolve, reject) =>
    new Parser({ strict: true, onReadEntry })
      .on('end', resolve)
      .on('error', reject)
      .end(Buffer.from(fs.readBytes('t'))),
  );
  expect(found).toEqual(files);
});

test('an archive that is cut short fails, and leaves the old file', async () => {
  const whole = archive([file('a', 'x'.repeat(2000))]);
  for (const t of [whole.subarray(0, 100), whole.subarray(0, 1024), zlib.gzipSync(whole).subarray(0, 30)]) {
    const { fs, exitCode } = await run('tar -xf t -C in', { '/t': t, '/in/a': 'old' });
    expect([exitCode, fs.list('/in'), fs.readFile('/in/a')]).toEqual([2, ['a'], 'old']);
  }
});

/** Noise and repetitions, in sizes around those of the buffers. */
const data = fc
  .array(fc.tuple(fc.uint8Array({ minLength: 1, maxLength: 9000, size: 'max' }), fc.integer({ min: 0, max: 70_000 })), {
    maxLength: 3,
  })
  .map((pieces) => Buffer.concat(pieces.map(([pattern, size]) => Buffer.alloc(size, pattern))));

test('gzip and zlib read each other, at every level and with several members', () =>
  fc.assert(
    fc.asyncProperty(data, data, fc.integer({ min: 0, max: 9 }), async (first, second, level) => {
      const joined = Buffer.concat([first, second].map((part) => zlib.gzipSync(part, { level })));
      const { fs, exitCode } = await run(`gunzip -c in.gz >a && gzip -k${level || 1} a`, { '/in.gz': joined });
      const expected = Buffer.concat([first, second]);
      const results = [fs.readBytes('a'), zlib.gunzipSync(fs.readBytes('a.gz'))];
      expect([exitCode, ...results.map((result) => expected.equals(result))]).toEqual([0, true, true]);
    }),
    runs(15),
  ));

test('gunzip gives the right data or fails, whichever byte is damaged', async () => {
  const text = 'some text, and some more text\n'.repeat(20);
  const whole = zlib.gzipSync(text);
  for (let index = 0; index < whole.length; index++) {
    const damaged = whole.map((byte, at) => (at === index ? byte ^ 0x14 : byte));
    const { stdout, stderr, exitCode } = await run('zcat a.gz', { '/a.gz': damaged });
    if (exitCode === 0) expect(stdout).toBe(text);
    else expect(stderr).toMatch(/^zcat: a\.gz: [^\n]*\n$/);
  }
});

test('tar fails before it empties an archive that it cannot compress', async () => {
  const { fs, stderr, exitCode } = await run('tar -cJf old.txz a', { '/a': 'data', '/old.txz': 'old' });
  expect([exitCode, fs.readFile('/old.txz')]).toEqual([2, 'old']);
  expect(stderr).toMatch(/^tar: compressing with xz needs that program/m);
});

test.each([
  ['leads past the end', '0,4,9,4'],
  ['is out of order', '4,4,0,4'],
  ['leaves data over', '0,4'],
])('tar refuses a sparse member whose map %s', async (_, map) => {
  const record = (text) => `${text.length + 4} ${text}\n`;
  const data = record('GNU.sparse.size=12') + record(`GNU.sparse.map=${map}`);
  const t = archive([{ path: 'x', type: 'ExtendedHeader', data }, file('a', '12345678')]);
  const { fs, stderr, exitCode } = await run('tar -xf t -C in', { '/t': t, '/in/a': 'old' });
  expect([exitCode, stderr, fs.readFile('/in/a')]).toEqual([2, 'tar: Invalid map of a sparse member\n', 'old']);
});
