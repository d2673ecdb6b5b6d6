import { atPrompt, atPromptWith, withPrompt } from '../support/prompt.js';
import { HOSTS, LIMPET, outputOf } from '../support/shells.js';

const files = {
  nap: '#!/bin/sh\necho ready; exec sleep 300\n',
  parrot: '#!/bin/sh\necho ready; while read -r line; do echo "<$line>"; done\n',
  wreck: '#!/bin/sh\nstty raw -echo; kill -9 $$\n',
};

const notice = (state, command, label = '[1]+') => `${label}  ${state.padEnd(24)}${command}`;

async function start(terminal, command) {
  await terminal.enter(command);
  await terminal.endsWith(`$ ${command}`, 'ready');
}

async function suspend(terminal, command) {
  await terminal.keys('C-z');
  await terminal.endsWith(notice('Stopped', command), '$');
}

async function interrupt(terminal) {
  await terminal.keys('C-c');
  await terminal.endsWith('^C', '$');
  await terminal.run('echo $?', '130');
}

/** The processes are those whose ids are in the file `pid`. */
function expectEnded(terminal) {
  const states = () => outputOf('ps', '-o', 'stat=', '-p', terminal.read('pid').trim()) ?? '';
  return terminal.eventually(() => expect(states()).not.toMatch(/^[^Z]/m));
}

describe.each(HOSTS)('on the %s host', (host) => {
  const setting = { files, env: { LIMPET_HOST: host } };

  atPrompt('Ctrl-C ends the whole line, whatever is running', () =>
    withPrompt(async (terminal) => {
      for (const command of [
        './nap',
        'echo ready; while :; do :; done',
        'echo ready; sleep 300',
        'echo ready; read x',
        'x=$(./nap >&2)',
        './nap | cat',
        'for x in 1 2; do ./nap; done',
        'echo ready; yes | wc -l',
      ]) {
        await start(terminal, `${command}; echo survived`);
        await interrupt(terminal);
      }
    }, setting),
  );

  atPrompt('Ctrl-Z makes a job of a loop, which keeps its place', () =>
    withPrompt(async (terminal) => {
      const loop = 'for x in a b; do echo ready; until [ -e go ]; do :; done; echo $x; done';
      await start(terminal, loop);
      await suspend(terminal, loop);
      await terminal.run('echo $? $x; touch go', '148 a');
      await terminal.run('fg', loop, 'a', 'ready', 'b');
      await terminal.run('jobs');
    }, setting),
  );

  atPrompt('a utility stops, and stops again when it reads the terminal from the background', () =>
    withPrompt(async (terminal) => {
      await start(terminal, 'echo ready; tr a-z A-Z');
      await terminal.enter('one');
      await terminal.endsWith('ONE');
      await suspend(terminal, 'tr a-z A-Z');
      await terminal.enter('set -b; bg');
      await terminal.endsWith('[1]+ tr a-z A-Z &', notice('Stopped', 'tr a-z A-Z'), '$');
      await terminal.enter('fg');
      await terminal.endsWith('$ fg', 'tr a-z A-Z');
      await terminal.keys('two', 'Enter', 'C-d');
      await terminal.endsWith('TWO', '$');
    }, setting),
  );

  atPrompt('background jobs do not feel Ctrl-C, and their end is announced', () =>
    withPrompt(async (terminal) => {
      await terminal.run('./nap >log &', /^\[1\] \d+$/);
      await terminal.run('(until [ -e go ]; do sleep 0.05; done; exit 3) &', /^\[2\] \d+$/);
      await start(terminal, './nap');
      await interrupt(terminal);
      await terminal.run('jobs %1', notice('Running', './nap > log &', '[1]-'));
      await terminal.enter('touch go; while kill -0 $! 2>&-; do sleep 0.05; done');
      await terminal.shows(/^\[2\]\+ {2}Exit 3 +\( until[^]*\n\$$/m);
      await terminal.enter('set -b; kill %1');
      await terminal.endsWith(notice('Terminated', './nap > log'), '$');
    }, setting),
  );

  atPromptWith('stty')('the terminal is restored after a program dies in raw mode, but keeps what stty sets', () =>
    withPrompt(async (terminal) => {
      await terminal.run('stty -ixon; before=$(stty -g)');
      await terminal.enter('./wreck');
      await terminal.endsWith(/Killed$/, '$');
      await terminal.run('[ $before = $(stty -g) ] && stty -a | grep -o .ixon', '-ixon');
    }, setting),
  );

  atPromptWith('vim', 'less')('full-screen programs get the terminal', () =>
    withPrompt(async (terminal) => {
      await terminal.enter('vim -u NONE -n note');
      await terminal.shows(/^~$/m);
      await terminal.keys('iwritten', 'Escape', ':wq', 'Enter');
      await terminal.endsWith('$');
      await terminal.enter('cat note | less');
      await terminal.shows(/written[^]*\(END\)/);
      await terminal.keys('q');
      await terminal.endsWith('$ cat note | less', '$');
    }, setting),
  );
});

atPrompt('the portable host says that it cannot suspend a program, which goes on', () =>
  withPrompt(
    async (terminal) => {
      await start(terminal, './parrot');
      await terminal.keys('C-z');
      await terminal.shows('limpet: this host cannot suspend programs; the command goes on');
      await terminal.enter('still here');
      await terminal.endsWith('<still here>');
      await terminal.keys('C-d');
      await terminal.endsWith('<still here>', '$');
    },
    { files, env: { LIMPET_HOST: 'portable' } },
  ),
);

(HOSTS.includes('posix') ? describe : describe.skip)('with process groups', () => {
  const setting = { files, env: { LIMPET_HOST: 'posix' } };

  atPromptWith('ps')('the programs of a pipeline share a new group, which has the terminal', () =>
    withPrompt(async (terminal) => {
      await terminal.run(`sh -c 'ps -o pgid=,tpgid= -p $$' | sh -c 'cat; ps -o pgid= -p $$' >ids; echo $$ >>ids`);
      const [group, foreground, other, shell] = terminal.read('ids').match(/\d+/g);
      expect([foreground, other]).toEqual([group, group]);
      expect(group).not.toBe(shell);
    }, setting),
  );

  atPrompt('Ctrl-Z, bg and fg move a pipeline of a program and a utility', () =>
    withPrompt(async (terminal) => {
      await start(terminal, './parrot | cat');
      await suspend(terminal, './parrot | cat');
      await terminal.enter('set -b; bg');
      await terminal.endsWith('[1]+ ./parrot | cat &', notice('Stopped', './parrot | cat'), '$');
      await terminal.enter('%1');
      await terminal.endsWith('$ %1', './parrot | cat');
      await terminal.enter('again');
      await terminal.endsWith('<again>');
      await interrupt(terminal);
      await terminal.run('jobs');
    }, setting),
  );

  atPromptWith('ps')('exit warns once of a stopped job, and then ends it', () =>
    withPrompt(async (terminal) => {
      await start(terminal, './nap');
      await suspend(terminal, './nap');
      await terminal.run('jobs -p >pid');
      await terminal.run('true');
      await terminal.run('exit', 'exit', 'There are stopped jobs.');
      await terminal.enter('exit 4');
      await terminal.shows('[status 4]');
      await expectEnded(terminal);
    }, setting),
  );

  atPromptWith('ps')('closing the terminal ends the shell and its jobs', () =>
    withPrompt(async (terminal, open) => {
      await open();
      await terminal.run('./nap >log & echo $$,$! >pid', /^\[1\] \d+$/);
      await start(terminal, './nap');
      await terminal.tmux('kill-session', '-t', terminal.name);
      await expectEnded(terminal);
    }, setting),
  );

  atPromptWith('vim', 'top')('vim and top come back after Ctrl-Z', () =>
    withPrompt(async (terminal) => {
      await terminal.enter('vim -u NONE -n note');
      await terminal.shows(/^~$/m);
      await terminal.keys('ikept', 'Escape');
      await terminal.shows(/^kept/);
      await suspend(terminal, 'vim -u NONE -n note');
      await terminal.enter('fg');
      await terminal.shows(/^kept/);
      await terminal.keys('ZZ');
      await terminal.endsWith('$');
      expect(terminal.read('note')).toBe('kept\n');
      await terminal.enter('top');
      await terminal.shows('%CPU');
      await suspend(terminal, 'top');
      await terminal.enter('fg');
      await terminal.shows(/^top - [^]*[^$]$/);
      await terminal.keys('q');
      await terminal.endsWith('$');
      await terminal.run('echo $?; jobs', '0');
    }, setting),
  );

  for (const [name, command] of [
    ['bash', 'bash --norc'],
    ['limpet', `${LIMPET} --norc`],
  ]) {
    atPromptWith('bash')(`a nested ${name} has job control of its own`, () =>
      withPrompt(async (terminal) => {
        await terminal.enter(`PS1='inner ' ${command}`);
        await terminal.endsWith('inner');
        await terminal.enter('./nap');
        await terminal.endsWith('ready');
        await terminal.keys('C-z');
        await terminal.endsWith(notice('Stopped', './nap'), 'inner');
        await terminal.enter('kill -9 %1; wait -f %1; exit 5');
        await terminal.endsWith('$');
        await terminal.run('echo $?; jobs', '5');
      }, setting),
    );
  }
});
