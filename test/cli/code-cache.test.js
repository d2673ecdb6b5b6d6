import fs from 'node:fs';
import path from 'node:path';
import { node, withFolder } from '../support/app.js';
import { LIMPET } from '../support/shells.js';

/** Tells, for each part that was loaded, whether V8 took a cache for it. */
const WATCHER = `
  const [launcher, release, report] = process.argv.splice(1, 3, process.argv[1]);
  if (release !== 'same') Object.defineProperty(process, 'versions', { value: { ...process.versions, node: release } });
  const { scripts } = require(launcher);
  const used = () => [...scripts.values()].map((script) => script.cachedDataRejected === false);
  process.on('exit', () => fs.writeFileSync(report, JSON.stringify(used())));`;

function start(env, { release = '20.0.0', flags = [], script = 'echo a | sed s/a/b/' } = {}) {
  return withFolder({}, async (folder) => {
    const report = path.join(folder, 'report');
    const args = [...flags, '-e', WATCHER, '--', LIMPET, release, report, '--utilities=builtin', '-c', script];
    const output = (await node(args, { env })).trim().split('\n').join();
    const used = new Set(JSON.parse(fs.readFileSync(report)));
    return { output, cached: used.size > 1 ? 'some' : used.has(true) ? 'all' : 'none' };
  });
}

const [COLD, WARM] = ['none', 'all'].map((cached) => ({ output: 'b', cached }));
const onLinux = process.platform === 'linux' ? test : test.skip;

/** Hands `use` an environment whose cache has been filled, the cache's folder, and its files. */
function withCache(use) {
  return withFolder({}, async (XDG_CACHE_HOME) => {
    expect(await start({ XDG_CACHE_HOME })).toEqual(COLD);
    const [name] = fs.readdirSync(path.join(XDG_CACHE_HOME, 'limpet'));
    const folder = path.join(XDG_CACHE_HOME, 'limpet', name);
    const files = fs.readdirSync(folder).map((file) => path.join(folder, file));
    await use({ XDG_CACHE_HOME }, folder, files);
  });
}

test("the build's runtime takes the build's cache, even late in a script, and writes nothing", () =>
  withFolder({}, async (HOME) => {
    const script = 'sleep 0.2; echo a | awk 1 | sed s/a/b/';
    expect(await start({ HOME }, { release: 'same', script })).toEqual(WARM);
    expect(fs.readdirSync(HOME)).toEqual([]);
  }));

test('another runtime makes a cache of its own, which a third does not take', () =>
  withCache(async (env) => {
    expect(await start(env)).toEqual(WARM);
    expect(await start(env, { release: '20.1.0' })).toEqual(COLD);
  }));

test('so does the same runtime under other flags', () =>
  withFolder({}, async (XDG_CACHE_HOME) => {
    const options = { release: 'same', flags: ['--no-opt'] };
    expect(await start({ XDG_CACHE_HOME }, options)).toEqual(COLD);
    expect(await start({ XDG_CACHE_HOME }, options)).toEqual(WARM);
  }));

test('damaged files are passed over and replaced', () =>
  withCache(async (env, _, files) => {
    const damages = [
      (bytes) => bytes.fill(0xff, 100, 140),
      (bytes) => bytes.subarray(0, bytes.length >> 1),
      (bytes) => bytes.fill(0),
      () => '',
    ];
    files.forEach((file, index) => fs.writeFileSync(file, damages[index % damages.length](fs.readFileSync(file))));
    expect(await start(env)).toEqual(COLD);
    expect(await start(env)).toEqual(WARM);
  }));

test('what another user could write is not loaded', () =>
  withCache(async (env, folder, files) => {
    for (const open of [folder, path.dirname(folder)]) {
      fs.chmodSync(open, 0o770);
      expect(await start(env)).toEqual(COLD);
      fs.chmodSync(open, 0o700);
    }
    files.forEach((file, index) =>
      index % 2 && process.getuid() === 0 ? fs.chownSync(file, 65534, 65534) : fs.chmodSync(file, 0o602),
    );
    expect(await start(env)).toEqual(COLD);
  }));

test('racing starts leave a whole cache', () =>
  withFolder({}, async (XDG_CACHE_HOME) => {
    const results = await Promise.all([1, 2, 3].map(() => start({ XDG_CACHE_HOME })));
    expect(results.map(({ output }) => output)).toEqual(['b', 'b', 'b']);
    expect(await start({ XDG_CACHE_HOME })).toEqual(WARM);
  }));

test('a folder that cannot be made costs only time', () =>
  withFolder({ file: '' }, async (folder) => {
    for (const env of [{}, { HOME: `${folder}/missing` }, { XDG_CACHE_HOME: `${folder}/file` }])
      expect(await start(env)).toEqual(COLD);
    expect(fs.readdirSync(folder)).toEqual(['file']);
  }));

onLinux('a script does not see the cache folder appear in its home', () =>
  withFolder({}, async (HOME) => {
    const options = { script: 'ls -A ~; echo b' };
    expect(await start({ HOME }, options)).toEqual(COLD);
    expect(await start({ HOME }, options)).toEqual({ output: '.cache,b', cached: 'all' });
  }),
);

test('old folders are removed, and nothing else is', () => {
  const names = Array.from({ length: 20 }, (_, index) => `v20.0.${index}-linux-x64-01234567`);
  return withFolder({}, async (XDG_CACHE_HOME) => {
    const root = path.join(XDG_CACHE_HOME, 'limpet');
    ['notes', ...names].forEach((name, age) => {
      fs.mkdirSync(path.join(root, name), { recursive: true, mode: 0o700 });
      fs.utimesSync(path.join(root, name), age, age);
    });
    await start({ XDG_CACHE_HOME });
    const left = fs.readdirSync(root);
    expect(left).toHaveLength(13);
    expect(left).toEqual(expect.arrayContaining(['notes', ...names.slice(-11)]));
  });
});
