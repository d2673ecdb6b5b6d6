import fs from 'node:fs';
import path from 'node:path';
import { MemoryFs, Shell } from '../../dist/index.cjs';
import { inApp } from '../support/app.js';

const SET_UP = String.raw`
  text='é "x"'; bytes=$'\xff\x01'; declare -i n=7; declare -r fixed=1; declare -l low=AB; declare -x OUT=1; declare bare
  declare -a list=([1]=a [9007199254740993]=far); declare -A map=([k]=v ['a b']=$'\xfe' [__proto__]=p)
  declare -n ref=text; unset USER; IFS=:
  greet() {
    cat <<E
hello $1 at $LINENO
E
  }
  shopt -s extglob expand_aliases
  kind() { case $1 in @(a|b)) echo ab ;; *) echo other ;; esac; } 2>/dev/null
  export -f greet; readonly -f kind; alias hi='greet alias'
  set -o pipefail -u +B; trap '' HUP; trap 'echo failed' ERR; enable -n times; umask 027
  mkdir -p /w/real; ln -s real /w/link; pushd /w/link >/dev/null`;

const PROBE = `
  declare -p text bytes n fixed low OUT bare list map ref IFS; echo "$ref" \${USER-none}
  greet you; kind a; declare -F; alias; bash -c 'greet child' | cut -c 1-11
  echo "$SHELLOPTS"; shopt -p extglob; trap; enable -n; umask; pwd; dirs -l; echo "$OLDPWD"; n+=1; echo $n; false`;

const EXPECTED = `${String.raw`declare -- text="é \"x\""
declare -- bytes=$'\377\001'`}
declare -i n="7"
declare -r fixed="1"
declare -l low="ab"
declare -x OUT="1"
declare -- bare
declare -a list=([1]="a" [9007199254740993]="far")
declare -A map=([__proto__]="p" [k]="v" ["a b"]=$'\\376' )
declare -n ref="text"
declare -- IFS=":"
é "x" none
hello you at 6
ab
declare -fx greet
declare -fr kind
alias hi='greet alias'
hello child
hashall:interactive-comments:nounset:pipefail
shopt -s extglob
trap -- '' SIGHUP
trap -- 'echo failed' ERR
enable -n times
0027
/w/link
/w/link /
/
8
failed
`;

const files = () => new MemoryFs({ '/w/real/': '', '/w/link': { symlink: 'real' } });
/** What `snapshot()` gave after `SET_UP` in the first release that had it. It must never be written again. */
const stored = fs.readFileSync(path.join(__dirname, 'snapshots/version-1.json'), 'utf8');

test('a restored shell answers as the first one does, through JSON', async () => {
  const first = new Shell({ fs: new MemoryFs() });
  expect((await first.run(SET_UP)).stderr).toBe('');
  const snapshot = JSON.parse(JSON.stringify(await first.snapshot()));
  const second = new Shell({ fs: files(), restore: snapshot });
  expect((await second.snapshot()).functions).toEqual(snapshot.functions);
  expect(await second.run(PROBE)).toEqual({ stdout: EXPECTED, stderr: '', exitCode: 1 });
  expect((await first.run(PROBE)).stdout).toBe(EXPECTED);
});

test('the file of version 1 opens whole', async () => {
  expect((await new Shell({ fs: files(), restore: stored }).run(PROBE)).stdout).toBe(EXPECTED);
});

test('a snapshot waits for earlier runs, and shares nothing with any shell', async () => {
  const shell = new Shell({ fs: new MemoryFs() });
  const [, restore] = await Promise.all([shell.run('sleep 0.02; a=(1)'), shell.snapshot(), shell.run('a+=(2)')]);
  for (const next of [3, 4]) {
    const copy = new Shell({ fs: new MemoryFs(), restore });
    expect((await copy.run(`a+=(${next}); echo \${a[*]}`)).stdout).toBe(`1 ${next}\n`);
  }
});

test('a large associative array keeps its order', async () => {
  const shell = new Shell({ fs: new MemoryFs() });
  const { stdout } = await shell.run('declare -A m; for i in {1..2500}; do m[k$i]=; done; echo ${!m[*]}');
  const copy = new Shell({ fs: new MemoryFs(), restore: await shell.snapshot() });
  expect((await copy.run('echo ${!m[*]}')).stdout).toBe(stdout);
});

test('cwd and env go on top, and a value from outside still runs no command', async () => {
  const restore = await new Shell({
    fs: files(),
    cwd: '/w',
    env: { A: 'a', B: 'b', N: 'a[$(echo ran >&2)]' },
  }).snapshot();
  const copy = new Shell({ fs: files(), restore, cwd: '/w/real', env: { A: 'new' } });
  expect(await copy.run('echo $PWD $A $B; : $((N))')).toMatchObject({
    stdout: '/w/real new b\n',
    stderr: expect.stringContaining('commands from the environment are not run'),
  });
});

test('a shell on the real machine is restored in its folder, which must exist', async () => {
  const main = async ({ Shell, fs, failure }) => {
    const shell = new Shell();
    await shell.run('cd d; unset SECRET; export X=1; umask 077');
    const restore = await shell.snapshot();
    const { stdout } = await new Shell({ restore }).run('/bin/sh -c \'ls; echo "$X$SECRET"; umask\'');
    fs.rmSync('d', { recursive: true });
    return [stdout, (await failure((async () => new Shell({ restore }))())).message];
  };
  expect(await inApp(main, { files: { 'd/f': '' } })).toEqual([
    'f\n1\n0077\n',
    expect.stringMatching(/^cwd .*: No such/),
  ]);
});

const changed = (change) => Object.assign(JSON.parse(stored), change);

test.each([
  [stored.slice(0, 500), 'the snapshot is damaged: it is not valid JSON'],
  [{}, 'this is not a snapshot of a limpet shell'],
  [null, 'this is not a snapshot of a limpet shell'],
  [Promise.resolve(), 'the snapshot is a promise: await it'],
  [changed({ version: 2 }), 'the snapshot has version 2, and this limpet reads up to 1: upgrade limpet'],
  [changed({ version: '1' }), 'the snapshot is damaged: it has no valid version'],
  [changed({ aliases: undefined }), 'the snapshot is damaged: aliases is missing'],
  [changed({ umask: -1 }), 'the snapshot is damaged: umask is not a number from 0 to 511'],
  [changed({ variables: [{ name: 'a b', attributes: '' }] }), 'damaged: variables[0].name is not a name'],
  [changed({ variables: [{ name: 'a', attributes: '', value: '€' }] }), 'variables[0].value is not a string of bytes'],
  [changed({ variables: [{ name: 'a', attributes: 'a', value: [['x', '']] }] }), 'value[0][0] is not an index'],
  [stored.replace('esac', 'easc'), 'the snapshot is damaged: the function kind has a syntax error'],
])('bad snapshot %# is a clear error', (restore, message) => {
  expect(() => new Shell({ fs: files(), restore })).toThrow(message);
});
