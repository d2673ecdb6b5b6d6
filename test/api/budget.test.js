import { MemoryFs, Shell } from '../../dist/index.cjs';
import { node } from '../support/app.js';
import { ROOT } from '../support/shells.js';

const MIB = 2 ** 20;
const sandbox = (limits, options) => new Shell({ fs: new MemoryFs(), limits, ...options });
const failure = (promise) => promise.catch((error) => error);

test.each([
  'x=$(printf %1000s); while :; do declare "v$((i++))=$x"; done',
  'x=$(printf %1000s); declare -A a; while :; do a[$((i++))]=$x; done',
  'x=$(printf %1000s); while :; do alias "a$((i++))=$x"; done',
  'while :; do eval "f$((i++))() { echo hello; }"; done',
  'x=$(printf %100000s); f() { local y=$x; f; }; f',
  'x=$(printf %100000s); while :; do exec {fd}<<<"$x"; done',
  'a=({1..20000}); while :; do (a[0]=1; sleep 60) & done',
  'x=$(printf %100000s); f() { for y in "$x"; do f; done; }; f',
  'x=$(printf %100000s); f() { : "$x" "$(f)"; }; f',
  'x=$(printf %100000s); f() { eval "f #$x"; }; f',
  'printf %500000s >f; for i in {1..50}; do { cat f; sleep 60; } | grep x & done; wait',
  'printf %500000s >f; for i in {1..50}; do { cat f; sleep 60; } | read x & done; wait',
  'yes | tac',
  'yes | column -t',
  'yes | join - <(yes)',
  'diff <(yes) <(yes n)',
  "awk 'BEGIN { while (1) a[i++] = i }'",
  "echo | sed -e ':a; a more' -e ba",
])('the limit on memory stops %s, and the shell runs again', async (script) => {
  const shell = sandbox({ memory: 4 * MIB, time: Infinity, steps: Infinity, jobs: Infinity });
  expect(await failure(shell.run(script))).toMatchObject({ name: 'RunError', reason: 'limit', limit: 'memory' });
  expect((await shell.run('echo again')).stdout).toBe('again\n');
});

test.each(['/big', '/tmp/big'])('%s counts as memory where the app gave no file system for it', async (path) => {
  const shell = sandbox({ memory: 4 * MIB }, { fs: { '/work': new MemoryFs() } });
  expect(await failure(shell.run(`yes >${path}`))).toMatchObject({ limit: 'memory' });
  expect((await shell.run(`rm ${path}; head -c 2000000 /dev/zero >${path}; wc -c <${path}`)).stdout).toBe('2000000\n');
});

test('memory that is freed can be used again', async () => {
  const script = 'for i in {1..30}; do x=$(printf %500000s); tac <<<"$x" | diff - <(echo 1) | wc -l; done | uniq -c';
  expect((await sandbox({ memory: 8 * MIB, time: Infinity }).run(script)).stdout).toBe('     30 4\n');
});

test.each([
  'read x',
  'mapfile a',
  'bash',
  'grep x',
  'sed p',
  'awk 1',
  'diff - /dev/null',
  'fold -w 999999999',
  'cut -f1',
])('the limit on one value holds for an endless line in %s', async (command) => {
  const error = await failure(sandbox({ valueSize: MIB }).run(`yes | tr -d '\\n' | ${command}`));
  expect(error).toMatchObject({ reason: 'limit', limit: 'valueSize' });
});

const DOUBLING = `for i in {1..60}; do declare "v$i=v$((i + 1))+v$((i + 1))"; done`;
const ENDLESS_OPERATIONS = [
  `${DOUBLING}; echo $((v1))`,
  'shopt -s expand_aliases; for i in {1..60}; do alias "a$i=a$((i + 1)); a$((i + 1))"; done; eval a1',
  `eval "echo $(printf '$((%.0s' {1..40})x$(printf ') )%.0s' {1..40})"`,
  `x=$(printf 'a%.0s' {1..200}); expr $x : '\\(a*\\)*\\(a*\\)*\\(a*\\)*\\1\\2\\3b'`,
];
const ENDLESS_PAUSING = [
  `x=$(printf 'a%.0s' {1..200}); r='^(a*)*(a*)*(a*)*\\1\\2\\3b'; [[ $x =~ $r ]]`,
  `echo $(printf 'a%.0s' {1..200})cb | grep -E '^(a*)*(a*)*(a*)*\\1\\2\\3b'`,
  'for i in {0..9}; do ln -s . l$i; done; echo l*/l*/l*/l*/l*/l*/l*/l*/l*/l*/l*/l*/x',
];

test.each(ENDLESS_OPERATIONS)('one operation that cannot pause counts against steps: %s', async (script) => {
  const error = await failure(sandbox({ time: Infinity, memory: Infinity }).run(script));
  expect([error.limit, error.message]).toEqual(['steps', expect.stringContaining('one operation')]);
});

test.each([...ENDLESS_OPERATIONS, ...ENDLESS_PAUSING])('a timeout ends %s', async (script) => {
  const shell = sandbox({ steps: Infinity, memory: Infinity });
  expect(await failure(shell.run(script, { timeout: 300 }))).toMatchObject({ reason: 'timeout' });
});

test.each(ENDLESS_PAUSING)("the app's timers run during %s", async (script) => {
  const controller = new AbortController();
  let ticks = 0;
  const timer = setInterval(() => ++ticks === 30 && controller.abort(), 1);
  const error = await failure(sandbox({ time: Infinity }).run(script, { signal: controller.signal }));
  clearInterval(timer);
  expect(error).toMatchObject({ reason: 'abort' });
});

test.each([
  ["mkdir -p $(printf 'd/%.0s' {1..2000}); echo $?", '0\n'],
  [`x=$(printf %8000000s); eval "$(printf 'echo "$x" >file; %.0s' {1..30})"; wc -c <file`, '8000001\n'],
  ["{ echo 'wc -l <<E'; printf '%1000s\\n' {1..1500}; echo E; } | bash", '1500\n'],
  ['printf %.100000f 0.5 | tr -s 0; printf " %.100000E" 1.25 | tr -s 0; printf " %.100000g" 1.5', '0.50 1.250E+0 1.5'],
  ["bc <<<'define f(x) { if (x) return f(x - 1); return 1 / x }; f(5000)\n7' 2>/dev/null", '7\n'],
  ['declare -A a; for i in {1..100000}; do a[$i]=; done; declare -p a | wc -w', '100003\n'],
  ['x=$(printf %100000s); x=${x// /é}; echo ${#x} ${x:99998}', '100000 éé\n'],
])('long work gives way and is finished: %s', async (script, expected) => {
  expect((await sandbox({ time: Infinity }).run(script)).stdout).toBe(expected);
});

test('paths and the arguments of utilities have limits on their length', async () => {
  const script = `
    : >$(printf %0256d); cat $(printf './%.0s' {1..2048})x
    basename $(printf %02000000d); echo $?`;
  const { stdout, stderr } = await sandbox().run(script);
  expect([stdout, stderr.match(/[\w ]+ too long$/gm)]).toEqual([
    '126\n',
    [' File name too long', ' File name too long', ' Argument list too long'],
  ]);
});

test('a shell that the app has dropped is freed, though the code of its script is kept', async () => {
  const source = `
    const { MemoryFs, Shell } = require(${JSON.stringify(`${ROOT}/dist/index.cjs`)});
    async function use(script) {
      const fs = new MemoryFs();
      await new Shell({ fs }).run(script);
      return new WeakRef(fs.volume);
    }
    (async () => {
      const references = [];
      for (let i = 0; i < 15; i++) references.push(await use(\`f() { v\${i % 5}=$1; }; f 1; echo $v\${i % 5} >file\`));
      await new Promise((resolve) => setTimeout(resolve));
      gc();
      console.log(references.slice(0, -1).filter((reference) => reference.deref()).length);
    })();`;
  expect(await node(['--expose-gc', '-e', source])).toBe('0\n');
});
