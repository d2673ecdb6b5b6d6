// These run outside Wine, and type at limpet for Windows through tmux, which Wine turns into a console.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { LIMPET } from './support.mjs';

const skip = spawnSync('tmux', ['-V']).error && 'tmux is not installed';

async function inConsole(context, script) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'console-'));
  const tmux = (...args) =>
    spawnSync('tmux', ['-u', '-S', `${folder}/socket`, '-f', os.devNull, ...args], { encoding: 'utf8' }).stdout;
  context.after(() => {
    tmux('kill-server');
    fs.rmSync(folder, { recursive: true });
  });
  fs.writeFileSync(`${folder}/s.sh`, script);
  const command = 'trap : INT; LC_ALL=C.UTF-8 wine "$WINDOWS_NODE" "Z:$0" s.sh; echo "[status $?]"; read x';
  tmux('new-session', '-d', '-c', folder, 'sh', '-c', command, LIMPET);
  const until = async (pattern) => {
    for (let tries = 0; tries < 300 && !pattern.test(tmux('capture-pane', '-p')); tries++) await setTimeout(100);
    const screen = tmux('capture-pane', '-p');
    assert.match(screen, pattern);
    return screen;
  };
  await until(/ready/);
  return { folder, until, type: (...keys) => tmux('send-keys', ...keys) };
}

test('console: Unicode goes in and out, and a program gets the next line', { skip }, async (context) => {
  const script = `echo ready; read -r name; echo "got $name \${#name}"
    node -e "console.log('next'); process.stdin.once('data', (line) => process.exit(line.length))"`;
  const { until, type } = await inConsole(context, script);
  type('café', 'Enter');
  await until(/got café 4[^]*next/);
  type('abc', 'Enter');
  await until(/\[status 5\]/);
});

test('console: Ctrl-C ends the script, its program and its background jobs', { skip }, async (context) => {
  // Wine would end the program with 0, where Windows gives this code.
  const onInterrupt = "process.on('SIGINT', () => process.exit(0xc000013a | 0))";
  const script = `trap 'echo cleaned' EXIT
    node -e "setInterval(() => fs.appendFileSync('beats', '.'), 50)" >log 2>&1 &
    until [[ -s beats ]]; do sleep .1; done
    node -e "${onInterrupt}; console.log('ready'); setTimeout(() => {}, 50000)"; echo reached`;
  const { folder, until, type } = await inConsole(context, script);
  type('C-c');
  assert.match(await until(/\[status 130\]/), /^(?![^]*reached)[^]*cleaned/);
  const { size } = fs.statSync(`${folder}/beats`);
  await setTimeout(500);
  assert.equal(fs.statSync(`${folder}/beats`).size, size);
});
