import fs from 'node:fs';
import { atPrompt, withPrompt } from '../support/prompt.js';

const FILE = '.limpet_history';

atPrompt('two shells share a private file, which a kill does not cut short', () =>
  withPrompt(async (first, open) => {
    const second = await open();
    await first.run(': one');
    await second.run(': two');
    await first.run('history -n; history 1', '    3  : two');
    await first.keys('echo "a', 'Enter', 'b"', 'Enter');
    await first.endsWith('a', 'b', '$');
    await second.enter('kill -9 $$');
    await second.shows('[status 137]');
    await first.keys('C-d');
    await first.endsWith('exit', '[status 0]');
    expect(first.read(FILE)).toMatch(/^: one\n: two\nhistory -n; history 1\n#\d+\necho "a\nb"\nkill -9 \$\$\n$/);
    expect(fs.statSync(`${first.home}/${FILE}`).mode & 0o777).toBe(0o600);
    const third = await open();
    await third.run(
      'history',
      '    1  : one',
      '    2  : two',
      '    3  history -n; history 1',
      '    4  echo "a',
      'b"',
      '    5  kill -9 $$',
      '    6  history',
    );
  }),
);

atPrompt('the arrows and Ctrl-R find earlier commands', () =>
  withPrompt(
    async (terminal) => {
      await terminal.edits(['draft', 'Up', 'Up', 'Down', 'Down', '!'], 'draft!');
      await terminal.edits(['echo a', 'PPage', 'PPage', 'C-e', 's'], 'echo apples');
      await terminal.edits(['M-<', 'C-s', 'pear', 'C-e', 'junk', 'M-r', '!'], 'echo pear!');
      await terminal.keys('C-r', 'app');
      await terminal.endsWith("(reverse-i-search)`app': echo apple pie");
      await terminal.keys('C-r');
      await terminal.endsWith("(reverse-i-search)`app': echo apple");
      await terminal.keys('z');
      await terminal.endsWith("(failed reverse-i-search)`appz': echo apple");
      await terminal.edits(['C-g', 'x'], 'x');
      await terminal.edits(['C-r', 'pear', 'C-e', 's'], 'echo pears');
      await terminal.keys('C-r', 'pie', 'Enter');
      await terminal.endsWith('$ echo apple pie', 'apple pie', '$');
    },
    { files: { [FILE]: 'echo apple\necho pear\necho apple pie\n' } },
  ),
);

atPrompt('! refers to earlier commands and their words', () =>
  withPrompt(async (terminal) => {
    await terminal.run('echo a dir/b.txt', 'a dir/b.txt');
    await terminal.run('echo !$ !$:t:r', 'echo dir/b.txt b', 'dir/b.txt b');
    await terminal.run('!! c', 'echo dir/b.txt b c', 'dir/b.txt b c');
    await terminal.run('^dir^top', 'echo top/b.txt b c', 'top/b.txt b c');
    await terminal.run(`echo '!!' "hi!" \\!x`, '!! hi! !x');
    await terminal.run('!nosuch', 'limpet: !nosuch: event not found');
  }),
);

atPrompt('fc lists, edits and repeats', () =>
  withPrompt(async (terminal) => {
    await terminal.run('echo old', 'old');
    await terminal.run("fc -e 'sed -i s/old/new/'", 'echo new', 'new');
    await terminal.run('fc -s new=newer', 'echo newer', 'newer');
    await terminal.run('fc -l', /^1\s+echo old$/, /^2\s+echo new$/, /^3\s+echo newer$/);
  }),
);

atPrompt('HISTCONTROL, HISTSIZE and HISTFILESIZE limit what is kept', () =>
  withPrompt(
    async (terminal) => {
      await terminal.run('echo a', 'a');
      await terminal.run(' echo secret', 'secret');
      await terminal.run('echo a', 'a');
      await terminal.run('history', '    2  : 2', '    3  echo a', '    4  history');
      expect(terminal.read(FILE)).toBe(': 1\n: 2\necho a\nhistory\n');
      await terminal.enter('exit 3');
      await terminal.shows('[status 3]');
      expect(terminal.read(FILE)).toBe('history\nexit 3\n');
    },
    { files: { [FILE]: ': 1\n: 2' }, rc: 'HISTCONTROL=ignoreboth HISTSIZE=3 HISTFILESIZE=2' },
  ),
);

atPrompt('a file that cannot be written is reported once', () =>
  withPrompt(
    async (terminal) => {
      await terminal.run('echo a', 'limpet: history is not saved: missing/file: No such file or directory', 'a');
      await terminal.run('echo b', 'b');
    },
    { rc: 'HISTFILE=missing/file' },
  ),
);

atPrompt('without cmdhist, each line of a command is an entry', () =>
  withPrompt(
    async (terminal) => {
      await terminal.keys('if true', 'Enter', 'then echo yes; fi', 'Enter');
      await terminal.endsWith('yes', '$');
      await terminal.run('history', '    1  if true', '    2  then echo yes; fi', '    3  history');
    },
    { rc: 'shopt -u cmdhist' },
  ),
);
