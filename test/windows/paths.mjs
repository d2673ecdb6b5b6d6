import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import { inFolder, inShell, isWine, slashed } from './support.mjs';

const TREE = { 'src/a.txt': 'one\n', 'src/B.txt': 'two\n', 'src/sub/c.md': 'three\n' };

function onShare(folder) {
  return `${isWine ? '\\\\limpet\\c' : `\\\\localhost\\${folder[0]}$`}${folder.slice(2)}`;
}

const SPELLINGS = {
  'C:\\x': (folder) => [folder, '\\', inShell(folder)],
  'C:/x': (folder) => [slashed(folder), '/', inShell(folder)],
  '/c/x': (folder) => [inShell(folder), '/', inShell(folder)],
  '\\\\server\\share': (folder) => [onShare(folder), '\\', slashed(onShare(folder))],
  '//server/share': (folder) => [slashed(onShare(folder)), '/', slashed(onShare(folder))],
};

for (const [name, spell] of Object.entries(SPELLINGS)) {
  inFolder(`paths: ${name} as an operand, in cd and in globs`, TREE, ({ folder, expectSteps }) => {
    const [given, separator, canonical] = spell(folder);
    const shown = `${slashed(given)}/src`;
    return expectSteps(
      [
        ['cat "$1$2a.txt"; read -r line <"$1$2B.txt"; echo $line; [[ -d $1 ]] && echo folder', 'one', 'two', 'folder'],
        ['printf "%s\\n" "$1$2"*.txt "$1"/*/*.md', `${shown}/B.txt`, `${shown}/a.txt`, `${shown}/sub/c.md`],
        ['(IFS=; printf "%s\\n" $1/a.*)', `${shown}/a.txt`],
        ['find "$1" -name "*.md"; grep -rl two "$1"', `${shown}/sub/c.md`, `${shown}/B.txt`],
        ['basename "$1"; dirname "$1$2a.txt"; realpath "$1$2sub$2.."', 'src', shown, `${canonical}/src`],
        ['mkdir -p "$1$2x$2y"; cp "$1$2a.txt" "$1$2x$2y"; mv "$1$2x$2y" .; ls y', 'a.txt'],
        ['sed -i s/one/1/ "$1$2a.txt"; cat src/a.txt; rm -r "$1$2x"; ls src', '1', 'B.txt', 'a.txt', 'sub'],
        ['cd "$1$2sub"; echo "$PWD" *; cd ..; pwd', `${canonical}/src/sub c.md`, `${canonical}/src`],
      ],
      { args: [`${given}${separator}src`, separator] },
    );
  });
}

inFolder(
  'paths: the working folder, and a script finding its own',
  { 'bin/own.sh': 'cd "$(dirname "$0")"; pwd; pwd -W' },
  async ({ folder, run }) => {
    const expected = { stdout: `${inShell(folder)}/bin\n${slashed(folder)}/bin\n`, stderr: '', status: 0 };
    assert.deepEqual(await Promise.all([run([`${folder}\\bin\\own.sh`]), run(['bin\\own.sh'])]), [expected, expected]);
  },
);

inFolder('paths: /dev and /tmp', {}, async ({ folder, expectSteps }) => {
  const name = `limpet-${process.pid}`;
  await expectSteps(
    [
      ['cat /dev/stdin', 'typed'],
      ['echo a >/dev/stdout; echo b >/dev/stderr; echo c >/dev/null; wc -c </dev/null', 'a', 'b', '0'],
      ['[[ -c /dev/null && -w /dev/null && -d /tmp ]] && head -c 5 /dev/urandom | wc -c', '5'],
      ['node -p 1 >/dev/null; node -p "fs.readFileSync(0).length" </dev/null', '0'],
      [`node -e "fs.writeFileSync(process.argv[1], 'gone')" /dev/null`],
      [
        `echo in | node -e "fs.writeFileSync(process.argv[2], fs.readFileSync(process.argv[1]))" /dev/stdin /dev/stdout`,
        'in',
      ],
      [`echo kept >/tmp/${name}; (cd /tmp; pwd; cat ${name}; cd ..; pwd)`, '/tmp', 'kept', '/'],
      ['f=$(mktemp); echo made >"$f"; node -p "fs.readFileSync(process.argv[1]).length" "$f"; rm "$f"', '5'],
    ],
    { input: 'typed\n' },
  );
  assert.equal(fs.readFileSync(`${os.tmpdir()}\\${name}`, 'utf8'), 'kept\n');
  fs.rmSync(`${os.tmpdir()}\\${name}`);
  assert.deepEqual(fs.readdirSync(folder), []);
});
