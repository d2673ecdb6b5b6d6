import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { atPrompt, atPromptWith, withPrompt } from '../support/prompt.js';

const GIT_COMPLETION = '/usr/share/bash-completion/completions/git';

const files = {
  "my docs/it's $1.txt": 'inside\n',
  'notes-a.txt': '',
  'notes-b.txt': '',
  'mode.txt': '',
  '.hidden': '',
  'bin/zzprogram': '#!/bin/sh\n',
};

atPrompt('completes commands of every kind', () =>
  withPrompt(
    async (terminal) => {
      await terminal.edits(['mapf', 'Tab', '.'], 'mapfile .');
      await terminal.edits(['true | zzp', 'Tab', '.'], 'true | zzprogram .');
      await terminal.edits(['echo $(zzf', 'Tab', '.'], 'echo $(zzfunction .');
      await terminal.edits(['x=1 sudo zza', 'Tab', '.'], 'x=1 sudo zzalias .');
      await terminal.edits(['./b', 'Tab', 'Tab', '.'], './bin/zzprogram .');
    },
    { files, rc: 'PATH=~/bin:$PATH; zzfunction() { :; }; alias zzalias=:' },
  ),
);

atPrompt('completes paths so that they read back, inside any quote', () =>
  withPrompt(
    async (terminal) => {
      for (const [start, line] of [
        ['my', String.raw`my\ docs/it\'s\ \$1.txt`],
        ['"my', String.raw`"my docs/it's \$1.txt"`],
        ["'my", String.raw`'my docs/it'\''s $1.txt'`],
        ['<~/my', String.raw`<~/my\ docs/it\'s\ \$1.txt`],
        ['$HOME/my', String.raw`$HOME/my\ docs/it\'s\ \$1.txt`],
      ]) {
        await terminal.keys(`cat ${start}`, 'Tab', 'Tab', 'Enter');
        await terminal.endsWith(`$ cat ${line}`, 'inside', '$');
      }
      await terminal.edits(['cd m', 'Tab'], String.raw`cd my\ docs/`);
      await terminal.edits(['x --file=mo', 'Tab'], 'x --file=mode.txt');
      await terminal.edits(['ls .h', 'Tab'], 'ls .hidden');
      await terminal.keys('ls n', 'Tab', 'Tab');
      await terminal.endsWith('$ ls notes-', 'notes-a.txt  notes-b.txt', '$ ls notes-');
    },
    { files },
  ),
);

atPrompt('completes variables, and the options of builtins and utilities', () =>
  withPrompt(
    async (terminal) => {
      await terminal.edits(['echo $zzv', 'Tab'], 'echo $zzvalue');
      await terminal.edits(['echo "${zzv', 'Tab'], 'echo "${zzvalue}');
      await terminal.edits(['shopt -s globst', 'Tab'], 'shopt -s globstar');
      await terminal.edits(['sort --rev', 'Tab'], 'sort --reverse');
      await terminal.keys('pwd -', 'Tab');
      await terminal.endsWith('$ pwd -', /^-L {2}\w/, /^-P {2}\w/, '$ pwd -');
    },
    { rc: 'zzvalue=1' },
  ),
);

atPrompt('follows complete -W and -F', () =>
  withPrompt(
    async (terminal) => {
      await terminal.edits(['service sto', 'Tab', '.'], 'service stop .');
      await terminal.keys('tool a=b "c d" e z', 'Left', 'Left', 'Tab');
      await terminal.endsWith('$ tool a=b "c d" end z');
      expect(terminal.read('seen')).toBe('tool|e|"c d"|5|16|tool|a|=|b|"c d"|e|z|');
      await terminal.edits(['C-e', 'C-u', 'broken x', 'Tab', 'y'], 'broken xy');
    },
    {
      rc: `complete -W 'start stop' service
        _tool() { printf '%s|' "$@" $COMP_CWORD $COMP_POINT "\${COMP_WORDS[@]}" >seen; compopt -o nospace; COMPREPLY=(end); }
        complete -F _tool tool
        _broken() { : $((1/0)); }; complete -F _broken broken`,
    },
  ),
);

(fs.existsSync(GIT_COMPLETION) ? atPromptWith('git') : test.skip)("git's bash completion works", () =>
  withPrompt(
    async (terminal) => {
      const git = (...args) =>
        execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.org', ...args], { cwd: terminal.home });
      git('init', '-q', '-b', 'feature/one');
      git('commit', '-q', '--allow-empty', '-m', 'first');
      await terminal.edits(['git chec', 'Tab', 'fe', 'Tab', '.'], 'git checkout feature/one .');
      await terminal.edits(['git commit --ame', 'Tab'], 'git commit --amend');
      await terminal.edits(['git log --pretty=onel', 'Tab'], 'git log --pretty=oneline');
      await terminal.edits(['git add mo', 'Tab'], 'git add mode.txt');
    },
    { files, rc: `. ${GIT_COMPLETION}` },
  ),
);
