import fs from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { eventually, withScript } from '../support/outermost.js';

// limpet is the outermost real process here, and the signals come from outside.

const onLinux = process.platform === 'linux' ? describe : describe.skip;
const hasChild = (pid) => fs.readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8') !== '';

onLinux('SIGINT', () => {
  test.concurrent.each([
    ['a built-in utility', '(echo >up; sleep 50); echo went on'],
    ['a loop of them', 'echo >up; while :; do sleep 0.05; done'],
    ['a pipeline', '{ echo >up; sleep 50; } | cat; echo went on'],
    ['a substitution', 'x=$(echo >up; while :; do :; done); echo went on'],
    ['a nested shell', 'bash -c "echo >up; sleep 50"; echo went on'],
    ['the open of a named pipe', 'mkfifo p; echo >up; read x <p; echo went on'],
  ])('to the group ends a script that is in %s', (_, script) =>
    withScript(script, {}, async ({ pid, line, ended, read }) => {
      await line('up');
      process.kill(-pid, 'SIGINT');
      expect([await ended, read('out')]).toEqual(['SIGINT', '']);
    }),
  );

  test('is never lost while background programs start', () =>
    withScript(
      `trap 'echo >>heard' INT; echo >up; while :; do /bin/true & wait; done`,
      {},
      async ({ pid, line, read }) => {
        await line('up');
        for (let count = 1; count <= 25; count++) {
          process.kill(pid, 'SIGINT');
          await eventually(() => read('heard')?.length === count);
        }
        expect(read('out')).toBe('');
      },
    ));
});

onLinux('SIGTERM', () => {
  const trapping = `trap 'echo trap' TERM; (echo >up; until [ -e go ]; do sleep 0.05; done); echo "status $?"`;

  test('to the group ends the subshell of a script that traps it', () =>
    withScript(trapping, {}, async ({ pid, line, ended, read }) => {
      await line('up');
      await eventually(() => hasChild(pid));
      process.kill(-pid, 'SIGTERM');
      expect([await ended, read('out')]).toEqual([0, 'Terminated\ntrap\nstatus 143\n']);
    }));

  test('to the script alone leaves that subshell running', () =>
    withScript(trapping, {}, async ({ pid, line, ended, read, write }) => {
      await line('up');
      process.kill(pid, 'SIGTERM');
      await pause(200);
      write('go');
      expect([await ended, read('out')]).toEqual([0, 'trap\nstatus 0\n']);
    }));

  test.each(['EXIT', 'TERM'])('lets a nested shell run its %s trap to the end', (condition) => {
    const files = { inner: `trap 'sleep 0.2; echo cleaned; exit' ${condition}; echo >up; sleep 50` };
    return withScript('bash inner; echo went on', { files }, async ({ pid, line, ended, read }) => {
      await line('up');
      process.kill(-pid, 'SIGTERM');
      expect([await ended, read('out').replace('Terminated\n', '')]).toEqual(['SIGTERM', 'cleaned\n']);
    });
  });

  test('leaves a log filter the time to write the last lines', () => {
    const script = `exec > >(while read -r l; do sleep 0.05; echo "$(/bin/echo T) $l"; done >log)
      trap 'echo cleanup' EXIT; echo start; echo >up; while :; do sleep 0.05; done`;
    return withScript(script, {}, async ({ pid, line, ended, read }) => {
      await line('up');
      process.kill(pid, 'SIGTERM');
      expect([await ended, read('log')]).toEqual(['SIGTERM', 'T start\nT cleanup\n']);
    });
  });
});

onLinux('SIGHUP', () => {
  const script = `/bin/sh -c 'echo >up; until [ -e go ]; do sleep 0.05; done; echo program'; echo script`;

  test('spares a script under nohup, and its programs', () =>
    withScript(
      script,
      { through: ['nohup'], env: { _: '/usr/bin/nohup' } },
      async ({ pid, line, ended, read, write }) => {
        await line('up');
        process.kill(-pid, 'SIGHUP');
        write('go');
        expect([await ended, read('out')]).toEqual([0, 'program\nscript\n']);
      },
    ));

  test('ends any other', () =>
    withScript(script, {}, async ({ pid, line, ended }) => {
      await line('up');
      process.kill(-pid, 'SIGHUP');
      expect(await ended).toBe('SIGHUP');
    }));
});
