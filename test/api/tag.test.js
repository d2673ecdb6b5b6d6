import fc from 'fast-check';
import { MemoryFs, Shell } from '../../dist/index.cjs';
import { inApp } from '../support/app.js';
import { runs } from '../support/shells.js';

const sandbox = () => new Shell({ fs: new MemoryFs({ '/w/a': '', '/w/b': '' }), cwd: '/w', env: { v: 'V' } });

/** Calls the tag with a template whose values go where `@@` stands. */
function fill(text, ...values) {
  const pieces = text.split('@@');
  return sandbox().$(Object.assign(pieces, { raw: pieces.map((piece) => piece.replaceAll('\\', '\\\\')) }), ...values);
}

const PIECES = [
  ...'\'"`$\\ \n\t*?[]{}(),;&|<>#~!=%/-a1é😀\x1f\r',
  '$(echo hit)',
  '$v',
  '${v}',
  '\nEOF\n',
  '\nEND\n',
  '..',
];
const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map((pieces) => pieces.join(''));

test.each([
  ["printf '<%s>' @@", (v) => `<${v}>`],
  ["printf '<%s>' x@@y", (v) => `<x${v}y>`],
  ['printf "<%s>" "$v @@ z"', (v) => `<V ${v} z>`],
  ["printf '<%s>' '$v @@'", (v) => `<$v ${v}>`],
  ["printf '<%s>' $'\\t@@'", (v) => `<\t${v}>`],
  ['printf "<%s>" "$@@"', (v) => `<$${v}>`],
  ['printf "<%s>" {1,2}@@', (v) => `<1${v}><2${v}>`],
  ['x=@@; printf "<%s>" "$x"', (v) => `<${v}>`],
  ['export x=@@; a=(@@ z); printf "<%s>" "$x" "${a[@]}"', (v) => `<${v}><${v}><z>`],
  ['printf "<%s>" "${none:-@@}" ${none:-@@}.', (v) => `<${v}><${v}.>`],
  ['printf "<%s>" "${v/V/@@}"', (v) => `<${v}>`],
  ['printf "<%s>" "$(printf %s. @@)"', (v) => `<${v}.>`],
  ['cat <<EOF\n$v @@.\nEOF', (v) => `V ${v}.\n`],
  ["cat <<'EOF'\n$v \\ @@.\nEOF", (v) => `$v \\ ${v}.\n`],
  ['cat <<-EOF\n\t@@\n\tEOF', (v) => `${v}\n`],
  ['cat <<EOF\n$(printf %s. "@@")\nEOF', (v) => `${v}.\n`],
  ['cat <<EOF\n${none:-@@} ${v:+"@@"} ${v/V/@@}\nEOF', (v) => `${v} ${v} ${v}\n`],
  ['BASH_ARGV0=; cat <<EOF\n@@\nEOF', (v) => `${v}\n`],
  ['cat <<< @@', (v) => `${v}\n`],
  ['for x in @@; do printf "<%s>" "$x"; done', (v) => `<${v}>`],
  ['case a in @@) echo yes;; *) echo no;; esac', (v) => (v === 'a' ? 'yes\n' : 'no\n')],
  ['[[ a1 =~ ^@@$ ]]; echo $?', (v) => (v === 'a1' ? '0\n' : '1\n')],
  ['f() { printf "<%s>" @@; }; eval "$(declare -f f)"; f', (v) => `<${v}>`],
])('a value is data in %j', async (template, expected) => {
  const property = fc.asyncProperty(text, async (value) => {
    expect(await fill(template, ...template.match(/@@/g).map(() => value)).text()).toBe(expected(value));
  });
  await fc.assert(property, runs(40));
});

test('an array is one word for each element', async () => {
  const property = fc.asyncProperty(fc.array(text, { maxLength: 4 }), async (items) => {
    const shown = `<(>${items.map((item) => `<${item}>`).join('')}<)>`;
    expect(await fill('printf "<%s>" "(" @@ ")" "(" "@@" ")"', items, items).text()).toBe(shown + shown);
  });
  await fc.assert(property, runs(40));
});

test('a value as the name of a command is never a keyword or an assignment', async () => {
  for (const name of ['x=1', 'if', 'echo a']) expect((await fill('@@', name).nothrow()).exitCode).toBe(127);
});

test.each([
  'echo $((@@))',
  '((x = @@))',
  'echo ${v:@@}',
  'a[@@]=1',
  '[[ 1 -eq @@ ]]',
  'let @@',
  'eval echo @@',
  'trap "echo @@" EXIT',
  'sh -c "echo @@"',
  'echo `echo @@`',
  'echo a # @@',
  'cat <<@@\nx',
  '@@() { :; }',
  'for @@ in a; do :; done',
])('a value is refused in %j', async (template) => {
  await expect(fill(template, 'a[$(echo hit)]')).rejects.toThrow(/^value 1 of the template/);
});

test('integers can be calculated with, and other types are refused', async () => {
  expect(await fill('echo $((@@ * 2)) {@@..@@}', 21, '1', 3n).text()).toBe('42 1 2 3\n');
  for (const value of [undefined, null, {}, [['a']], 'a\0'])
    await expect(fill('echo @@', value)).rejects.toThrow(/value 1/);
});

test('$ gives text, lines, JSON and bytes, and rejects on a failing status', async () => {
  const main = async ({ $, failure }) => [
    await $`grep -c ${'a b'} ${['x y', 'z']}`.text(),
    await $`printf '%s\n' 1 '' 3`.lines(),
    await $({ stdin: '{"a":1}' })`/bin/cat`.json(),
    [...(await $`printf '\377'`.bytes())],
    (await $`exit 3`.nothrow()).exitCode,
    await failure($`echo out; echo why >&2; exit 2`.text()),
  ];
  expect(await inApp(main, { files: { 'x y': 'a b\n', z: '' } })).toMatchObject([
    'x y:1\nz:0\n',
    ['1', '', '3'],
    { a: 1 },
    [255],
    3,
    {
      reason: 'status',
      exitCode: 2,
      stdout: 'out\n',
      message: 'the command failed with status 2 at line 1: exit 2\nwhy',
    },
  ]);
});
