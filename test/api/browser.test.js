import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { node, withFolder } from '../support/app.js';
import { outputOf, ROOT } from '../support/shells.js';

const executablePath = process.env.CHROMIUM ?? outputOf('sh', '-c', 'command -v chromium');

const MAIN = path.join(ROOT, 'dist/browser.mjs');
const COMMANDS = path.join(ROOT, 'dist/browser-commands');
/** The bytes of the main module in version 0.1.0. */
const RELEASED_SIZE = 1_355_783;

/** Runs a script in the browser's shell, under Node. */
async function runFrom(module, script) {
  const program = `const { Shell } = await import(process.argv[1]);
    console.log(JSON.stringify(await new Shell().run(process.argv[2])));`;
  return JSON.parse(await node(['--input-type=module', '-e', program, module, script]));
}

test('the files for browsers import nothing but the commands', () => {
  const imports =
    /["']node:|(?<!")\bimport\s*(?:[{"]|\((?!\)|\s*"\.\/browser-commands\/))|(?<!\.)\brequire\("(?!shared:)/;
  for (const file of [MAIN, ...fs.readdirSync(COMMANDS).map((name) => path.join(COMMANDS, name))])
    expect(fs.readFileSync(file, 'utf8').replaceAll('\\\n', '').match(imports)?.[0]).toBeUndefined();
});

test('the first download is at most a fifth larger than that of the first release', () => {
  expect(fs.statSync(MAIN).size).toBeLessThanOrEqual(1.2 * RELEASED_SIZE);
});

test('the exported classes keep their names', async () => {
  const program = `const { Shell, MemoryFs, RunError } = await import(process.argv[1]);
    console.log(Shell.name, MemoryFs.name, RunError.name);`;
  expect(await node(['--input-type=module', '-e', program, MAIN])).toBe('Shell MemoryFs RunError\n');
});

test('each command that is fetched on first use starts', async () => {
  const names = fs.readdirSync(COMMANDS).map((name) => name.replace(/-\w+\.mjs$/, ''));
  const script = `for name in ${names.join(' ')}; do env $name --help | grep -qi usage || echo $name; done`;
  expect(names).toContain('jq');
  expect(await runFrom(MAIN, script)).toEqual({ stdout: '', stderr: '', exitCode: 0 });
});

test('the main module works alone, and says what a fetched command lacks', () =>
  withFolder({ 'alone.mjs': fs.readFileSync(MAIN, 'utf8') }, async (folder) => {
    expect(
      await runFrom(path.join(folder, 'alone.mjs'), 'echo a | sed s/a/b/ | xargs printf "%s\\n"; jq -n 1'),
    ).toEqual({
      stdout: 'b\n',
      stderr: expect.stringMatching(/^jq: cannot load this command from the folder browser-commands: .*\n$/),
      exitCode: 126,
    });
  }));

(executablePath ? describe : describe.skip)('in Chromium', () => {
  let server, browser, page;
  const errors = [];
  const until = (text) => page.locator('.xterm-rows', { hasText: text }).waitFor({ timeout: 40_000 });
  const enter = async (line, expected) => {
    await page.keyboard.type(`${line}\n`);
    await until(expected);
  };

  beforeAll(async () => {
    server = spawn(process.execPath, [path.join(ROOT, 'examples/playground/serve.mjs'), '0']);
    const [address] = await once(server.stdout, 'data');
    browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
    page = await browser.newPage({ viewport: { width: 900, height: 620 } });
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(String(address));
  });

  afterAll(async () => {
    await browser?.close();
    server?.kill();
  });

  test('the library runs the language and the utilities', async () => {
    const script = `tar czf t.tgz d; rm -r d; tar xf t.tgz; declare -A m=([k]=é)
      find d -type f | xargs sed 's/b/B/' | sort -r | awk -v k=\${m[k]} '{ print k, $0 }'
      diff <(seq 2) <(seq 3) | grep -c .; printf abc | md5sum; date -ud @86400 +%F; sleep 0.01`;
    const result = await page.evaluate(`import('/limpet.mjs').then(({ Shell, MemoryFs }) =>
      new Shell({ fs: new MemoryFs({ '/d/f': 'a\\nb\\n' }) }).run(${JSON.stringify(script)}))`);
    expect(result).toEqual({
      stdout: 'é a\né B\n2\n900150983cd24fb0d6963f7d28e17f72  -\n1970-01-02\n',
      stderr: '',
      exitCode: 0,
    });
  });

  test('a large command is fetched when it is first used, and only then', async () => {
    const fetched = [];
    page.on('request', (request) => fetched.push(/browser-commands\/(\w+)/.exec(request.url())?.[1]));
    const script = `echo '{"a":[1,2]}' | jq -c .a | jq add | rg -r '$0 * 1.5' '\\d' | bc`;
    const result = await page.evaluate(`import('/limpet.mjs').then(({ Shell }) =>
      new Shell().run(${JSON.stringify(script)}))`);
    expect(result).toEqual({ stdout: '4.5\n', stderr: '', exitCode: 0 });
    expect(fetched.filter(Boolean).sort()).toEqual(['bc', 'jq', 'rg']);
  });

  test('fetched commands work on files, and with each other', async () => {
    const script = `seq 3 >a; zip -q z a; seq 4 | diff -u a - | patch -s a; unzip -p z.zip | cat - a | iconv -t utf-16le | cksum
      file -b --mime-type z.zip`;
    const result = await page.evaluate(`import('/limpet.mjs').then(({ Shell }) =>
      new Shell().run(${JSON.stringify(script)}))`);
    expect(result).toEqual({ stdout: '2494605256 28\napplication/zip\n', stderr: '', exitCode: 0 });
  });

  test('the playground edits, completes, reads input and can be interrupted', async () => {
    await until('Try:');
    await enter('grep -rn TODO notes', 'shopping.txt:2:TODO: boots');
    await enter('wc -l notes/ro\t', '2 notes/rock pools.txt');
    await enter('read -p "na""me? " x; echo "<$x>"', 'name?');
    await page.keyboard.type('Adx');
    await page.keyboard.press('Backspace');
    await enter('a', '<Ada>');
    await enter('echo $((6 * 7)); while :; do :; done', '42');
    await page.keyboard.press('Control+C');
    await until('^C');
    await enter('echo "status $?"', 'status 130');
    await enter('ls', /notes\s+sales.txt\s+welcome.txt/);
    if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
    expect(errors).toEqual([]);
  });
});
