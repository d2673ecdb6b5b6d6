import { atPromptWithBash, expectLines, expectLinesOfBash } from '../support/keystrokes.js';
import { atPrompt, withPrompt } from '../support/prompt.js';

const files = {
  'notes-a.txt': '',
  'notes-b c.txt': '',
  'notes-d/inner': '',
  'folder/only': '',
  Read_Me: '',
  'main.c': '',
  'main.o': '',
  'lone.o': '',
  'run.sh': '#!/bin/sh\n',
  'dots/.hidden': '',
  'dots/shown': '',
};
const MENU = String.raw`bind 'TAB: menu-complete' '"\C-p": menu-complete-backward' '"\C-o": "\e-1\t"'`;
const tabs = (count) => '<Tab>'.repeat(count);
const settings = (...lines) => lines.map((line) => `bind 'set ${line}'`).join('\n');

atPromptWithBash('menu-complete goes through the candidates as in bash', () =>
  expectLinesOfBash(
    [1, 2, 3, 4, 5]
      .map((count) => `ls n${tabs(count)}`)
      .concat(
        'ls n<C-p>',
        'ls n<Tab><Tab><C-p>',
        'ls n<Tab><Tab><C-o>',
        'ls n<M-2><Tab>',
        'ls fo<Tab><Tab>',
        'ls zz<Tab>',
      )
      .concat('ls n<Tab>m<Tab>', 'service st<Tab><Tab>', 'kind <Tab>', 'kind <M-*>', 'ls "n<Tab><Tab>'),
    {
      files,
      rc: `${MENU}; complete -W 'start stop' service; _kind() { COMPREPLY=($COMP_TYPE); }; complete -F _kind kind`,
    },
  ),
);

atPromptWithBash.each([
  ['menu-complete-display-prefix on', ['ls n<C-p>', 'ls n<C-p><C-p>']],
  ['completion-ignore-case on', ['ls read<Tab>', 'ls NOT<Tab>', 'ls read-<Tab>']],
  ["completion-ignore-case on' 'set completion-map-case on", ['ls read-<Tab>']],
  ['mark-directories off', ['ls fo<Tab>']],
  ['mark-symlinked-directories off', ['ls li<Tab>', 'ls li<Tab><Tab>']],
  ['match-hidden-files on', ['ls dots/<Tab>']],
  ['match-hidden-files off', ['ls dots/<Tab>']],
  ['skip-completed-text on', ['ls Read_Me<C-b><C-b><C-b><Tab>x']],
  ['disable-completion on', ['ls fo<Tab>']],
])('set %s completes as in bash', (setting, sequences) =>
  expectLinesOfBash(sequences, { files, rc: `ln -s folder link; bind '"\\C-p": menu-complete'\n${settings(setting)}` }),
);

atPromptWithBash.each([
  ['FIGNORE=.o', ['ls ma<Tab>', 'ls lo<Tab>']],
  ['FIGNORE=.o; shopt -u force_fignore', ['ls ma<Tab>', 'ls lo<Tab>']],
  ['shopt -s direxpand; d=~/folder', ['ls $d/o<Tab>', 'ls ~/fo<Tab>']],
  ['shopt -s direxpand dirspell; cd folder', ['ls ~/fodler/o<Tab>']],
  ["shopt -s progcomp_alias; alias s='service -v'; complete -W start service", ['s s<Tab>']],
])('%s completes as in bash', (rc, sequences) => expectLinesOfBash(sequences, { files, rc }));

atPrompt('expand-tilde and hostcomplete are followed', () =>
  expectLines(
    { 'ls ~/fo<Tab>': 'ls /HOME/folder/¦', 'x me@localho<Tab>': 'x me@localhost ¦' },
    { files, rc: settings('expand-tilde on') },
  ),
);

atPrompt('settings say when and how candidates are listed', () =>
  withPrompt(
    async (terminal) => {
      const lists = async (setting, keys, ...rows) => {
        await terminal.keys('C-u');
        await terminal.run(`bind 'set ${setting}'`);
        await terminal.keys(...keys);
        await terminal.endsWith(...rows);
      };
      const listing = 'notes-a.txt    notes-b c.txt  notes-d/';
      await lists('show-all-if-unmodified off', ['ls n', 'Tab', 'Tab', 'x'], /unmodified off'$/, '$ ls notes-x');
      await terminal.keys('BSpace', 'Tab', 'Tab');
      await terminal.endsWith(/unmodified off'$/, '$ ls notes-', listing, '$ ls notes-');
      await lists('show-all-if-ambiguous on', ['ls n', 'Tab'], listing, '$ ls notes-');
      await lists(
        'completion-display-width 30',
        ['ls n', 'Tab'],
        'notes-a.txt    notes-d/',
        'notes-b c.txt',
        '$ ls notes-',
      );
      await lists(
        'print-completions-horizontally on',
        ['ls n', 'Tab'],
        'notes-a.txt    notes-b c.txt',
        'notes-d/',
        '$ ls notes-',
      );
      await lists(
        'completion-prefix-display-length 3',
        ['ls n', 'Tab'],
        '...a.txt    ...b c.txt',
        '...d/',
        '$ ls notes-',
      );
      await lists('visible-stats on', ['ls r', 'M-?'], 'run.sh*', '$ ls r');
      await lists('completion-query-items 3', ['ls n', 'Tab'], 'Show all 3 possibilities? (y or n)');
      await terminal.keys('n', 'C-u');
      await terminal.run('shopt -s no_empty_cmd_completion');
      await terminal.keys('Tab', 'x');
      await terminal.endsWith(/no_empty_cmd_completion$/, '$ x');
    },
    { files },
  ),
);

atPrompt('colored-stats and colored-completion-prefix use LS_COLORS', () =>
  withPrompt(
    async (terminal) => {
      await terminal.keys('ls notes-', 'Tab');
      await terminal.endsWith(/notes-d\/$/, '$ ls notes-');
      const runs = (await terminal.screen('-e'))
        .split('\n')
        .at(-2)
        .matchAll(/\[(3[1-6])m([^\p{Cc}]+)/gu);
      expect([...runs].map(([, colour, text]) => `${colour} ${text}`)).toEqual([
        '35 notes-',
        '31 a.txt',
        '35 notes-',
        '31 b c.txt',
        '35 notes-',
        '33 d',
      ]);
    },
    {
      files,
      env: { NO_COLOR: '', LS_COLORS: 'di=33:so=35:*.txt=31' },
      rc: settings('colored-stats on', 'colored-completion-prefix on'),
    },
  ),
);

atPrompt('bell-style none silences the bell', () =>
  withPrompt(async (terminal) => {
    await terminal.tmux('pipe-pane', '-t', terminal.name, `cat >${terminal.home}/raw`);
    await terminal.edits([': zz', 'Tab', '1'], ': zz1');
    await terminal.run("bind 'set bell-style none'");
    await terminal.edits([': zz', 'Tab', '2'], ': zz2');
    await terminal.eventually(() => expect(terminal.read('raw')).toContain('zz2^C'));
    expect(terminal.read('raw').split('\x07')).toEqual([expect.not.stringContaining('none'), expect.any(String)]);
  }),
);
