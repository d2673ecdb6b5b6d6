import fs from 'node:fs';
import path from 'node:path';
import { node, withFolder } from '../support/app.js';
import { ROOT } from '../support/shells.js';

const APP = `
import { generateText, type LanguageModel } from 'ai';
import { $, type Change, defineCommand, LazyFs, MemoryFs, OverlayFs, RunError, Shell, shellTool } from 'limpet-sh';
import * as browser from 'limpet-sh/browser';

const shell = new Shell({ timeout: 5000, localBin: true });
await shell.run('make', { cwd: 'a', env: { A: '1' }, limits: { steps: 1 } });
const branch = await shell.$({ cwd: 'a' })\`git branch --show-current\`;
await $({ strict: true })\`mkdir -p dist/\${branch}\`.catch((error) => error instanceof RunError && error.line);
for await (const line of $\`tail -f log\`) line satisfies string;
$\`sleep 1\`.kill('SIGINT');

const fs = new MemoryFs({ '/a': async () => 'a', '/b': { size: 1, content: async ({ signal }) => String(signal) } });
new LazyFs({ list: async (path) => [path, { name: 'a', size: 1 }], read: async (path) => path }).changes();
new Shell({ fs, beforeCommand: async ({ name, args, cwd }) => name !== 'rm' || args[0] === cwd });
new Shell({ fs, restore: await shell.snapshot() });
defineCommand('c', async ({ run, list, stat }) => (await stat((await list())[0]))?.size ?? (await run('x')).exitCode);

const overlay = new OverlayFs('.');
overlay.changes() satisfies Change[];
(await overlay.diff()) + overlay.readLink('/l');
await overlay.apply();
overlay.reset();

declare const model: LanguageModel;
const tools = { bash: shellTool(shell), other: browser.shellTool(new browser.Shell({ fs: new browser.MemoryFs() })) };
(await generateText({ model, prompt: '', tools })).staticToolResults[0].output.exitCode satisfies number;

// @ts-expect-error
new Shell({ files: {} });
// @ts-expect-error
await $\`echo \${{}}\`;
// @ts-expect-error
new browser.Shell({ programs: ['git'] });
`;

test("an app's calls pass a strict compiler", () =>
  withFolder({ 'app.mts': APP, 'node_modules/.keep': '' }, async (cwd) => {
    fs.symlinkSync(ROOT, path.join(cwd, 'node_modules/limpet-sh'), 'junction');
    fs.symlinkSync(path.join(ROOT, 'node_modules/ai'), path.join(cwd, 'node_modules/ai'), 'junction');
    const options = '--noEmit --strict --module nodenext --target es2022 --skipLibCheck app.mts'.split(' ');
    const compiler = path.join(ROOT, 'node_modules/typescript/lib/tsc.js');
    expect(await node([compiler, ...options], { cwd }).catch((error) => error.stdout || error)).toBe('');
  }));
