import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { LIMPET, outputOf, quote } from './shells.js';

/** How long the screen may take to show something, in milliseconds. Only a failing test waits that long. */
const PATIENCE = 40_000;

/** For tests that each have a terminal of their own. */
export const atPrompt = outputOf('tmux', '-V') ? test.concurrent : test.skip;

/** For those that also need these programs. */
export function atPromptWith(...programs) {
  return programs.every((name) => outputOf('sh', '-c', `command -v ${name}`)) ? atPrompt : test.skip;
}

/** One window of a private tmux server. Each check waits until the screen passes it, and fails where it never does. */
class Terminal {
  constructor(socket, name, home) {
    Object.assign(this, { socket, name, home });
  }

  async tmux(command, ...args) {
    const all = ['-u', '-S', this.socket, '-f', os.devNull, command, ...args];
    return (await promisify(execFile)('tmux', all)).stdout;
  }

  /** Keys by tmux's names, and text. To tmux a `;` at the end of an argument would end its own command. */
  keys(...keys) {
    return this.tmux('send-keys', '-t', this.name, '--', ...keys.map((key) => key.replace(/;$/, '\\;')));
  }

  enter(line) {
    return this.keys(line, 'Enter');
  }

  /** Sends text with its control characters as it is, in one write. */
  async type(text) {
    fs.writeFileSync(`${this.socket}.keys`, text);
    await this.tmux('load-buffer', '-b', this.name, `${this.socket}.keys`);
    await this.tmux('paste-buffer', '-r', '-b', this.name, '-t', this.name);
  }

  async paste(text) {
    await this.tmux('set-buffer', '-b', this.name, text);
    await this.tmux('paste-buffer', '-p', '-b', this.name, '-t', this.name);
  }

  /** tmux redraws at once, but may tell the device of its new size only later. */
  async resize(columns, rows) {
    await this.tmux('resize-window', '-t', this.name, '-x', String(columns), '-y', String(rows));
    const command = `stty size <${await this.format('#{pane_tty}')}`;
    await this.eventually(() => expect(outputOf('sh', '-c', command)).toBe(`${rows} ${columns}`));
  }

  async screen(...flags) {
    return (await this.tmux('capture-pane', '-p', '-t', this.name, ...flags)).replace(/ +$/gm, '').trimEnd();
  }

  async format(variable) {
    return (await this.tmux('display-message', '-p', '-t', this.name, variable)).trim();
  }

  async eventually(check) {
    for (const end = Date.now() + PATIENCE; ; await sleep(25)) {
      try {
        return await check();
      } catch (error) {
        if (Date.now() > end) throw error;
      }
    }
  }

  shows(wanted, ...flags) {
    return this.eventually(async () => expect(await this.screen(...flags)).toMatch(wanted));
  }

  /** The last rows that are not empty. Each is a text or a pattern. */
  endsWith(...rows) {
    const wanted = rows.map((row) => (row instanceof RegExp ? expect.stringMatching(row) : row));
    return this.eventually(async () => expect((await this.screen()).split('\n').slice(-rows.length)).toEqual(wanted));
  }

  hasCursorAt(column) {
    return this.eventually(async () => expect(Number(await this.format('#{cursor_x}'))).toBe(column));
  }

  /** Enters a command, and expects these rows of output and a new prompt. */
  async run(command, ...output) {
    await this.enter(command);
    await this.endsWith(`$ ${command}`, ...output, '$');
  }

  /** Presses keys, expects this line, and then gives the line up. */
  async edits(keys, line) {
    await this.keys(...keys);
    await this.endsWith(`$ ${line}`);
    await this.keys('C-c');
    await this.endsWith(/\^C$/, '$');
  }

  read(file) {
    return fs.readFileSync(path.join(this.home, file), 'utf8');
  }
}

/**
 * Starts the built command on a terminal, in a new home folder that holds `files`, and waits for its prompt. That is
 * `$ ` unless `files` has a `.limpetrc` or `awaits` another pattern.
 * `use` also gets a function that opens another shell with the same home.
 */
export async function withPrompt(use, options = {}) {
  const { rc = '', files = {}, env = {}, program = LIMPET, args = '', columns = 120, rows = 50 } = options;
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'prompt-')));
  const home = path.join(folder, 'home');
  for (const [name, contents] of Object.entries({ '.limpetrc': `PS1='$ '\n${rc}\n`, ...files })) {
    fs.mkdirSync(path.dirname(path.join(home, name)), { recursive: true });
    fs.writeFileSync(path.join(home, name), contents, { mode: contents.startsWith('#!') ? 0o755 : 0o644 });
  }
  const variables = { HOME: home, PATH: process.env.PATH, TERM: 'screen', LC_ALL: 'C.UTF-8', NO_COLOR: '1', ...env };
  const environment = Object.entries(variables).map(([name, value]) => `${name}=${value}`);
  const command = `trap : INT QUIT TSTP; ${quote(program)} ${args}; echo "[status $?]"; read x`;
  const terminals = [];
  const open = async () => {
    const terminal = new Terminal(path.join(folder, 'socket'), `shell${terminals.length}`, home);
    const window = ['-s', terminal.name, '-x', String(columns), '-y', String(rows), '-c', home];
    await terminal.tmux('new-session', '-d', ...window, 'env', '-i', ...environment, 'sh', '-c', command);
    terminals.push(terminal);
    await terminal.endsWith(options.awaits ?? /[$#]$/);
    return terminal;
  };
  try {
    await use(await open(), open);
  } finally {
    await terminals[0]?.tmux('kill-server');
    fs.rmSync(folder, { recursive: true, maxRetries: 5 });
  }
}
