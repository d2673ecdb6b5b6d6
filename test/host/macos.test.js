import { limpet, ROOT } from '../support/shells.js';
import { inTerminal, withTerminal } from '../support/terminal.js';

// These run on Linux, with the facts of a Mac injected.
const NODE_OPTIONS = `--require ${JSON.stringify(`${ROOT}/test/support/as-macos.cjs`)}`;
const onLinux = process.platform === 'linux' ? describe : describe.skip;

async function run(script, environment) {
  const { stdout, stderr } = await limpet(script, { NODE_OPTIONS, LIMPET_UTILITIES: 'auto', ...environment });
  return stdout + stderr;
}

onLinux("BSD's forms", () => {
  const FILES = 'echo a >f; echo a >.rc; mkdir d; : >5';
  const shown = (command, environment) => run(`${FILES}; ${command}`, { SHOW_HOST_TOOLS: '1', ...environment });

  test.concurrent.each([
    "sed -i '' s/a/b/ f",
    "sed -Ei '' -e s/a/b/ f",
    'sed -i .bak s/a/b/ f',
    'sed -l s/a/b/ f',
    "sed 's/[[:<:]]a/b/' f",
    "grep -e 'a[[:>:]]' f",
    'date -r 0',
    'date -ur1700000000 +%F',
    'date -j -f %s 0 +%F',
    'date -v-1d',
    'stat -f %z f',
    'stat -f%z f',
    'mktemp -d -t prefix',
    'base64 -i f',
    'du -s d',
    'cp -R d/ e',
    "chmod +a 'admin allow write' f",
    'find . -perm +111',
    'find . -depth 1',
    'find . -mtime -1h30m',
    'find -E . -regex x',
    'install -S f g',
    'ln -sF d e',
    'ls -G',
    'ls -lT',
    'ls -lT f',
    'tail -r f',
    'tar xf a.zip',
    "tar -xf a.tar '*.txt'",
    'xargs -J % echo %',
  ])('%s goes to the host', async (command) => {
    expect(await shown(command)).toBe(`host ${command.split(' ')[0]}\n`);
  });

  test.concurrent.each([
    ['sed -i s/a/b/ f; cat f', 'b\n'],
    ['sed -i -e s/a/b/ .rc f; cat .rc f', 'b\nb\n'],
    ['sed -i.bak s/a/b/ f; cat f.bak', 'a\n'],
    ['sed -i s/a/b/ f & wait; cat f', 'b\n'],
    ['echo f | xargs -P2 sed -i s/a/b/; cat f', 'b\n'],
    ['touch -d @0 5; date -r 5 +%F', '1970-01-01\n'],
    ['date -d @0 +%F', '1970-01-01\n'],
    ['stat -c %s f', '2\n'],
    ['base64 -w0 f | base64 -d', 'a\n'],
    ['du -b f', '2\tf\n'],
    ['cp -R d e; ls -d e', 'e\n'],
    ['find . -depth -name f -mtime -1 -perm /444', './f\n'],
  ])("%s is GNU's, and stays inside", async (command, expected) => {
    expect(await shown(command)).toBe(expected);
  });

  test('xargs runs nothing for empty input', async () => {
    expect(await shown(': | xargs echo ran; echo $?')).toBe('0\n');
  });

  test('a plain sleep in the background is a real program', async () => {
    expect(await shown('sleep 1 & wait')).toBe('host sleep\n');
  });

  test('they mean nothing in builtin mode, or on Linux', async () => {
    const script = "date -r 0 2>&1; sed -i '' s/a/b/ f 2>/dev/null; echo $?";
    const expected = 'date: 0: No such file or directory\n2\n';
    expect(await shown(script, { LIMPET_UTILITIES: 'builtin' })).toBe(expected);
    expect(await shown(script, { NODE_OPTIONS: '' })).toBe(expected);
  });
});

onLinux('a Mac', () => {
  test.concurrent.each([
    ['is named', 'uname -sm; echo $OSTYPE $HOSTTYPE $MACHTYPE', 'Darwin arm64\ndarwin arm64 arm64-apple-darwin\n'],
    [
      'keeps inherited descriptors',
      `echo in >f; echo piped | /bin/sh -c 'bash -c "read a <&3; read b <&7; /bin/echo \\$a \\$b >&9" 3<f 7<&0 9>&1 >/dev/null'`,
      'in piped\n',
    ],
    [
      "hides Node's own descriptors",
      'for n in {3..30}; do { : <&$n; } 2>/dev/null && echo $n; done; echo none',
      'none\n',
    ],
    ['fills a named pipe', 'mkfifo p; { seq 100000; echo; } >p & wc -l <p', '100001\n'],
    [
      'fills a named pipe that is open both ways',
      'mkfifo p; exec 3<>p; { seq 100000; :; } >&3 & sed -n "100000{p;q}" <&3',
      '100000\n',
    ],
    [
      'leaves alone the file that replaces a named pipe',
      'mkfifo p; { echo lost; } >p & sleep 0.2; rm p; echo kept >p; sleep 0.2; kill $!; cat p',
      'kept\n',
    ],
    [
      'fills a named pipe whose name is gone',
      'mkfifo p; exec 3<>p; rm p; for _ in 1; do printf "%0200000d" 0 >&3; done & head -c 200000 <&3 | wc -c',
      '200000\n',
    ],
    [
      'finds the real parents of a folder that a link has led to',
      'mkdir -p a/b a/..c; ln -s a/b l; cd l; echo x >../f; cat ../../a/f; ls -A ../; cd -P ..; ls -d ..c; cd b; mv .. ~/z 2>/dev/null || echo kept',
      'x\n..c\nb\nf\n..c\nkept\n',
    ],
    [
      'goes on in a removed folder',
      'mkdir -p a/b; cd a/b; rm -rf ../../a; /bin/echo runs; cd ../..; echo ${PWD##*/} *; cd none/.. 2>/dev/null || echo no',
      'runs\nwork *\nno\n',
    ],
  ])('%s', async (_, script, expected) => {
    expect(await run(script, { LIMPET_JOBS: 'inside' })).toBe(expected);
  });

  inTerminal('takes no input from a terminal after a read has timed out', () =>
    withTerminal(
      `export NODE_OPTIONS='${NODE_OPTIONS}' LIMPET_HOST=
      /bin/sh -c '"$0" -c "read -t 0.2; echo ready; /bin/sed -u s/^/got:/\\;q; read -t 0.2; echo done"' "$BASH"`,
      async ({ until, type }) => {
        await until('ready');
        type('typed', 'Enter');
        expect(await until('[status')).toContain('got:typed\ndone\n[status 0]');
      },
    ),
  );
});
