import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { withFolder } from '../support/app.js';
import { LIMPET } from '../support/shells.js';

const MODEL = process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission';
const PACKAGE = path.dirname(LIMPET);
const READ_ALL = ['--allow-fs-read=*'];
const READ_PACKAGE = [`--allow-fs-read=${PACKAGE}`];

function run(rights, script, cwd = PACKAGE) {
  const { status, stderr } = spawnSync(process.execPath, ['--no-warnings', MODEL, ...rights, LIMPET, '-c', script], {
    encoding: 'utf8',
    env: { PATH: '/usr/bin' },
    cwd,
  });
  return { status, stderr };
}

const failure = (status, text) => ({ status, stderr: expect.stringContaining(text) });

test('a script that needs no more than it may read runs in silence', () => {
  expect(run(READ_PACKAGE, 'sleep 0.2; echo a | cat; exit 3')).toEqual({ status: 3, stderr: '' });
});

describe('the missing right is named for', () => {
  test("limpet's own files", () => {
    expect(run([`--allow-fs-read=${LIMPET}`], ':')).toEqual(failure(126, `--allow-fs-read=${PACKAGE}/main.js`));
  });

  test('the working folder', () =>
    withFolder({}, (folder) =>
      expect(run(READ_PACKAGE, ':', folder)).toEqual(failure(1, `--allow-fs-read=${folder}`)),
    ));

  test('a file that is read', () => {
    expect(run(READ_PACKAGE, 'cat /bin/sh')).toEqual(failure(1, 'Node needs --allow-fs-read=/bin/sh'));
  });

  test('a file that is tested', () => {
    expect(run(READ_PACKAGE, 'test -e /bin/sh')).toEqual(failure(1, 'Node needs --allow-fs-read=/bin/sh'));
  });

  test('a file that is written', () =>
    withFolder({}, (folder) =>
      expect(run(READ_ALL, 'echo >new', folder)).toEqual(failure(1, `Node needs --allow-fs-write=${folder}/new`)),
    ));

  test('a program that is sought', () => {
    expect(run(READ_PACKAGE, 'cc')).toEqual(failure(127, 'Node needs --allow-fs-read=/usr/bin'));
  });

  test('a program that is started', () => {
    expect(run(READ_ALL, '/bin/sh -c :')).toEqual(failure(126, 'Node needs --allow-child-process'));
  });

  test('a pipe to a program', () => {
    const rights = [...READ_ALL, '--allow-fs-write=*'];
    expect(run(rights, 'echo | /bin/cat')).toEqual(failure(126, 'Node needs --allow-child-process'));
  });
});
