import { atPrompt, withPrompt } from '../support/prompt.js';
import { HOSTS, LIMPET, quote } from '../support/shells.js';

const files = { 'my docs/notes': '' };

/** Runs a script that is not interactive, and waits for its first question. */
function inScript(script, use, options = {}) {
  return withPrompt(use, { args: 'script', ...options, files: { ...files, ...options.files, script } });
}

atPrompt.each(HOSTS)('read -e edits the text of -i, and completes paths, on the %s host', (host) =>
  inScript(
    `read -e -i 'one two' -p '1$' a b; echo "<$a|$b>"
     read -er -p '2$' path; echo "<$path>"
     read -e -p '3$' path; echo "<$path>"
     history -s earlier; read -e -p '4$'; echo "<$REPLY>"
     read -e -p '5$' x; echo "<$x> $?"`,
    async (terminal) => {
      const answer = async (prompt, keys, ...rows) => {
        await terminal.endsWith(prompt);
        await terminal.keys(...keys);
        await terminal.shows(rows.join('\n'));
      };
      await answer('1$one two', ['BSpace', 'Home', 'Right', "it's", 'Enter'], "1$oit'sne tw", "<oit'sne|tw>");
      await answer('2$', ["don't my", 'Tab', 'Tab', 'Enter'], "<don't my\\ docs/notes>");
      await answer('3$', ['my', 'Tab', 'Enter'], '<my docs/>');
      await answer('4$', ['Up', 'Enter'], '<earlier>');
      await answer('5$', ['C-d'], '5$', '<> 1', '[status 0]');
    },
    { env: { LIMPET_HOST: host }, awaits: /two$/ },
  ),
);

atPrompt('read -e follows -n, -d, -s and -t, and a backslash before Enter', () =>
  inScript(
    `read -e -n 3 -p '1$'; echo "<$REPLY>"
     read -e -d : -p '2$'; echo "<$REPLY>"
     read -es -p '3$'; echo "<$REPLY>"
     read -e -p '4$'; echo "<$REPLY>"
     read -e -t 0.1 -i early -p '5$'; echo "<$REPLY> $?"`,
    async (terminal) => {
      await terminal.keys('ab', 'Left', 'c');
      await terminal.endsWith('1$acb', '<acb>', '2$');
      await terminal.keys('a', 'Enter', 'b:');
      await terminal.endsWith('2$a', 'b:', '<a', 'b>', '3$');
      await terminal.keys('sct', 'Left', 'Left', 'e', 'Enter');
      await terminal.endsWith('3$', '<sect>', '4$');
      await terminal.keys('a\\', 'Enter', 'b', 'Enter');
      await terminal.endsWith('<ab>', '5$early', '<early> 142', '[status 0]');
    },
  ),
);

atPrompt('read -e goes on after a question that the script has printed, in the mode of ~/.inputrc', () =>
  inScript(
    `printf 'Name$'; read -e -i x; echo "<$REPLY>"`,
    async (terminal) => {
      // A terminal that is too slow to say where its cursor is gets a fresh row.
      await terminal.keys('ab', 'Escape', '0', 'xAc', 'Enter');
      await terminal.shows(/^Name\$\n?abc\n<abc>\n/);
    },
    { files: { '.inputrc': 'set editing-mode vi\n' }, awaits: /x$/ },
  ),
);

atPrompt('Ctrl-C in read -e ends the script or runs its trap, and leaves the terminal as it was', () =>
  withPrompt(async (terminal) => {
    const script = (text) => `${quote(LIMPET)} -c '${text}; echo "<$x>"'`;
    await terminal.enter('stty -g >before; read -e -p ask: x; echo no');
    await terminal.endsWith('ask:');
    await terminal.keys('C-c');
    await terminal.endsWith('ask:^C', '$');
    await terminal.enter(`env ${script('read -ep ask: x')}`);
    await terminal.endsWith('ask:');
    await terminal.keys('C-c');
    await terminal.endsWith('ask:^C', '$');
    await terminal.run('echo $?; stty -g | cmp before', '130');
    await terminal.enter(script('trap "echo trap" INT; read -ep ask: x'));
    await terminal.endsWith('ask:');
    await terminal.keys('a', 'C-c');
    await terminal.endsWith('ask:a^C', 'trap', 'ask:a');
    await terminal.keys('b', 'Enter');
    await terminal.endsWith('<ab>', '$');
  }),
);

atPrompt('read -e in the background stops, and leaves the terminal as it was', () =>
  withPrompt(async (terminal) => {
    await terminal.enter('stty -g >before; (read -e x) & wait $!; stty -g | cmp before; echo "<$?>"');
    await terminal.shows(/^<0>$/m);
  }),
);
