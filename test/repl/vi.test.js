import { atPromptWithBash, expectLines, expectLinesOfBash } from '../support/keystrokes.js';
import { atPrompt, withPrompt } from '../support/prompt.js';
import { HOSTS } from '../support/shells.js';

const VI = { rc: 'set -o vi' };
const WITH_HISTORY = {
  rc: `set -o vi; for c in 'echo first one' 'ls -l second' 'echo third 3' 'cat "a b"'; do history -s "$c"; done`,
};
const LINE = 'one two.three  (a [b] c) x_y-z end';
const MOTIONS = [
  ...'hl 0^$wWbBeE%',
  '5|',
  'fe',
  'Fe',
  'te',
  'Te',
  'f?',
  '3l',
  '3h',
  '2w',
  '3W',
  '2b',
  '2e',
  '2fe',
  '9Fe',
];

const words = (text) => text.trim().split(/\s+/);
/** Each command from the start, the inside and the end of a word, from a blank, a bracket and both ends of the line. */
const everywhere = (commands, line = LINE) =>
  [1, 6, 7, 8, 14, 16, 99].flatMap((column) => commands.map((command) => `${line}<Esc>${column}|${command}`));

atPromptWithBash('motions go where they go in bash', () =>
  expectLinesOfBash(
    [
      ...everywhere([...MOTIONS, ...words('fe; fe;, te; Fe, Te; <Left> <Right> <C-h> 12l mawww`a')]),
      ...everywhere(words('^ 0 w b e $ Ix'), '  ab  cd  '),
      ...['', 'a'].flatMap((line) => MOTIONS.map((motion) => `${line}<Esc>${motion}`)),
    ],
    VI,
  ),
);

atPromptWithBash('d, c and y take what they take in bash', () => {
  const found = MOTIONS.filter((motion) => !/^[ft%]|fe/.test(motion));
  return expectLinesOfBash(
    everywhere([
      ...MOTIONS.map((motion) => `d${motion}`),
      ...found.map((motion) => `c${motion}XY<Esc>`),
      ...found.map((motion) => `yly${motion}P`),
      ...words('dd D ccX CX yyp YP 2d2w 2dw d<Esc> dzx fed; mawwd`a'),
    ]),
    VI,
  );
});

atPromptWithBash('the other changes, and undo, are those of bash', () =>
  expectLinesOfBash(
    everywhere(
      words(`x 3x X 3X xp xP dw2p rQ 3rQ r<Esc> ~ 04~ sQ 3sQ SQ iQ aQ IQ AQ 3iQ<Esc> RQQQ<Esc> RQQ<BS><Esc> RQQQ<BS><BS><Esc>
        xu xxu xxuu xx2u u dwu ddu cwQQ<Esc>u iQQ<Esc>u AQQ<Esc>u rQu ~u xpu xdwU U A<C-w> DA<C-w> i<C-u> i<C-u><C-y> <C-k> <C-u>
        i<BS> i<Left>Q i<C-t> i<C-v><C-a>`),
    ),
    VI,
  ),
);

atPromptWithBash('. does the last change again, as in bash', () =>
  expectLinesOfBash(
    everywhere(
      words(`x. 2x. x3. x3.. X. dw. d2w. dw2. dfe. db. rQl. ~. xp. iQ<Esc>. aQZ<Esc>. AQ<Esc>0. IQ<Esc>$. iQ<Esc>3.
        2iQ<Esc>. 2aQ<Esc>. aQ<Esc>2. cwQZ<Esc>w. cwQZ<Esc>0.w. c2wQZ<Esc>0. cbQZ<Esc>$. sQZ<Esc>0. 2sQZ<Esc>0. RQZ<Esc>0.
        dw.u cwQZ<Esc>0.u`),
    ),
    VI,
  ),
);

atPromptWithBash('the history is recalled and searched as in bash', () =>
  expectLinesOfBash(
    words(`k kk 3k 9k kkj kj j - -- --+ <Up> <C-p> G 2G 9G kAx kxu kxU kxkj /echo<CR> /echo<CR>n /echo<CR>nN /echo<CR>nn
      /^l<CR> /^s<CR>0 /f*e<CR> /none<CR>0 /ec<BS><BS>ls<CR> /<BS> /echo<CR>/<CR> G?echo<CR> _ 1_ 2_ _Q<Esc>u
      i<Up> i<Up><Up><Down> i<C-r>sec<Right>Q i<C-r>echo<C-r><Left>Q`).map((keys) => `new<Esc>${keys}`),
    WITH_HISTORY,
  ),
);

atPromptWithBash('words are completed and expanded as in bash', () =>
  expectLinesOfBash(
    [
      'ls not<Tab>',
      'ls mo<Esc>\\',
      'ls no<Esc>*',
      'ls *e.txt<Esc>*',
      'ls mo<Esc>h\\Q',
      'ls no<C-n>',
      'ls no<C-n><C-n>',
    ].concat('ls no<C-p>', 'ls ~<Esc>&Q', 'ls <Esc>@a'),
    { rc: "set -o vi; alias _a='Amacro'", files: { 'notes-a': '', 'notes-b': '', 'mode.txt': '' } },
  ),
);

atPrompt('where bash slips, the commands do what they do in vi', () =>
  expectLines(
    {
      'ab cd<Esc>0Cxy<Esc>0.': 'x¦y',
      'ab cd<Esc>0cfzX': 'X¦ab cd',
      'ab cd<Esc>bdf ': 'ab ¦cd',
      'a (b) c<Esc>F)d%': 'a ¦ c',
      'café au<Esc>0dw': '¦au',
      'é日本<Esc>hrx0~': 'É¦x本',
      'a<Esc>Aa text of more than twenty letters<BS>!<Esc>u': '¦a',
      'ab<Esc>[15~c': 'abc¦',
    },
    VI,
  ),
);

atPrompt('a command of several lines is edited line by line', () =>
  expectLines(
    {
      'if a<CR>then b<Esc>k0x': '¦f a\nthen b',
      'if a<CR>then b<Esc>k$': 'if ¦a\nthen b',
      'if a<CR>then b<Esc>kdd': '¦then b',
      'if a<CR>then b<Esc>dd': '¦if a',
      'if a<CR>then b<Esc>k$dw': 'if¦ \nthen b',
      'if a<CR>then b<Esc>kAx<Esc>j0D': 'if ax\n¦',
      'if a<Esc><CR>then': 'if a\nthen¦',
    },
    VI,
  ),
);

atPrompt.each(HOSTS)('Escape alone changes the mode, and a line can be ended from both, on the %s host', (host) =>
  withPrompt(
    async (terminal) => {
      await terminal.keys('echo one', 'Escape');
      await terminal.endsWith(':$ echo one');
      await terminal.keys('bcwtwo', 'Escape', 'Enter');
      await terminal.endsWith(':$ echo two', 'two', '+$');
      await terminal.keys('Escape', '/tw');
      await terminal.endsWith('/tw');
      await terminal.keys('Enter', '#');
      await terminal.endsWith(':$ #echo two', '+$');
      await terminal.keys('echo old', 'Escape', 'v');
      await terminal.endsWith(':$ echo new', 'new', '+$');
      await terminal.keys('abc', 'Escape', 'df', 'C-c');
      await terminal.endsWith(':$ abc^C', '+$');
      await terminal.enter('set -o emacs');
      await terminal.endsWith('@$');
      await terminal.enter('set -o vi');
      await terminal.endsWith('+$');
      await terminal.keys('C-d');
      await terminal.endsWith('exit', '[status 0]');
    },
    {
      env: { LIMPET_HOST: host },
      rc: `set -o vi; VISUAL='sed -i s/old/new/'
        bind 'set show-mode-in-prompt on' 'set vi-ins-mode-string +' 'set vi-cmd-mode-string :'`,
    },
  ),
);
