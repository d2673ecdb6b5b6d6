import path from 'node:path';
import { chromium } from 'playwright-core';
import { outputOf, ROOT } from '../support/shells.js';

const executablePath = process.env.CHROMIUM ?? outputOf('sh', '-c', 'command -v chromium');

async function app({ $, LazyFs, MemoryFs, Shell, shellTool }) {
  const lazy = new LazyFs({ list: async () => ['a'], read: async (name) => `in ${name}\n` });
  const fs = { '/': new MemoryFs({ '/b': async () => 'b\n' }), '/lazy': lazy };
  const shell = new Shell({ fs, beforeCommand: async ({ name }) => name !== 'rm' });
  const result = await shellTool(shell).execute({ command: 'x=kept; cat b lazy/a; mv lazy/a lazy/c; rm b' });
  const restored = new Shell({ fs, restore: JSON.stringify(await shell.snapshot()) });
  const value = await restored.$({ cwd: '/lazy', strict: true })`echo $x *`;
  for await (const line of $`yes ${value}`) return { result, line, changes: lazy.changes() };
}

(executablePath ? test : test.skip)('lazy files, the hook, snapshots, the tool and $ work in Chromium', async () => {
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  try {
    const page = await browser.newPage();
    // Every request is answered here, so nothing listens and nothing leaves the browser.
    await page.route('**', (route) => {
      const { pathname } = new URL(route.request().url());
      return route.fulfill(
        pathname.endsWith('.mjs')
          ? { path: path.join(ROOT, 'dist', pathname) }
          : { body: '', contentType: 'text/html' },
      );
    });
    await page.goto('http://localhost/');
    expect(await page.evaluate(`import('/browser.mjs').then(${app})`)).toEqual({
      result: { stdout: 'b\nin /a\n', stderr: 'limpet: line 1: rm: command not allowed\n', exitCode: 126 },
      line: 'kept c',
      changes: [{ type: 'renamed', path: '/c', from: '/a' }],
    });
  } finally {
    await browser.close();
  }
});
