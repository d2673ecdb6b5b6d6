import assert from 'node:assert/strict';
import { ARGS, inFolder, inShell, isWine, SYSTEM } from './support.mjs';

/** What npm writes for a package's command. */
const NPM_SHIM = String.raw`@ECHO off
GOTO start
:find_dp0
SET dp0=%~dp0
EXIT /b
:start
SETLOCAL
CALL :find_dp0

IF EXIST "%dp0%\node.exe" (
  SET "_prog=%dp0%\node.exe"
) ELSE (
  SET "_prog=node"
  SET PATHEXT=%PATHEXT:;.JS;=;%
)

endLocal & goto #_undefined_# 2>NUL || title %COMSPEC% & "%_prog%"  "%dp0%\..\args.js" %*
`.replaceAll('\n', '\r\n');

const BATCH_FILES = {
  ...ARGS,
  'bin/shim.cmd': NPM_SHIM,
  'bin/short.cmd': '@echo off\r\nnode "%~dp0..\\args.js" first %*\r\n',
  'bin/long.bat': '@echo off\r\nset UNUSED=1\r\nnode "%~dp0..\\args.js" %*\r\nexit /b 7\r\n',
};

inFolder('programs: arguments of batch files stay text', BATCH_FILES, ({ expectSteps }) => {
  const plain = ['a&echo b', 'c^d', 'say "x&y"', '<|>', '(!OS!)', 'end\\', '', 'a b'];
  // Wine's cmd expands a line again after it has put the arguments in.
  const forCmd = isWine ? plain : [...plain, '%OS%', '5%'];
  const all = [...forCmd, '%PATH%', '100%', 'two\nlines'];
  return expectSteps(
    [
      ['PATH=bin:$PATH; shim "$@"', JSON.stringify(all)],
      ['bin/short "$@"', JSON.stringify(['first', ...all])],
      [`long "\${@:1:${forCmd.length}}"; echo $?`, JSON.stringify(forCmd), '7'],
      [
        `error=$(long $'a\\nb' 2>&1); echo $? "\${error##*: }"`,
        '126 a batch file cannot take an argument with a line break',
      ],
    ],
    { args: all },
  );
});

const TWINS = { 'bin/go.cmd': '@echo cmd', 'bin/go.bat': '@echo bat', 'bin/go': '#!/bin/sh\necho sh' };

inFolder('programs: PATHEXT', TWINS, ({ expectSteps }) =>
  expectSteps([
    ['PATH=bin:$PATH; command -v go; go; GO.CMD; bin/go', 'bin/go.bat', 'bat', 'cmd', 'sh'],
    ['hash -r; PATHEXT=".EXE;.CMD"; go; echo | xargs go', 'cmd', 'cmd'],
    ['command -v node; cmd /c exit 3; echo $?; cmd //c exit 256; echo $?', inShell(process.execPath), '3', '255'],
    ['missing 2>/dev/null; echo $?; ./missing 2>/dev/null; echo $?; ./bin 2>/dev/null; echo $?', '127', '127', '126'],
  ]),
);

const SCRIPTS = {
  'sh.sh': '#!/bin/sh\necho "sh $1 ${LIMPET_VERSION:+limpet}"',
  bash: '#!/usr/bin/env bash\r\necho "bash $1 ${LIMPET_VERSION:+limpet}"\r\nexit 4\r\n',
  wide: Buffer.from('\ufeff#!/bin/bash -e\r\necho wide\r\nfalse\r\necho not reached\r\n', 'utf16le'),
  'bare.sh': '\ufeffecho bare\r\n',
  js: '#!/usr/bin/env node\nconsole.log("node", process.argv[2])',
  local: '#!/usr/local/bin/node --no-warnings\nconsole.log(process.execArgv[0])',
  other: '#!/usr/bin/no-such-language\n',
};

inFolder('programs: shebangs, and scripts as saved', SCRIPTS, ({ expectSteps }) =>
  expectSteps([
    ['./sh.sh a; ./bash b; echo $?', 'sh a limpet', 'bash b limpet', '4'],
    ['./wide; ./bare.sh; . ./bare.sh; ".\\bare.sh"', 'wide', 'bare', 'bare', 'bare'],
    ['./js c; "$PWD/local"', 'node c', '--no-warnings'],
    ['./other 2>/dev/null; echo $?', '127'],
    ['/usr/bin/env /bin/sh -c "echo nested"; "$BASH" -c "echo again"', 'nested', 'again'],
  ]),
);

inFolder(
  "programs: Windows' own find, sort, timeout and bash are not taken",
  { 'own/sort.cmd': '@echo mine' },
  async ({ run, expectSteps }) => {
    await expectSteps([
      ['command -v find sort timeout bash', '/usr/bin/find', '/usr/bin/sort', '/usr/bin/timeout', '/usr/bin/bash'],
      ['find own -type f | sort; timeout 5 bash -c "echo ${LIMPET_VERSION:+limpet}"', 'own/sort.cmd', 'limpet'],
      ['find . -name own & wait', './own'],
      ['path=$(command -v find.exe); echo "${path,,}"', `${inShell(SYSTEM)}/find.exe`.toLowerCase()],
      ['PATH=own:$PATH; sort', 'mine'],
    ]);
    assert.equal((await run(['--utilities=host', '-c', 'find .'])).status, 127);
  },
);
