import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { HOSTS, LIMPET } from '../support/shells.js';

// U+010A and U+0A0A hold the byte of a newline in UTF-16.
const SCRIPT = `#!/usr/bin/env bash
cat <<END
café \u010a\u0a0a 😀
END
text='one
two'
echo \${#text} \\
  $LINENO
printf 'a\\r\\n' | wc -c
`;
const OUTPUT = 'café \u010a\u0a0a 😀\n7 7\n3\n';

const crlf = (text) => text.replaceAll('\n', '\r\n');
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const FORMS = {
  CRLF: crlf(SCRIPT),
  'mixed line ends': SCRIPT.replace('bash\n', 'bash\r\n').replace('\\\n', '\\\r\n'),
  'a byte-order mark': `\ufeff${SCRIPT}`,
  'a byte-order mark and CRLF': `\ufeff${crlf(SCRIPT)}`,
  'UTF-16LE': utf16(crlf(SCRIPT)),
  'UTF-16BE': utf16(SCRIPT).swap16(),
  'UTF-16 without a last newline': utf16(SCRIPT.trimEnd()),
  'no last newline': SCRIPT.trimEnd(),
};

let folder;
beforeEach(() => (folder = fs.mkdtempSync(path.join(os.tmpdir(), 'limpet-saved-'))));
afterEach(() => fs.rmSync(folder, { recursive: true }));

function run(contents, args, { env, encoding = 'utf8' } = {}) {
  fs.writeFileSync(path.join(folder, 's'), contents, { mode: 0o755 });
  const { stdout, stderr, status } = spawnSync(process.execPath, [LIMPET, ...args], {
    cwd: folder,
    input: Buffer.from(contents),
    env: { ...process.env, LC_ALL: 'C.UTF-8', LIMPET_UTILITIES: 'builtin', ...env },
    encoding,
  });
  expect({ stderr, status }).toEqual({ stderr: '', status: 0 });
  return stdout;
}

describe.each(Object.entries(FORMS))('a script with %s', (_, contents) => {
  test('runs as a file, and from standard input', () => {
    expect([run(contents, ['s']), run(contents, [])]).toEqual([OUTPUT, OUTPUT]);
  });

  test.each(HOSTS)('can be sourced, piped and executed on the %s host', (host) => {
    const script = '. ./s; cat s | bash; ./s; exec ./s';
    expect(run(contents, ['-c', script], { env: { LIMPET_HOST: host } })).toBe(OUTPUT.repeat(4));
  });
});

describe.each([
  ['a file', ['s']],
  ['standard input', []],
])('in %s', (_, args) => {
  test('a legacy code page passes through as bytes', () => {
    expect(run(Buffer.from('echo caf\xe9\r\n', 'latin1'), args, { encoding: 'latin1' })).toBe('caf\xe9\n');
  });

  test('CRLF may begin after lines with plain ends', () => {
    expect(run('# new\nif true; then\n  echo a\r\nfi\r\necho b\r', args)).toBe('a\nb\n');
  });

  test('a script with plain line ends keeps CRLF in a here-document or in quotes', () => {
    expect(run('cat <<END\nGET /\r\n\r\nEND\n', args)).toBe('GET /\r\n\r\n');
    expect(run('{\necho "a\r\nb"\n}\n', args)).toBe('a\r\nb\n');
  });

  test('lines may end in CR alone', () => {
    expect(run('#!/bin/sh\rif true\rthen cat <<E\ra\rE\rfi\recho b\r', args)).toBe('a\nb\n');
  });

  test('a CR inside a line stays', () => {
    expect(run('echo "a\rb"\r\n', args)).toBe('a\rb\n');
  });
});

test('what a script reads is not altered', () => {
  expect(run('read -r line\r\n\ufeffdata\r\necho "$line"\r\ncat\r\nrest\r\n', [])).toBe('\ufeffdata\r\nrest\r\n');
  expect(run('\ufeffcat s\r\n', ['s'])).toBe('\ufeffcat s\r\n');
});

test('another interpreter is found in spite of CRLF', () => {
  expect(run('#!/usr/bin/env node\r\nconsole.log(process.argv[2])\r\n', ['-c', './s word'])).toBe('word\n');
});
