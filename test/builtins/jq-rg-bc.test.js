// What the conformance cases cannot show: limits, the choice of program, and where limpet differs on purpose.
import { MemoryFs, Shell } from '../../dist/index.cjs';
import { limpet } from '../support/shells.js';

const MIB = 2 ** 20;
const run = (script, { files = {}, limits, ...options } = {}) =>
  new Shell({ fs: { '/w': new MemoryFs(files) }, cwd: '/w', limits }).run(script, options);
const failure = (promise) => promise.catch((error) => error);

const ENDLESS = [
  "jq -n 'def f: f; f'",
  `jq -n '"a" * 200 + "cb" | test("^(a*)*(a*)*(a*)*\\\\1\\\\2\\\\3b")'`,
  "jq -n '[range(2) | reduce range(100) as $i (1; [., .])] | .[0] == .[1]'",
  "echo 'for (;;) {}' | bc",
  "echo 'scale = 3000; while (1) x = a(1)' | bc -l",
  'yes | rg -v n >/dev/null',
  `echo $(printf 'a%.0s' {1..200})cb | rg -P '^(a*)*(a*)*(a*)*\\1\\2\\3b'`,
];

test.each(ENDLESS)("the app's timers run during %s, and it can be aborted", async (script) => {
  const controller = new AbortController();
  let ticks = 0;
  const timer = setInterval(() => ++ticks === 30 && controller.abort(), 1);
  const limits = { time: Infinity, steps: Infinity, memory: Infinity };
  const error = await failure(run(script, { limits, signal: controller.signal }));
  clearInterval(timer);
  expect(error).toMatchObject({ reason: 'abort' });
});

test.each([
  ['steps', "jq -n 'repeat(1) | empty'"],
  ['steps', "echo 'while (1) x += 1' | bc"],
  ['steps', 'yes | rg -c y'],
  ['memory', "jq -n '[range(1e10)]'"],
  ['memory', "jq -n 'def f: 1 + f; f'"],
  ['memory', 'yes 1 | jq -s length'],
  ['memory', "echo 'for (;;) a[i++] = i' | bc"],
  ['memory', "{ echo '{'; yes 1; } | bc"],
  ['memory', "printf 'define f() { return f() }\\nf()\\n' | bc"],
  ['memory', "yes | rg -U 'a\\nb'"],
  ['memory', 'yes | rg -B 999999999 n'],
  ['memory', 'seq 100000 >.ignore; rg --files'],
  ['valueSize', "yes | tr -d '\\n' | jq ."],
  ['valueSize', 'yes | jq -Rs .'],
  ['valueSize', "yes | tr -d '\\n' | rg n"],
  ['valueSize', "echo 'scale = 2000000; 1 / 3' | bc"],
])('the limit on %s stops %s', async (limit, script) => {
  const amount = { steps: 10_000, memory: 4 * MIB, valueSize: MIB }[limit];
  const limits = { time: Infinity, steps: Infinity, [limit]: amount };
  expect(await failure(run(script, { limits }))).toMatchObject({ reason: 'limit', limit });
});

test.each([
  ["echo '9 ^ 9 ^ 9' | bc", 'bc: a number is too long to work with\n', 1],
  [`echo "$(printf '(%.0s' {1..5000})1" | bc`, '(standard_in) 1: nested too deeply\n', 0],
  ["echo 'read()' | bc", 'Runtime error (func=(main)): read() has come to the end of the input\n', 0],
  [`rg --files -g "$(printf '{a,b}%.0s' {1..40})"`, expect.stringMatching(/too many alternatives\n$/), 2],
  [`rg "$(printf '(%.0s' {1..5000})"`, 'rg: regex parse error: Regular expression too big\n', 2],
  [
    `mkdir -p $(printf 'a/%.0s' {1..99}); rg --files -g "$(printf '**/a/%.0s' {1..30})b"`,
    expect.stringMatching(/too many \*\* for so deep a path\n$/),
    2,
  ],
])('work that could not be ended is refused: %s', async (script, stderr, exitCode) => {
  expect(await run(script)).toEqual({ stdout: '', stderr, exitCode });
});

test('rg searches the folder where a run was given no input, and the input where it was', async () => {
  const files = { '/a': 'otter\n' };
  expect((await run("rg otter; bash -c 'rg otter' | cat", { files })).stdout).toBe('a:otter\na:otter\n');
  expect((await run('rg otter', { files, stdin: 'an otter' })).stdout).toBe('an otter\n');
  expect(await run('rg otter', { files, stdin: '' })).toMatchObject({ stdout: '', exitCode: 1 });
});

test('rg follows git for an anchored rule above an operand', async () => {
  const files = { '/.git/': '', '/.gitignore': 'src/gen\n', '/src/gen/a': '', '/src/b': '' };
  expect((await run('rg --files src', { files })).stdout).toBe('src/b\n');
});

test('rg takes the escapes of later releases', async () => {
  expect((await run("echo 'a/b ab' | rg -o '\\<b\\>|\\/'")).stdout).toBe('/\nb\n');
});

test('rg -x holds for a long list of plain texts', async () => {
  expect((await run("printf '77\\n177\\n' >a; seq 10 99 | rg -Fx -f - a")).stdout).toBe('77\n');
});

test.each(['jq', 'rg', 'bc'])('%s runs only where the host has none', async (name) => {
  const script = `[ -x /usr/bin/${name} ] && ${name} --help 2>&1 | grep -c "limpet's"; PATH=/none; ${name} --help | grep -c "limpet's"`;
  expect((await limpet(script, { LIMPET_UTILITIES: 'auto' })).stdout).toMatch(/^(0\n)?1\n$/);
});
