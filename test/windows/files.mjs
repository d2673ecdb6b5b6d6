import assert from 'node:assert/strict';
import fs from 'node:fs';
import { inFolder } from './support.mjs';

const FILES = {
  'a.txt': 'text\n',
  script: '#!/bin/sh\necho ran',
  plain: 'echo plain',
  'b.cmd': '',
  'dir/in': 'inside\n',
};

inFolder('files: test -x and chmod', FILES, async ({ folder, expectSteps }) => {
  await expectSteps([
    ['for f in *; do [ -x $f ] && echo $f; done', 'b.cmd', 'dir', 'script'],
    ['./plain 2>/dev/null; echo $?; chmod +x plain; ./plain', '126', 'plain'],
    ['chmod 600 script; stat -c %a script a.txt dir; [ -x script ]; echo $?', '600', '644', '755', '1'],
    ['chmod -w a.txt; [ -w a.txt ]; echo $?; chmod u+w a.txt; [ -w a.txt ]; echo $?; chmod a-w a.txt', '1', '0'],
  ]);
  assert.equal(fs.statSync(`${folder}\\a.txt`).mode & 0o222, 0);
});

inFolder('files: ln -s makes something that leads to the target, or fails', FILES, ({ expectSteps }) =>
  expectSteps([
    [
      'ln -s ../a.txt dir/link; echo more >>a.txt; cat dir/link; rm dir/link; cat a.txt',
      'text',
      'more',
      'text',
      'more',
    ],
    [
      'if ln -s dir linked 2>error; then cat linked/in; rm linked; else grep -q "Developer Mode" error && cat dir/in; fi',
      'inside',
    ],
    ['ln -s a.txt plain 2>&1 | grep -o "File exists"; ls dir', 'File exists', 'in'],
  ]),
);

inFolder('files: read-only files are removed and replaced', FILES, async ({ folder, expectSteps }) => {
  for (const name of ['dir\\in', 'dir', 'plain', 'script']) fs.chmodSync(`${folder}\\${name}`, 0o444);
  await expectSteps([['rm -rf dir script; mv -f a.txt plain; cat plain; ls', 'text', 'b.cmd', 'plain']]);
});

inFolder('files: names and errors as on Unix', FILES, ({ expectSteps }) =>
  expectSteps([
    [
      `mkdir odd; cd odd; touch 12:30 'a*?' $'\\xe9' é; printf '%q\\n' *; cd ..; rm -r odd`,
      '12:30',
      'a\\*\\?',
      'é',
      "$'\\351'",
    ],
    ['[ -e a.txt/ ]; echo $?; cat a.txt/x dir', '1', 'cat: a.txt/x: Not a directory', 'cat: dir: Is a directory'],
    ['mkdir empty; mv -T dir empty; ls empty; mv a.txt A.TXT; ls *.TXT', 'in', 'A.TXT'],
    ['cp plain PLAIN 2>/dev/null; echo $?; cat plain; echo', '1', 'echo plain'],
  ]),
);
