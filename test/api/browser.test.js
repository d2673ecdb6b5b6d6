import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { outputOf, ROOT } from '../support/shells.js';

const executablePath = process.env.CHROMIUM ?? outputOf('sh', '-c', 'command -v chromium');

test('the bundle for browsers imports nothing', () => {
  expect(
    fs
      .readFileSync(path.join(ROOT, 'dist/browser.mjs'), 'utf8')
      .match(/["']node:|\bimport\s*[({"]|(?<!\.)\brequire\("/),
  ).toBeNull();
});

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
