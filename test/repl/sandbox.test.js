import { setImmediate as turn } from 'node:timers/promises';
import fc from 'fast-check';
import { sandbox } from '../../src/api/sandbox.ts';
import { runInTerminal } from '../../src/api/terminal.ts';
import { nodeClock } from '../../src/host/node/system.ts';
import { DEFAULT_KEYS } from '../../src/state/line-editor/default-keys.ts';
import { runs } from '../support/shells.js';

/** The editor has put the cursor in its place, or has asked a question. */
const AWAITS_KEY = /(?:\r(?:.\[\d+[AC])*|\(y or n\) )$/;

/** Starts the shell as a web page does. `press` gives what is written until that matches `wanted`. */
async function start() {
  let [output, type] = ['', undefined];
  const listener = { dispose() {} };
  const terminal = {
    cols: 30,
    rows: 6,
    write(data, done) {
      output += Buffer.from(data).toString();
      done();
    },
    onData: (handler) => (type = handler) && listener,
    onResize: () => listener,
  };
  const ended = runInTerminal(terminal, sandbox({ cwd: '/home', env: { TERM: 'xterm' } }, nodeClock), []);
  const press = async (keys, wanted = AWAITS_KEY) => {
    output = '';
    if (keys !== '') type(keys);
    for (const end = Date.now() + 30_000; !wanted.test(output); await turn()) {
      if (Date.now() > end) throw new Error(`stuck after ${JSON.stringify(output.slice(-500))}`);
    }
    return output;
  };
  await press('');
  return { press, ended };
}

test('the shell edits, completes and controls jobs with no process and no disk', async () => {
  const { press, ended } = await start();
  await press('echo inside >notes.txt\r');
  expect(await press('cat no\t\r')).toContain('inside\r\n');
  await press('while :; do echo $((6 * 7)); sleep 300; done\r', /42\r\n/);
  expect(await press('\x1a')).toMatch(/\[1\]\+ {2}Stopped +while/);
  await press('fg\r', /done\r\n/);
  expect(await press('\x03')).toContain('[130]');
  expect(await press('head -n 1 ~/.limpet_history\r')).toContain('echo inside >notes.txt\r\n');
  await press('exit 3\r', /exit/);
  expect(await ended).toBe(3);
});

test('a nested shell has a prompt and jobs of its own', async () => {
  const { press, ended } = await start();
  await press('x=outer; bash\r');
  await press('echo "<$x>"; sleep 300\r', /<>\r\n/);
  expect(await press('\x1a')).toContain('Stopped');
  expect(await press('exit\r')).toContain('There are stopped jobs.');
  await press('exit 4\r');
  expect(await press('echo "<$x $? $(jobs)>"\r')).toContain('<outer 4 >\r\n');
  await press('\x04', /exit/);
  expect(await ended).toBe(0);
});

const ENTER_A_LINE = /^(accept-line|insert-comment|operate-and-get-next|vi-eof-maybe)$|edit-and-execute/;
const WAIT_FOR_MORE = /^(bracketed-paste-begin|quoted-insert)$/;

function keysOf(...keymaps) {
  const bound = keymaps.flatMap((name) => DEFAULT_KEYS[name]).flatMap((table) => Object.entries(table));
  return bound.flatMap(([name, keys]) =>
    ENTER_A_LINE.test(name) || WAIT_FOR_MORE.test(name) ? [] : keys.filter((key) => key !== '\x04').slice(0, 6),
  );
}

const TEXTS = [
  ...' \t\t\t\'"`\\$(){}[]<>|&;#=~/!*-:日',
  ...['ec', 'cd ', 'x ', 'if ', 'case ', '<<E', '$(', '${', '$((', '((', '[[ ', "$'", 'a=(', 'f()', 'e\u0301'],
  ...['\x1b2', '\x16\x01', '\x1dc', '\x1b[200~a\rb\x1b[201~'],
];

test.each([
  ['emacs', keysOf('emacs')],
  ['vi', [...keysOf('vi-insert', 'vi-command'), ...'\x1b'.repeat(20)]],
])('no sequence of keys breaks the editor in %s mode', async (mode, bound) => {
  const { press } = await start();
  await press(`mkdir 'a b'; touch 'a b/c' "d'e"; complete -o default -W 'one two' x; set -o ${mode}\r`);
  await press(`bind 'set keyseq-timeout 1'; bind -m vi-command -r '#' -r v\r`);
  const keys = fc.array(fc.constantFrom(...bound, ...TEXTS, ...TEXTS), { maxLength: 40, size: 'max' });
  const survives = async (sequence) => {
    for (const key of [...sequence, 'x']) expect(await press(key)).not.toContain('internal error');
    expect(await press('\x03')).toContain('^C');
  };
  await fc.assert(fc.asyncProperty(keys, survives), runs(60));
});
