import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { node, withFolder } from '../support/app.js';
import { limpet, ROOT } from '../support/shells.js';

const pages = ['README.md', ...fs.readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`)];

/** The page, the number and the text of each block of code in a language. */
function blocksIn(language, names = pages.filter((page) => page.endsWith('.md'))) {
  const fenced = new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm');
  return names.flatMap((page) =>
    [...fs.readFileSync(path.join(ROOT, page), 'utf8').matchAll(fenced)].map(([, code], at) => [page, at + 1, code]),
  );
}

test.each(blocksIn('js'))('%s: example %i prints what its comments say', async (_, __, code) => {
  const output = await withFolder({ 'example.mjs': code, 'node_modules/.keep': '' }, (cwd) => {
    fs.symlinkSync(ROOT, path.join(cwd, 'node_modules/limpet-sh'), 'junction');
    return node(['example.mjs'], { cwd });
  });
  const promised = [...code.matchAll(/console\.log.* \/\/ (.*)/g)].map(([, text]) => text);
  expect(promised).not.toEqual([]);
  expect(output.trim().replace(/\s+/g, ' ')).toBe(promised.join(' '));
});

test.each(blocksIn('console', ['docs/dry-run.md']))('%s: session %i goes as shown', async (_, __, session) => {
  const typed = /^[$>] (.*\n)/gm;
  const script = [...session.matchAll(typed)].map(([, line]) => line).join('');
  const { stdout } = await limpet(`limpet() { LIMPET_UTILITIES=auto bash "$@"; }\n${script}`);
  expect(stdout).toBe(session.replace(typed, ''));
});

test('examples/build.mjs packs the docs', () =>
  withFolder({}, async (folder) => {
    const output = await node([path.join(ROOT, 'examples/build.mjs'), 'out put'], { cwd: folder });
    const name = `limpet-sh-${JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'))).version}-docs`;
    const archive = path.join(folder, 'out put', `${name}.tar.gz`);
    const unpacked = (file) => execFileSync('tar', ['xzOf', archive, `${name}/${file}`], { encoding: 'utf8' });
    expect(output).toContain(createHash('sha256').update(fs.readFileSync(archive)).digest('hex'));
    expect(unpacked('docs/agents.md')).toBe(fs.readFileSync(path.join(ROOT, 'docs/agents.md'), 'utf8'));
    expect(unpacked('CONTENTS')).toContain('docs/agents.md: Agents\n');
    expect(fs.readdirSync(path.dirname(archive))).toEqual([`${name}.tar.gz`]);
  }));

test('examples/agent.mjs shows a diff, and then applies it', () =>
  withFolder({}, async (folder) => {
    const output = await node([path.join(ROOT, 'examples/agent.mjs')], { env: { ...process.env, TMPDIR: folder } });
    const project = path.join(folder, fs.readdirSync(folder)[0]);
    expect(output).toContain('rm: ask the user before you remove a file\n');
    expect(output).toContain('rename from src/calc.js\nrename to src/total.js\n');
    expect(output).toContain("-console.log(calc([1, 2, 3]));\n+import { total } from './total.js';\n");
    expect(fs.readdirSync(path.join(project, 'src'))).toEqual(['main.js', 'total.js']);
    expect(await node(['src/main.js'], { cwd: project })).toBe('6\n');
  }));
