import { atPrompt, withPrompt } from '../support/prompt.js';

const COLOURED = { env: { NO_COLOR: '' } };

atPrompt('moves by characters, words and lines', () =>
  withPrompt(async (terminal) => {
    await terminal.edits(['bc', 'C-a', 'a', 'C-e', 'e', 'C-b', 'd', 'C-f', 'f'], 'abcdef');
    await terminal.edits(['bd', 'Home', 'a', 'Right', 'c', 'End', 'Left', 'DC', 'BSpace', 'x'], 'abx');
    await terminal.edits(['one two/three', 'M-b', 'M-b', '<', 'M-f', '>', 'C-Left', 'C-d'], 'one <wo>/three');
    await terminal.edits(['ab cd', 'C-t', 'M-t'], 'dc ab');
    await terminal.edits(['ab CD ef', 'C-a', 'M-u', 'M-l', 'M-c'], 'AB cd Ef');
    await terminal.edits(
      ['a   b', 'Left', 'Left', 'M-\\', 'C-a', 'C-]', 'b', 'C-Space', 'C-e', 'C-x', 'C-x', '-'],
      'a-b',
    );
    await terminal.edits(['M-1', 'M-2', 'x', 'M-3', 'BSpace'], 'xxxxxxxxx');
  }),
);

atPrompt('kills, yanks and undoes', () =>
  withPrompt(async (terminal) => {
    await terminal.edits(['a b/c d', 'C-w', 'C-w', 'x', 'C-y'], 'a xb/c d');
    await terminal.edits(['a b/c', 'M-BSpace', 'C-a', 'C-y'], 'ca b/');
    await terminal.edits(['one two', 'M-b', 'C-k', 'C-a', 'M-d', 'C-y', 'M-y'], 'two');
    await terminal.edits(['one two', 'M-b', 'C-u', 'C-e', '-', 'C-y', '.'], 'two-one .');
    await terminal.edits(['one two', 'C-w', 'three', 'C-_', 'C-_'], 'one two');
  }),
);

atPrompt('Alt-. inserts the last words of earlier commands', () =>
  withPrompt(async (terminal) => {
    await terminal.run(": first 'a b'");
    await terminal.run(': second last');
    await terminal.edits(['x ', 'M-.'], 'x last');
    await terminal.edits(['x ', 'M-.', 'M-.'], "x 'a b'");
    await terminal.edits(['x ', 'M-1', 'M-.'], 'x second');
  }),
);

atPrompt('a command of several lines is recalled and edited as a whole', () =>
  withPrompt(
    async (terminal) => {
      await terminal.keys('for x in a b', 'Enter', 'do echo $x', 'Enter', 'done', 'Enter');
      await terminal.endsWith('$ for x in a b', '.. do echo $x', '.. done', 'a', 'b', '$');
      await terminal.keys('Up', 'Left', 'Up', 'Up', 'C-e', ' c', 'Enter');
      await terminal.endsWith('$ for x in a b c', '.. do echo $x', '.. done', 'a', 'b', 'c', '$');
      await terminal.keys('cat <<E', 'Enter', 'hi!!', 'Enter', 'E', 'Enter');
      await terminal.endsWith('$ cat <<E', '.. hi!!', '.. E', 'hi!!', '$');
    },
    { rc: "PS2='.. '" },
  ),
);

atPrompt('a paste waits for Enter, and its control characters are only shown', () =>
  withPrompt(async (terminal) => {
    await terminal.paste('echo one >>log\necho two >>log\n');
    await terminal.keys('cat log');
    await terminal.endsWith('$ echo one >>log', '> echo two >>log', '> cat log');
    expect(() => terminal.read('log')).toThrow('ENOENT');
    await terminal.keys('Enter');
    await terminal.endsWith('> cat log', 'one', 'two', '$');
    await terminal.paste('a\x03\x15b');
    await terminal.endsWith('$ a^C^Ub');
  }),
);

atPrompt('wide and combining characters count as the terminal counts them', () =>
  withPrompt(
    async (terminal) => {
      await terminal.keys('echo 日本e\u0301x', 'Left', 'Left');
      await terminal.hasCursorAt(11);
      await terminal.keys('BSpace', 'C-d', 'Enter');
      await terminal.endsWith('$ echo 日x', '日x', '$');
      await terminal.keys('echo 日本語日本語日本');
      await terminal.endsWith('$ echo 日本語日本語', '日本');
      await terminal.hasCursorAt(4);
    },
    { columns: 20 },
  ),
);

atPrompt('a long line wraps, also after the window changes its size', () =>
  withPrompt(
    async (terminal) => {
      await terminal.run('echo above', 'above');
      await terminal.keys('echo 0123456789abc');
      await terminal.hasCursorAt(0);
      await terminal.keys('defghij', 'C-a', 'M-f', ' +');
      await terminal.endsWith('above', '$ echo + 0123456789a', 'bcdefghij');
      await terminal.resize(40, 50);
      await terminal.keys('C-e', '!');
      await terminal.endsWith('above', '$ echo + 0123456789abcdefghij!');
      await terminal.resize(12, 50);
      await terminal.keys('BSpace');
      await terminal.shows(/\nabove\n\$ echo \+ 012\n3456789abcde\nfghij$/, '-S', '-');
      await terminal.resize(40, 50);
      await terminal.keys(' $COLUMNS', 'Enter');
      await terminal.shows('above\n$ echo + 0123456789abcdefghij $COLUMNS\n+ 0123456789abcdefghij 40\n$', '-S', '-');
    },
    { columns: 20 },
  ),
);

atPrompt('output without a last newline stays, and keys typed ahead go to the command', () =>
  withPrompt(async (terminal) => {
    await terminal.run('printf abc', 'abc');
    await terminal.keys('read x; echo "<$x>"', 'Enter', 'early', 'C-j');
    await terminal.endsWith(/<early>$/, '$');
  }),
);

atPrompt('colours follow the grammar, and mark a command that does not exist', () =>
  withPrompt(async (terminal) => {
    await terminal.keys(`if echo if 'q' $v; then nosuch $(pwd) # c`);
    await terminal.endsWith(/# c$/);
    const runs = (await terminal.screen('-e')).matchAll(/\[(3[1-6]|90)m(?:.\[49m)?([^\p{Cc}]+)/gu);
    expect([...runs].map(([, colour, text]) => `${colour} ${text.trim()}`)).toEqual([
      '35 if',
      '32 echo',
      "33 'q'",
      '36 $v',
      '35 then',
      '31 nosuch',
      '36 $(',
      '32 pwd',
      '36 )',
      '90 # c',
    ]);
  }, COLOURED),
);

atPrompt('a grey suggestion is taken by the right arrow, and never by Enter', () =>
  withPrompt(async (terminal) => {
    await terminal.run('echo one two three', 'one two three');
    await terminal.keys('echo o');
    await terminal.shows('\x1b[90mne two three', '-e');
    await terminal.keys('M-f', 'Enter');
    await terminal.endsWith('$ echo one', 'one', '$');
    await terminal.keys('echo one t', 'Right', 's', 'Enter');
    await terminal.endsWith('$ echo one two threes', 'one two threes', '$');
  }, COLOURED),
);

atPrompt('NO_COLOR leaves out colours and suggestions', () =>
  withPrompt(
    async (terminal) => {
      await terminal.enter('echo "one"');
      await terminal.endsWith('one', /^~ [$#]$/);
      await terminal.keys('echo "o');
      await terminal.endsWith(/ echo "o$/);
      expect(await terminal.screen('-e')).not.toContain('\x1b');
    },
    { args: '--norc' },
  ),
);

atPrompt('TERM=dumb gets plain lines with no escape sequence', () =>
  withPrompt(
    async (terminal) => {
      await terminal.tmux('pipe-pane', '-t', terminal.name, `cat >${terminal.home}/raw`);
      await terminal.enter('if true');
      await terminal.endsWith('>');
      await terminal.enter('then echo plain; fi');
      await terminal.eventually(() =>
        expect(terminal.read('raw')).toBe('if true\r\n> then echo plain; fi\r\nplain\r\n$ '),
      );
    },
    { env: { TERM: 'dumb', NO_COLOR: '' } },
  ),
);

atPrompt('bind gives keys functions, macros and commands', () =>
  withPrompt(
    async (terminal) => {
      await terminal.edits(['abc', 'C-o', 'x'], 'xabc');
      await terminal.edits(['C-x', 'g'], 'git log');
      await terminal.edits(['abc', 'C-x', 'u', '!'], 'A!BC');
    },
    {
      rc: String.raw`bind '"\C-o": beginning-of-line' '"\C-xg": "git log"'
        bind -x '"\C-xu": READLINE_LINE=${'${READLINE_LINE^^}'} READLINE_POINT=1'`,
    },
  ),
);
