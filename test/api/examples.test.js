import fs from 'node:fs';
import path from 'node:path';
import { node, withFolder } from '../support/app.js';
import { ROOT } from '../support/shells.js';

const page = fs.readFileSync(path.join(ROOT, 'docs/embedding.md'), 'utf8');
const examples = [...page.matchAll(/^```js\n([^]*?)^```/gm)].map(([, code]) => [code.split('\n', 1)[0], code]);

test.each(examples)('docs/embedding.md: the example with %s prints what its comments say', async (_, code) => {
  const output = await withFolder({ 'example.mjs': code, 'node_modules/.keep': '' }, (cwd) => {
    fs.symlinkSync(ROOT, path.join(cwd, 'node_modules/limpet-sh'), 'junction');
    return node(['example.mjs'], { cwd });
  });
  const promised = [...code.matchAll(/console\.log.* \/\/ (.*)/g)].map(([, text]) => text);
  expect(output.trim().replace(/\s+/g, ' ')).toBe(promised.join(' '));
});
