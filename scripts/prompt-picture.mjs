// Makes docs/prompt.svg: types a short session into the built command in tmux, and draws the screen that results.
// Run `npm run build` first.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const COLUMNS = 82;
const [CELL, ROW, MARGIN] = [8.4, 20, 16];
const [BACKGROUND, FOREGROUND] = ['#1c2128', '#d8dee6'];
const COLOURS = {
  31: '#ff7b72',
  32: '#7ee787',
  33: '#f0c674',
  34: '#79b8ff',
  35: '#d2a8ff',
  36: '#6fd7dd',
  90: '#8590a0',
};

const FILES = {
  // The default prompt, which would end in `#` for root.
  '.limpetrc': String.raw`PS1='\[\e[1;34m\]\w\[\e[0m\] \[\e[31m\]\?\[\e[0m\]$ '`,
  'app/api.log': 'GET /\nerror: timeout\nerror: refused\n',
  'app/web.log': 'GET /\nerror: not found\n',
};
/** The keys, and how the screen ends once they have been taken. */
const SESSION = [
  [[], /\$$/],
  [['for f in *.log; do echo "$f: $(grep -c error "$f")"; done  # count them', 'Enter'], /web.log: 1\n.*\$$/],
  [['gerp timeout api.log', 'Enter'], /\[127\] \$$/],
  [['grep timeout api.log', 'Enter'], /error: timeout\n.*\$$/],
  [['sort --r', 'Tab'], /\n--r[^]*\$ sort --r$/],
  [['C-u', 'for f'], /\$ for f in .*them$/],
];

async function capture(folder) {
  const home = path.join(folder, 'home');
  for (const [name, contents] of Object.entries(FILES)) {
    fs.mkdirSync(path.dirname(path.join(home, name)), { recursive: true });
    fs.writeFileSync(path.join(home, name), contents);
  }
  const tmux = (...args) =>
    execFileSync('tmux', ['-u', '-S', path.join(folder, 'socket'), '-f', os.devNull, ...args], { encoding: 'utf8' });
  const environment = [`HOME=${home}`, `PATH=${process.env.PATH}`, 'TERM=screen', 'LC_ALL=C.UTF-8'];
  const window = ['-x', String(COLUMNS), '-y', '30', '-c', path.join(home, 'app')];
  tmux('new-session', '-d', ...window, 'env', '-i', ...environment, path.join(ROOT, 'dist/limpet.cjs'));
  try {
    for (const [keys, ending] of SESSION) {
      if (keys.length > 0) tmux('send-keys', '--', ...keys);
      for (const end = Date.now() + 20_000; !ending.test(tmux('capture-pane', '-p').trimEnd()); await sleep(50))
        if (Date.now() > end) throw new Error(`the screen never matched ${ending}:\n${tmux('capture-pane', '-p')}`);
    }
    const cursor = tmux('display-message', '-p', '#{cursor_x} #{cursor_y}').split(' ').map(Number);
    return {
      rows: tmux('capture-pane', '-p', '-e')
        .split('\n')
        .slice(0, cursor[1] + 1),
      cursor,
    };
  } finally {
    tmux('kill-server');
  }
}

/** Each word is placed at its own column, so the picture holds with any monospaced font. */
function drawRows(rows) {
  let [colour, isBold] = [undefined, false];
  const escape = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return rows.map((row, index) => {
    let [column, spans] = [0, ''];
    for (const [piece, codes] of row.matchAll(/\x1b\[([\d;]*)m| +|[^ \x1b]+/g)) {
      for (const code of codes?.split(';').map(Number) ?? []) {
        if (code === 0 || code === 1 || code === 22) isBold = code === 1;
        if (code === 0 || code === 39 || code in COLOURS) colour = COLOURS[code];
      }
      if (codes !== undefined) continue;
      const style = (colour ? ` fill="${colour}"` : '') + (isBold ? ' font-weight="bold"' : '');
      if (piece[0] !== ' ')
        spans += `<tspan x="${(MARGIN + column * CELL).toFixed(1)}"${style}>${escape(piece)}</tspan>`;
      column += piece.length;
    }
    return `<text y="${MARGIN + 15 + index * ROW}">${spans}</text>`;
  });
}

function draw({ rows, cursor: [column, row] }) {
  const size = `width="${Math.round(2 * MARGIN + COLUMNS * CELL)}" height="${2 * MARGIN + rows.length * ROW}"`;
  const font = `font-family="Menlo, 'DejaVu Sans Mono', 'Liberation Mono', monospace" font-size="14"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${font} fill="${FOREGROUND}" role="img">`,
    '<title>A limpet session with colours, a hint for a mistyped command, a list of options and a suggestion</title>',
    `<rect ${size} rx="8" fill="${BACKGROUND}"/>`,
    ...drawRows(rows),
    `<rect x="${(MARGIN + column * CELL).toFixed(1)}" y="${MARGIN + row * ROW + 1}" width="2" height="${ROW - 2}"/>`,
    '</svg>\n',
  ].join('\n');
}

const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'picture-')));
try {
  fs.writeFileSync(path.join(ROOT, 'docs/prompt.svg'), draw(await capture(folder)));
} finally {
  fs.rmSync(folder, { recursive: true, maxRetries: 5 });
}
