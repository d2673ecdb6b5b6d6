import fs from 'node:fs';
import { atPromptWithBash, expectLines, expectLinesOfBash } from '../support/keystrokes.js';
import { atPrompt, atPromptWith, withPrompt } from '../support/prompt.js';

const FZF_KEYS = '/usr/share/doc/fzf/examples/key-bindings.bash';
const HISTORY = `for c in 'git log' 'ls -l x' 'git status' 'echo last'; do history -s "$c"; done`;

const CONDITIONS = String.raw`# A comment
$include ~/included
$include /no/such/file
$if Bash
  "\C-xa": "bash"
  $if mode=vi
    "\C-xb": "vi"
  $else
    "\C-xb": "emacs"
  $endif
$else
  $if mode=emacs
    "\C-xa": "other"
  $endif
$endif
$if Python
  "\C-xa": "python"
$endif
$if term=screen
  "\C-xc": "screen"
$endif
$if version >= 7.0
  "\C-xd": "new"
$endif
$if version < 8
  "\C-xd": "old"
$endif
set Completion-Ignore-Case On
$if completion-ignore-case == on
  "\C-xf": 'say "\'hi\'"'
$endif
set keymap emacs-ctlx
"h": "ctlx"
set keymap emacs-meta
"z": "meta"
set keymap emacs
Control-o: "name"
TAB: Beginning-Of-Line   # and a comment
"\C-xi": a-function-of-another-program
"\C-t": nothing
Control-b:
`;

atPromptWithBash('~/.inputrc is read as bash reads it', () =>
  expectLinesOfBash([...[...'abcdfghi'].map((key) => `<C-x>${key}`), '<M-z>', '<C-o>', 'ab<Tab>', 'ab<C-t><C-b>'], {
    files: { '.inputrc': CONDITIONS, included: '"\\C-xg": "included"\n' },
    env: { TERM: 'screen-256color' },
  }),
);

atPromptWithBash('INPUTRC names another file, which can set vi mode up', () =>
  expectLinesOfBash(
    ['abjk0x', 'ajb', 'ab<Esc>H', 'ab<C-a>', 'git<Esc>K', 'git<Up><Up>', '<Up><Up>', 'git<Up><Up><Down>'],
    {
      rc: HISTORY,
      env: { INPUTRC: 'vi' },
      files: {
        '.inputrc': '"a": "wrong file"\n',
        vi: String.raw`set editing-mode vi
        "jk": vi-movement-mode
        $if mode=vi
        set keymap vi-command
        "H": vi-first-print
        K: history-search-backward
        set keymap vi-insert
        "\C-a": beginning-of-line
        "\e[A": history-search-backward
        "\e[B": history-search-forward
        $endif
      `,
      },
    },
  ),
);

atPrompt('a faulty line is reported with its place, and the rest counts', () =>
  withPrompt(
    async (terminal) => {
      await terminal.endsWith(
        'limpet: keys: line 1: colour: unknown variable name',
        "limpet: keys: line 2: editing-mode: could not set value to `ed'",
        'limpet: keys: line 3: $endif without matching $if',
        'limpet: keys: line 4: keys: includes itself',
        'limpet: keys: line 5: "open: missing closing quote for macro',
        '$',
      );
      await terminal.edits(['C-o'], 'old');
      fs.writeFileSync(`${terminal.home}/keys`, '"\\C-o": "new"\n');
      await terminal.edits(['C-x', 'C-r', 'C-o'], 'new');
    },
    {
      env: { INPUTRC: 'keys' },
      files: { keys: 'set colour on\nset editing-mode ed\n$endif\n$include keys\n"a": "open\n"\\C-o": "old"\n' },
    },
  ),
);

(fs.existsSync('/etc/inputrc') ? atPrompt : test.skip)("the system's inputrc loads without a message", () =>
  withPrompt(async (terminal) => {
    expect(await terminal.screen()).toBe('$');
    await terminal.run('bind -f /etc/inputrc; echo $?', '0');
  }),
);

atPrompt('what bind lists can be read back', () =>
  withPrompt(
    async (terminal) => {
      await terminal.run(
        '{ bind -v; bind -ps; } >a; bind -f a; { bind -v; bind -ps; } | cmp a; grep -c "ins-mode\\|meta-flag" a',
        '2',
      );
    },
    { rc: String.raw`bind 'set vi-ins-mode-string "\1\e[6 q\2 "' '"\C-xq": "\"\\\e"'` },
  ),
);

atPrompt('a key that begins a longer sequence counts alone after keyseq-timeout', () =>
  withPrompt(
    async (terminal) => {
      await terminal.keys('aj');
      await terminal.endsWith('$ aj');
      await terminal.edits(['k'], 'ajk');
    },
    { rc: `bind 'set keyseq-timeout 20' '"jk": "wrong"'` },
  ),
);

atPrompt('Enter and Ctrl-J can be bound apart', () =>
  withPrompt(
    async (terminal) => {
      await terminal.keys('echo ', 'C-j', 'Enter');
      await terminal.endsWith('$ echo j', 'j', '$');
    },
    { rc: String.raw`bind '"\C-j": "j"'` },
  ),
);

atPromptWithBash("readline's further functions do what they do in bash", () =>
  expectLinesOfBash(
    [
      ...['<M-C-b>', '<M-C-b><M-C-b><M-C-d>', '<C-a><M-C-f><M-C-f>', '<M-C-t>', '<C-x>1', '<C-x>2', '<M-C-]>b']
        .concat('<M--><M-u>', '<M-2><M-b>', '<M--><C-k>', '<M-1>2<BS>', '<C-a><M-3><M-c>', '<C-a><M-f><M-2><M-t>')
        .concat(
          '<M-b><C-x>3<C-e><C-y>',
          '<M-b><M- ><C-e><C-x>4<C-a><C-y>',
          '<C-x>5-',

          '<C-a><C-x>6XY<BS>',
        )
        .map((keys) => `cp "a b" c/d.e/f${keys}`),
      '<M-C-y>',
      '<M-1><M-.><M-.>',
      'stat<C-x>7',
      'us<C-x>7',
      'x !!<C-x>8',
      'x !l:1<M-^>',
      'll "$v" $(echo a) ~<M-C-e>',
      'x ~/a<M-&>',
      'x *.c<C-x>*',
      'x a<M-*>',
      'x b<M-g>',
      'x $HOM<M-$>',
      'x mapf<M-!>',
      'b<M-/>',
      'x sta<M-Tab>',
    ],
    {
      files: { 'a1.c': '', 'a2.c': '', 'b.h': '' },
      rc: String.raw`${HISTORY}; alias ll='ls -l'; v='1 2'
        n=0; for f in unix-filename-rubout shell-backward-kill-word copy-backward-word kill-region universal-argument \
          overwrite-mode history-substring-search-backward magic-space; do bind "\"\C-x$((++n))\": $f"; done`,
    },
  ),
);

atPrompt('keyboard macros and universal-argument repeat keys', () =>
  expectLines(
    { '<C-x>(ab<C-b><C-x>)<C-x>e': 'aa¦bb', '<C-o>3<C-o>7': '777¦', '<C-o><C-o>x': `${'x'.repeat(16)}¦` },
    { rc: 'bind Control-o:universal-argument' },
  ),
);

atPrompt('Ctrl-O runs an entry and offers the next', () =>
  withPrompt(async (terminal) => {
    await terminal.run('echo one', 'one');
    await terminal.run('echo two', 'two');
    await terminal.keys('Up', 'Up', 'C-o');
    await terminal.endsWith('$ echo one', 'one', '$ echo two');
  }),
);

atPrompt('history-preserve-point and isearch-terminators are followed', () =>
  expectLines(
    { 'abc<C-b><Up><Up>': 'gi¦t status', '<C-r>log;x': 'git x¦log' },
    { rc: `${HISTORY}; bind 'set history-preserve-point on' 'set isearch-terminators ;'` },
  ),
);

(fs.existsSync(FZF_KEYS) ? atPromptWith('fzf', 'perl') : test.skip).each(['emacs', 'vi'])(
  "fzf's keys load without a message and work in %s mode",
  (mode) =>
    withPrompt(
      async (terminal) => {
        const choose = async (key, query) => {
          await terminal.keys(key);
          await terminal.shows(/^ +[1-9]\d*\/\d+/m);
          await terminal.keys(query);
          await terminal.shows(new RegExp(`^> ${query}$`, 'm'));
          await terminal.shows(/^ +1\/\d+/m);
          await terminal.shows(new RegExp(`^> .+${query}`, 'm'));
          await terminal.keys('Enter');
        };
        expect(await terminal.screen()).toBe('$');
        await terminal.keys('cat ');
        await choose('C-t', 'notes');
        await terminal.endsWith('$ cat my\\ docs/notes');
        await terminal.keys('Enter');
        await terminal.endsWith('inside', '$');
        await terminal.keys('echo ${PWD##*/}');
        await choose('M-c', 'docs');
        await terminal.endsWith('$ builtin cd -- my\\ docs', '$ echo ${PWD##*/}');
        await terminal.keys('Enter');
        await terminal.endsWith('my docs', '$');
        await choose('C-r', 'status');
        await terminal.endsWith('my docs', '$ git status');
        await terminal.hasCursorAt(12);
        await terminal.keys('C-u');
        await terminal.run(`shopt -qo ${mode}; echo $?`, '0');
      },
      { rc: `${HISTORY}; set -o ${mode}; . ${FZF_KEYS}`, files: { 'my docs/notes': 'inside\n', 'other/file': '' } },
    ),
);
