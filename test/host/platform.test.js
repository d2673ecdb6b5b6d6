import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { currentPlatform } from '../../src/host/posix/platform.ts';
import { outputOf } from '../support/shells.js';

const HEADERS =
  'fcntl limits poll sched signal spawn stddef stdio termios unistd sys/epoll sys/ioctl sys/resource sys/stat sys/wait'.split(
    ' ',
  );
const platform = currentPlatform();

(platform && outputOf('cc', '--version') ? test : test.skip)("the table agrees with this machine's C headers", () => {
  const expected = {
    ...platform.constants,
    ...platform.layout,
    ...platform.context,
    ...Object.fromEntries(
      Object.entries(platform.statx).map(([name, offset]) => [`offsetof(struct statx, ${name})`, offset]),
    ),
    ...Object.fromEntries(Object.values(platform.resources)),
  };
  const names = Object.keys(expected);
  const source = [
    '#define _GNU_SOURCE',
    ...HEADERS.map((header) => `#include <${header}.h>`),
    `int main(void) { ${names.map((name) => `printf("%ld\\n", (long) ${name});`).join(' ')} return 0; }`,
  ];
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'headers-'));
  try {
    execFileSync('cc', ['-x', 'c', '-', '-o', path.join(folder, 'probe')], { input: source.join('\n') });
    const values = outputOf(path.join(folder, 'probe')).split('\n');
    expect(Object.fromEntries(names.map((name, index) => [name, Number(values[index])]))).toEqual(expected);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
});
