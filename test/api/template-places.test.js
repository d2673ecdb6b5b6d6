import { MemoryFs, Shell } from '../../dist/index.cjs';

const sandbox = () => new Shell({ fs: new MemoryFs() });

/** Calls the tag with a template whose values go where `@@` stands. */
function fill(text, ...values) {
  const pieces = text.split('@@');
  return sandbox().$(Object.assign(pieces, { raw: pieces.map((piece) => piece.replaceAll('\\', '\\\\')) }), ...values);
}

test.each([
  "bash <<'EOF'\necho @@\nEOF",
  'bash -eo pipefail -s a b <<EOF\necho $(echo @@)\nEOF',
  'sh <<< @@',
  'env -u A B=1 /bin/sh - <<< @@',
  '{ cd /; "$BASH"; } <<< @@',
  'source /dev/stdin <<< @@',
  '. /dev/fd/3 3<<EOF\n@@\nEOF',
  'cat <<EOF | tee log | bash\n@@\nEOF',
  'echo @@ | sh',
  '{ printf "%s\n" @@; } | sh',
  'source <(echo @@)',
  'bash < <(cat <<< @@)',
  'eval "$(echo @@)"',
  'sh -c "$(cat <<EOF\n@@\nEOF\n)"',
  'bash --norc -o errexit -c "echo @@"',
  'xargs limpet -c "echo @@"',
  'command -p "eval" echo @@',
  'PS4=@@; set -x; :',
  'PS4="+ @@" bash -xc :',
  'export PS4=@@',
  'env PS4=@@ bash -xc :',
  'printf -v PS4 %s @@',
  'read PS4 <<< @@',
  ': ${PS4:=@@}',
  'PROMPT_COMMAND=(@@)',
  'BASH_ENV=@@ bash -c :',
  'compgen -W @@',
  'compgen -aC@@',
  'mapfile -t -C @@ -c 1',
  'declare -a list="(@@)"',
  'unset "list[x@@]"',
])('a value is refused in %j', async (template) => {
  await expect(fill(template, '$(echo hit)')).rejects.toThrow(/^value 1 of the template would be/);
});

test.each([
  ['bash -c "cat" <<< @@', '$(echo hit)\n'],
  ['echo cat >s; bash s <<EOF\n@@\nEOF', '$(echo hit)\n'],
  ['grep -v bash <<< @@', '$(echo hit)\n'],
  [`bash -s @@ <<'EOF'\necho "$1"\nEOF`, '$(echo hit)\n'],
  ['printf "echo %q" @@ | sh', '$(echo hit)\n'],
  [`echo @@ | sh -c 'cat'`, '$(echo hit)\n'],
  ['echo "echo ok" >@@; cat @@ | sh', 'ok\n'],
  ['compgen -W "a b" -- @@; echo $?', '1\n'],
  ['declare -a list=(@@); echo "$list"', '$(echo hit)\n'],
])('a value near code is still data in %j', async (template, expected) => {
  expect(await fill(template, ...template.match(/@@/g).map(() => '$(echo hit)')).text()).toBe(expected);
});

test('a value is not run as the elements of an array, and a harmless one may be ENV', async () => {
  const { stdout, stderr } = await fill('a=(); declare a=@@; echo "${a[@]}"', '($(echo hit))').nothrow();
  expect([stdout.includes('hit'), stderr]).toEqual([false, expect.stringContaining('are not run')]);
  expect(await fill('ENV=@@ printenv ENV', 'production').text()).toBe('production\n');
});
