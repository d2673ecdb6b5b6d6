import { HOSTS, limpet } from '../support/shells.js';
import { inTerminal, withTerminal } from '../support/terminal.js';

const screenOf = (script) => withTerminal(script, ({ until }) => until('[status'));

inTerminal('a syntax error shows the line and a caret', async () => {
  expect((await screenOf('echo é; if true; fi\n')).split('\n')).toEqual([
    "s.sh: line 1: syntax error near unexpected token `fi' (expected `then')",
    '  echo é; if true; fi',
    '                   ^',
    "hint: `if' needs `then' after a `;' or a newline: if TEST; then ...; fi",
    '[status 2]',
  ]);
});

const SLIPS = [
  ['x = 1', "no spaces around `=': x=1"],
  ['if [-z "$x" ]; then :; fi', 'needs a space after it: [ -z'],
  ['[ a = a', "needs a closing `]'"],
  ['for x in a b do\n  echo $x\ndone', "a loop needs `do'"],
  ['[ $empty = a ]', 'an empty value vanishes; write "$empty"'],
  ['cd “my files”', 'curly quotes'],
  ['“ls”', 'curly quotes'],
];

describe.each(SLIPS)('%j', (script, advice) => {
  inTerminal('gets one line of advice on a terminal', async () => {
    const hints = (await screenOf(script)).split('\n').filter((line) => line.startsWith('hint: '));
    expect(hints).toEqual([expect.stringContaining(advice)]);
  });

  test("stays in bash's form elsewhere", async () => {
    expect((await limpet(script)).stderr).toMatch(/^(\.\.\/case\.sh: line \d: .*\n)+$/);
  });
});

describe.each(HOSTS)('on the %s host', (host) => {
  inTerminal('programs get the terminal, and read can hide or count what is typed', () =>
    withTerminal(
      `sh -c 'test -t 0 && test -t 1' && read -sp 'secret: ' a; echo; read -n 2 -p 'keys: ' b; echo; read -p 'line: ' c; echo "<$a|$b|$c>"`,
      async ({ until, type }) => {
        for (const [prompt, ...keys] of [
          ['secret:', 'hidden', 'Enter'],
          ['keys:', 'xy'],
          ['line:', 'shown', 'Enter'],
        ]) {
          await until(prompt);
          type(...keys);
        }
        expect(await until('[status')).toBe('secret:\nkeys: xy\nline: shown\n<hidden|xy|shown>\n[status 0]');
      },
      host,
    ),
  );

  inTerminal.each([
    ['a busy loop', 'echo ready; while :; do :; done'],
    ['a subshell', '(echo ready; while :; do :; done) | cat'],
    ['a program', "sh -c 'echo ready; exec sleep 30'"],
    ['read', 'echo ready; read x'],
  ])('Ctrl-C ends %s, after the EXIT trap', (_, command) =>
    withTerminal(
      `trap 'echo cleaned' EXIT; ${command}; echo survived`,
      async ({ until, type }) => {
        await until('ready');
        type('C-c');
        expect(await until('[status')).toBe('ready\n^Ccleaned\n[status 130]');
      },
      host,
    ),
  );

  inTerminal('a program that handles Ctrl-C does not end the script', () =>
    withTerminal(
      `sh -c 'trap "exit 0" INT; echo ready; while :; do sleep 1; done'; echo survived`,
      async ({ until, type }) => {
        await until('ready');
        type('C-c');
        expect(await until('[status')).toBe('ready\n^Csurvived\n[status 0]');
      },
      host,
    ),
  );
});
