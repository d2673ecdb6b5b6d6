import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { LIMPET, outputOf, quote } from './shells.js';

export const inTerminal = outputOf('tmux', '-V') ? test : test.skip;

/** Runs a script in a terminal of its own, and hands `use` the means to type and to read the screen. */
export async function withTerminal(script, use, host = '') {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'terminal-'));
  const tmux = (...args) =>
    execFileSync('tmux', ['-u', '-S', path.join(folder, 'socket'), '-f', os.devNull, ...args], { encoding: 'utf8' });
  fs.writeFileSync(path.join(folder, 's.sh'), script);
  const command = `trap : INT; LC_ALL=C.UTF-8 LIMPET_HOST=${host} ${quote(LIMPET)} s.sh; echo "[status $?]"; read x`;
  tmux('new-session', '-d', '-x', '160', '-y', '40', '-c', folder, 'sh', '-c', command);
  const until = async (text) => {
    for (let tries = 0; ; tries++) {
      const screen = tmux('capture-pane', '-p');
      if (screen.includes(text)) return screen.trimEnd();
      if (tries > 600) throw new Error(`never saw ${text} in:\n${screen}`);
      await sleep(50);
    }
  };
  try {
    return await use({
      until,
      styled: () => tmux('capture-pane', '-pe'),
      type: (...keys) => tmux('send-keys', ...keys),
    });
  } finally {
    tmux('kill-server');
    fs.rmSync(folder, { recursive: true });
  }
}
