import os from 'node:os';
import path from 'node:path';
import { ARGS, inFolder, inShell, slashed, SYSTEM } from './support.mjs';

const nodeFolder = path.dirname(process.execPath);
const SPELLINGS = `node -p "Object.entries(process.env).filter(([name]) => /^(path|myname)$/i.test(name)).sort().join('|')"`;

inFolder(
  'environment: PATH has colons inside, and semicolons outside',
  { 'bin/tool': '#!/bin/sh\necho tool' },
  ({ folder, expectSteps }) =>
    expectSteps(
      [
        ['(IFS=:; printf "%s\\n" $PATH)', inShell(SYSTEM), inShell(nodeFolder)],
        ['(PATH=$PWD/bin:$PATH; tool; node -p process.env.PATH)', 'tool', `${folder}\\bin;${SYSTEM};${nodeFolder}`],
        ['(PATH=$PATH:$1; tool; node -p process.env.PATH)', 'tool', `${SYSTEM};${nodeFolder};${folder}\\bin`],
        ['NODE_PATH=$PWD/bin:$PWD node -p process.env.NODE_PATH', slashed(`${folder}/bin;${folder}`)],
      ],
      { args: [`${folder}\\bin`] },
    ),
);

inFolder('environment: names in any case', {}, ({ expectSteps }) => {
  const folders = `PATH,${SYSTEM};${nodeFolder}`;
  return expectSteps(
    [
      ['echo $MyName $MYNAME "[$myname$path]"', 'old old []'],
      [SPELLINGS, `MyName,old|${folders}`],
      [`MYNAME=new path=mine ${SPELLINGS}`, `MYNAME,new|${folders}`],
      [`MyName=new ${SPELLINGS}`, `MyName,new|${folders}`],
    ],
    { env: { MyName: 'old' } },
  );
});

inFolder('environment: HOME, TMPDIR and OSTYPE', {}, async ({ folder, expectSteps }) => {
  const home = inShell(os.homedir());
  await expectSteps([['echo "$HOME" ~ $TMPDIR $OSTYPE', `${home} ${home} /tmp msys`]]);
  await expectSteps(
    [
      ['echo "$HOME" "$TMPDIR"', `${inShell(folder)} ${inShell(folder)}`],
      ['node -p "process.env.HOME + process.env.PWD"', slashed(folder + folder)],
    ],
    { env: { Home: folder, TMPDIR: folder } },
  );
});

inFolder(
  "environment: the shell's paths reach programs with a drive, and other words unchanged",
  ARGS,
  ({ folder, expectSteps }) => {
    const [here, drive] = [slashed(folder), inShell(folder).slice(0, 2)];
    const others = [drive, `${drive}/no such/d`, '/api/x', 'a\\b', '', 'é "q"'];
    return expectSteps(
      [
        ['node args.js "$PWD/new" --out="$PWD/"', JSON.stringify([`${here}/new`, `--out=${here}/`])],
        ['node args.js "$@"', JSON.stringify(others)],
        ['MSYS_NO_PATHCONV=1 node args.js "$PWD"', JSON.stringify([inShell(folder)])],
      ],
      { args: others },
    );
  },
);
