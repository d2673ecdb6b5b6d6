import { setImmediate as turn } from 'node:timers/promises';
import fc from 'fast-check';
import { sandbox } from '../../src/api/sandbox.ts';
import { nodeClock } from '../../src/host/node/system.ts';
import { startRepl } from '../../src/repl/start.ts';
import { readEnd } from '../../src/runtime/channel.ts';
import { InternalChannel } from '../../src/runtime/pipe.ts';
import { parseSignal } from '../../src/runtime/signals.ts';
import { Notifier } from '../../src/runtime/step.ts';
import { DEFAULT_KEYS } from '../../src/state/keymap.ts';
import { runs } from '../support/shells.js';

/** The least that the shell needs of a terminal. It has no echo and no editing of its own. */
class FakeTerminal extends InternalChannel {
  input = '';
  output = '';
  isRaw = false;
  isWaitedFor = false;
  typed = new Notifier();

  *read(limit, delimiter) {
    while (this.input === '') {
      this.isWaitedFor = true;
      yield this.typed.wait;
    }
    const data = this.input.slice(0, readEnd(this.input, 0, limit, delimiter));
    this.input = this.input.slice(data.length);
    return data;
  }

  write(data) {
    this.output += data;
  }

  isReady() {
    return this.input !== '';
  }

  isTerminal() {
    return true;
  }

  setTerminalMode({ raw = false }) {
    const before = this.isRaw;
    this.isRaw = raw;
    return () => (this.isRaw = before);
  }

  terminalSize() {
    return { columns: 30, rows: 6 };
  }

  close() {}

  type(keys) {
    Object.assign(this, { input: this.input + keys, isWaitedFor: false });
    this.typed.notify();
  }

  async until(test) {
    for (const end = Date.now() + 30_000; !test(); await turn()) {
      if (Date.now() > end) throw new Error(`stuck after ${JSON.stringify(this.output.slice(-500))}`);
    }
  }

  /** Gives what is written up to the moment that the editor waits for a key again. */
  async press(keys) {
    this.type(keys);
    await this.until(() => this.isWaitedFor && this.isRaw);
    const { output } = this;
    this.output = '';
    return output;
  }
}

function start() {
  const terminal = new FakeTerminal();
  const setting = sandbox({ cwd: '/home' }, nodeClock);
  const { keyboardSignal, ended } = startRepl(setting, terminal);
  return { terminal, ended, signal: (name) => keyboardSignal(parseSignal(setting.host.system, name)) };
}

test('the shell edits, completes and controls jobs with no process and no disk', async () => {
  const { terminal, ended, signal } = start();
  await terminal.press('echo inside >notes.txt\r');
  expect(await terminal.press('cat no\t\r')).toContain('inside\n');
  terminal.type('while :; do echo $((6 * 7)); sleep 300; done\r');
  await terminal.until(() => terminal.output.includes('42\n'));
  signal('TSTP');
  expect(await terminal.press('')).toMatch(/\[1\]\+ {2}Stopped +while/);
  terminal.type('fg\r');
  await terminal.until(() => terminal.output.includes('sleep 300; done\n'));
  signal('INT');
  expect(await terminal.press('')).toContain('[130]');
  expect(await terminal.press('head -n 1 ~/.limpet_history\r')).toContain('echo inside >notes.txt\n');
  terminal.type('exit 3\r');
  expect(await ended).toBe(3);
});

test('a nested shell has a prompt and jobs of its own', async () => {
  const { terminal, ended, signal } = start();
  await terminal.press('x=outer; bash\r');
  terminal.type('echo "<$x>"; sleep 300\r');
  await terminal.until(() => terminal.output.includes('<>\n'));
  signal('TSTP');
  expect(await terminal.press('')).toContain('Stopped');
  expect(await terminal.press('exit\r')).toContain('There are stopped jobs.');
  await terminal.press('exit 4\r');
  expect(await terminal.press('echo "<$x $? $(jobs)>"\r')).toContain('<outer 4 >\n');
  terminal.type('\x04');
  expect(await ended).toBe(0);
});

const RUNS_OR_EXITS = ['accept-line', 'insert-comment', 'edit-and-execute-command', 'bracketed-paste-begin'];
const KEYS = Object.entries(DEFAULT_KEYS).flatMap(([name, keys]) =>
  RUNS_OR_EXITS.includes(name) ? [] : keys.filter((key) => key !== '\x04' && !/\d$/.test(key)).slice(0, 1),
);
const TEXTS = [
  ...' \t\t\t\'"`\\$(){}[]<>|&;#=~/!*-:\xff\xc3',
  ...['ec', 'cd ', 'x ', 'if ', 'case ', '<<E', '$(', '${', '$((', '((', '[[ ', "$'", 'a=(', 'f()', '\x1b2', '\x1b\r'],
  ...['\xe6\x97\xa5', 'e\xcc\x81'],
];

test('no sequence of keys breaks the editor', async () => {
  const { terminal } = start();
  await terminal.press(`mkdir 'a b'; touch 'a b/c' "d'e"; complete -o default -W 'one two' x\r`);
  const keys = fc.array(fc.constantFrom(...KEYS, ...TEXTS, ...TEXTS), { maxLength: 40, size: 'max' });
  const survives = async (sequence) => {
    for (const key of sequence) expect(await terminal.press(key)).not.toContain('internal error');
    expect(await terminal.press('x\x03')).toContain('^C');
  };
  await fc.assert(fc.asyncProperty(keys, survives), runs(60));
});
