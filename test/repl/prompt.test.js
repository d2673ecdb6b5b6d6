import { atPrompt, withPrompt } from '../support/prompt.js';

atPrompt('the default prompt shows the folder and a failing status', () =>
  withPrompt(
    async (terminal) => {
      await terminal.enter('cd src; (exit 3)');
      await terminal.endsWith(/^~\/src \[3\] [$#]$/);
      await terminal.enter('true');
      await terminal.endsWith(/^~\/src [$#]$/);
    },
    { args: '--norc', files: { 'src/a': '' } },
  ),
);

atPrompt('PS1 has escapes and expansions, and PROMPT_COMMAND leaves $? alone', () =>
  withPrompt(
    async (terminal) => {
      await terminal.enter('cd src; false');
      await terminal.endsWith('2 1', 'src 2 $');
      await terminal.keys('echo $?', 'C-a');
      await terminal.hasCursorAt(8);
      await terminal.keys('Enter');
      await terminal.endsWith('1', '3 0', 'src 3 $');
    },
    {
      args: '--rcfile other',
      files: { 'src/a': '', other: String.raw`PROMPT_COMMAND='((++n))' PS1='$n $?\n\[\e[1m\]\W\[\e[0m\] \! $ '` },
    },
  ),
);

atPrompt('an unknown command gets a near name', () =>
  withPrompt(async (terminal) => {
    await terminal.run('ehco hi', 'limpet: ehco: command not found', "hint: did you mean `echo'?");
    await terminal.run('qqqzzzqqq', 'limpet: qqqzzzqqq: command not found');
  }),
);

atPrompt('no error ends the shell, in the rc file or at the prompt', () =>
  withPrompt(
    async (terminal) => {
      for (const command of [
        'fi',
        'echo ${x?}',
        'echo $((1/0))',
        'readonly r=1; r=2',
        'set -u; echo $nothing; set +u',
        '. ./missing',
        'exec ./missing',
        ': >/missing/file',
        'f() { f; }; f',
        'eval "if"',
        'shift x',
        'return',
        'set -o posix; : >/missing/file',
        'kill $$; kill -QUIT $$; kill -INT $$',
      ]) {
        await terminal.keys('C-l', command, 'Enter');
        await terminal.eventually(async () => {
          const rows = (await terminal.screen()).split('\n');
          expect([rows[0], rows.at(-1)]).toEqual([`$ ${command}`, '$']);
          expect(rows.join()).not.toContain('internal error');
        });
      }
      await terminal.run('echo alive', 'alive');
    },
    { rc: 'echo ${y?}\nfi' },
  ),
);

atPrompt('Ctrl-D deletes inside a line, and exits on an empty one with the last status', () =>
  withPrompt(
    async (terminal) => {
      await terminal.keys('x(exit 7)', 'C-d', 'C-a', 'C-d', 'Enter');
      await terminal.endsWith('$ (exit 7)', '$');
      await terminal.keys('C-d');
      await terminal.endsWith('exit', 'bye', '[status 7]');
    },
    { rc: "trap 'echo bye' EXIT" },
  ),
);

atPrompt('without interactive_comments, # starts a comment only in scripts', () =>
  withPrompt(
    async (terminal) => {
      await terminal.run('echo a #b; eval "echo c #d"; shopt -qo interactive-comments; echo $?', 'a #b', 'c', '1');
      await terminal.run('set -o interactive-comments');
      await terminal.run('echo a #b', 'a');
    },
    { rc: 'shopt -u interactive_comments' },
  ),
);
