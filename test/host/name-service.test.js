import childProcess from 'node:child_process';
import fs from 'node:fs';
import { directory, groupsOf, resolve } from '../../src/host/node/name-service.ts';

const FILES = {
  '/etc/passwd': '# users\nroot:x:0:0:Room #1:/root:/bin/sh\ntoor:x:0:0::/root:/bin/sh\n',
  '/etc/group': 'root:x:0:\nlocal:x:50:root,ada\n',
  '/etc/hosts': '10.0.0.1 box.example box # this one\n',
};
const SERVICE = {
  'getent passwd ada': 'ada:*:7001:7000:Ada:/home/ada:/bin/sh\n',
  'getent passwd 7001': 'ada:*:7001:7000:Ada:/home/ada:/bin/sh\n',
  'getent group 7000': 'staff:*:7000:\n',
  'getent initgroups ada': 'ada       7002 50\n',
  'getent ahosts far': '10.0.0.2 STREAM far.example\n10.0.0.2 DGRAM\n10.0.0.3 STREAM \n',
  'dscacheutil -q user -a name ada': 'name: ada\npassword: *\nuid: 501\ngid: 20\ndir: /Users/ada\nshell: /bin/zsh\n',
};
const platform = process.platform;
let files;
let asked;
let version = 0;

function setPlatform(value) {
  Object.defineProperty(process, 'platform', { value });
}

beforeEach(() => {
  const { readFileSync, statSync, existsSync } = fs;
  [files, asked] = [{ ...FILES }, []];
  version++;
  setPlatform('linux');
  jest.spyOn(fs, 'readFileSync').mockImplementation((path, ...rest) => files[path] ?? readFileSync(path, ...rest));
  jest
    .spyOn(fs, 'statSync')
    .mockImplementation((path, ...rest) => (files[path] ? { ino: version } : statSync(path, ...rest)));
  jest.spyOn(fs, 'existsSync').mockImplementation((path) => path.startsWith('/usr/bin/') || existsSync(path));
  jest.spyOn(childProcess, 'spawnSync').mockImplementation((path, args) => {
    asked.push([path.replace('/usr/bin/', ''), ...args].join(' '));
    const answer = SERVICE[asked.at(-1)];
    return { status: answer ? 0 : 2, stdout: Buffer.from(answer ?? '') };
  });
});

afterEach(() => {
  jest.restoreAllMocks();
  setPlatform(platform);
});

test('the local files answer without a program, and the first entry for an id counts', () => {
  expect([directory('passwd').get(0), directory('passwd').idOf('toor')]).toEqual(['root', 0]);
  expect(directory('passwd').find('root')[5]).toBe('/root');
  expect(resolve('box')).toEqual({ name: 'box.example', addresses: ['10.0.0.1'] });
  expect(asked).toEqual([]);
});

test('what the files lack comes from the directory service', () => {
  expect([directory('passwd').get(7001), directory('passwd').idOf('ada')]).toEqual(['ada', 7001]);
  expect(directory('group').get(7000)).toBe('staff');
  expect(groupsOf('ada')).toEqual([7000, 50, 7002]);
  expect(resolve('far')).toEqual({ name: 'far.example', addresses: ['10.0.0.2', '10.0.0.3'] });
});

test('an unknown id is asked for once', () => {
  const users = directory('passwd');
  expect([users.get(9), users.get(9)]).toEqual([undefined, undefined]);
  expect(asked).toEqual(['getent passwd 9']);
});

test('digits are not taken for the name of the user with that id', () => {
  expect(directory('passwd').idOf('7001')).toBeUndefined();
});

test('a user that was just added is known', () => {
  expect(directory('passwd').idOf('new')).toBeUndefined();
  files['/etc/passwd'] += 'new:x:1001:1001::/home/new:/bin/sh\n';
  version++;
  expect(directory('passwd').idOf('new')).toBe(1001);
});

test("macOS's answer is read", () => {
  setPlatform('darwin');
  expect(directory('passwd').find('ada')).toEqual(['ada', '*', '501', '20', '', '/Users/ada', '/bin/zsh']);
});
