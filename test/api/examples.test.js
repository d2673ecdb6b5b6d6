import fs from 'node:fs';
import path from 'node:path';
import { node, withFolder } from '../support/app.js';
import { ROOT } from '../support/shells.js';

const pages = fs.readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`);
const examples = pages
  .filter((page) => page.endsWith('.md'))
  .flatMap((page) =>
    [...fs.readFileSync(path.join(ROOT, page), 'utf8').matchAll(/^```js\n([^]*?)^```/gm)].map(([, code], index) => [
      page,
      index + 1,
      code,
    ]),
  );

test.each(examples)('%s: example %i prints what its comments say', async (_, __, code) => {
  const output = await withFolder({ 'example.mjs': code, 'node_modules/.keep': '' }, (cwd) => {
    fs.symlinkSync(ROOT, path.join(cwd, 'node_modules/limpet-sh'), 'junction');
    return node(['example.mjs'], { cwd });
  });
  const promised = [...code.matchAll(/console\.log.* \/\/ (.*)/g)].map(([, text]) => text);
  expect(output.trim().replace(/\s+/g, ' ')).toBe(promised.join(' '));
});
