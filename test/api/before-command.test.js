import { defineCommand, MemoryFs, Shell } from '../../dist/index.cjs';
import { inApp } from '../support/app.js';

const WAYS = [
  'rm f',
  'r=r; "$r"m f',
  '/bin/rm f',
  'command rm f',
  '(exec -a ls rm f)',
  'x=$(rm f)',
  'rm f & wait $!',
  'echo f | xargs rm',
  'echo f | xargs -P 2 rm & wait $!',
  'echo f | /usr/bin/xargs rm',
  'find . -name f -exec rm {} +',
  'find . -name f -execdir rm {} \\;',
  'env rm f',
  'timeout 60 rm f',
  'sh -c "rm f"',
  '/bin/bash -c "bash -c \\"rm f\\""',
  '"$BASH" -c "rm f" & wait $!',
  'printf "#!/bin/sh -e\\nrm f\\n" >s; chmod +x s; ./s',
  'printf "#!/usr/bin/env bash\\nrm f\\n" >s; chmod +x s; ./s',
  'echo "rm f" >s; chmod +x s; ./s',
  'awk \'BEGIN { system("rm f") }\'',
];

test.each(WAYS)('a sandbox refuses %s', async (script) => {
  const fs = new MemoryFs({ '/f': '' });
  const { stderr } = await new Shell({ fs, beforeCommand: async ({ name }) => name !== 'rm' }).run(script);
  expect([stderr, fs.exists('/f')]).toEqual([expect.stringContaining('rm: command not allowed'), true]);
});

test('a shell on the real machine refuses the same', async () => {
  const main = async ({ Shell, fs }) => {
    const shell = new Shell({ beforeCommand: ({ name }) => name !== 'rm' });
    const escaped = [];
    for (const script of JSON.parse(fs.readFileSync('ways.json'))) {
      fs.writeFileSync('f', '');
      const { stderr } = await shell.run(script);
      if (!fs.existsSync('f') || !stderr.includes('rm: command not allowed')) escaped.push([script, stderr]);
    }
    return [escaped, (await shell.run('/bin/echo real; bash -c "echo nested"')).stdout];
  };
  expect(await inApp(main, { files: { 'ways.json': JSON.stringify(WAYS) } })).toEqual([[], 'real\nnested\n']);
});

test('it sees utilities and commands in JavaScript after expansion, and no builtin or function', async () => {
  const seen = [];
  const commands = [defineCommand('mine', async ({ run }) => (await run('sleep 0')).exitCode)];
  const fs = new MemoryFs({ '/d/é.txt': '' });
  const shell = new Shell({ fs, commands, beforeCommand: (call) => void seen.push(call) });
  await shell.run('f() { cat *.txt; }; cd d; f; echo x; mine "a b"; env -C / echo hi; missing');
  expect(seen).toEqual([
    { name: 'cat', args: ['é.txt'], cwd: '/d' },
    { name: 'mine', args: ['a b'], cwd: '/d' },
    { name: 'sleep', args: ['0'], cwd: '/d' },
    { name: 'env', args: ['-C', '/', 'echo', 'hi'], cwd: '/d' },
    { name: 'echo', args: ['hi'], cwd: '/' },
  ]);
});

test.each([
  [() => false, 'command not allowed'],
  [() => Promise.reject(new Error('ask first')), 'ask first'],
  [() => JSON.parse('null').x, expect.any(String)],
])('%s gives status 126, and the script goes on', async (beforeCommand, reason) => {
  const { stdout, stderr } = await new Shell({ fs: new MemoryFs(), beforeCommand }).run('ls; echo $?');
  expect([stdout, /^limpet: line 1: ls: (.*)\n$/.exec(stderr)[1]]).toEqual(['126\n', reason]);
});

test('a hook that never answers is timed out, and the command does not run afterwards', async () => {
  let allow;
  const fs = new MemoryFs();
  const shell = new Shell({ fs, beforeCommand: () => new Promise((resolve) => (allow = resolve)) });
  await expect(shell.run('touch f', { timeout: 300 })).rejects.toMatchObject({ reason: 'timeout' });
  allow?.(true);
  await shell.run(':');
  expect(fs.exists('/f')).toBe(false);
});
