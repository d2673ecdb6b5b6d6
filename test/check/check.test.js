import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { VOCABULARY } from '../../builtins/utilities/find/expression.ts';
import { LIMPET } from '../support/shells.js';

/** Runs the command in a new folder that holds these files. */
function run(args, files = {}) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'limpet-check-'));
  try {
    for (const [name, contents] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
      fs.writeFileSync(path.join(cwd, name), contents);
    }
    const { stdout, stderr, status } = spawnSync(process.execPath, [LIMPET, ...args], { cwd, encoding: 'utf8' });
    return { lines: stdout.split('\n').slice(0, -1), stderr, status, names: fs.readdirSync(cwd) };
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}

function findings(script) {
  return run(['--check', 's'], { s: script }).lines;
}

/** Expects a finding at each `¦` of the script, and no other. */
function expectMarked(marked) {
  const places = marked.split('\n').flatMap((line, index) => {
    const pieces = line.split('¦');
    return pieces.slice(1).map((_, count) => `s:${index + 1}:${[...pieces.slice(0, count + 1).join('')].length + 1}`);
  });
  const { lines, stderr, status } = run(['--check', 's'], { s: marked.replaceAll('¦', '') });
  expect({ places: lines.map((line) => line.split(': ')[0]), stderr, status }).toEqual({
    places,
    stderr: '',
    status: places.length > 0 ? 1 : 0,
  });
}

const sh = (strings) => strings.raw[0].replaceAll('´', '`').replaceAll('§', '$');

describe('the command line', () => {
  test('a portable script passes in silence, and nothing runs', () => {
    const result = run(['--check', 's'], { s: 'touch made; echo "$(mkdir too)" >out\nls -la | grep -c x\n' });
    expect(result).toEqual({ lines: [], stderr: '', status: 0, names: ['s'] });
  });

  test('each finding says what is wrong', () => {
    expect(findings('yq .\nf() { :; }; xargs f\nenv cd /\ngrep --frob -Y\nfind -frob\nsed s/a/b\nif x; fi\n')).toEqual([
      's:1:1: yq: not built in, and not defined in the script',
      's:2:19: f: not built in, and a function or alias does not count here',
      's:3:5: cd: env cannot start this builtin',
      "s:4:6: grep: unrecognized or unsupported option '--frob'",
      "s:4:13: grep: invalid or unsupported option -- 'Y'",
      "s:5:6: find: unknown predicate `-frob'",
      "s:6:5: sed: -e expression #1, char 5: unterminated `s' command",
      "s:7:7: syntax error near unexpected token `fi' (expected `then')",
    ]);
  });

  test('a file that cannot be read gives status 2, and the rest are checked', () => {
    expect(run(['--check', 'gone', 'binary', 'd', 'd/s'], { binary: '\x7fELF\0', 'd/s': 'yq' })).toMatchObject({
      lines: ['d/s:1:1: yq: not built in, and not defined in the script'],
      stderr: expect.stringMatching(/^limpet: gone: No such file.*\nlimpet: binary: .*binary file\nlimpet: d: .*\n$/),
      status: 2,
    });
  });

  test('it needs a file, and is in the help', () => {
    expect(run(['--check'])).toMatchObject({ stderr: expect.stringMatching(/^limpet: --check: /), status: 2 });
    expect(run(['--help']).lines).toContainEqual(expect.stringMatching(/^ {2}--check /));
  });

  test('a script in another language is one finding', () => {
    expect(findings('#!/usr/bin/env -S python3 -u\nimport os\n')).toEqual([
      's:1:1: a script for python3, not for a shell',
    ]);
  });

  test('a finding stays on one line', () => {
    expect(findings("$'a\\nb\\e'")).toEqual(['s:1:1: a^Jb^[: not built in, and not defined in the script']);
  });

  test('endless nesting is refused without a stack trace', () => {
    const { stderr, status } = run(['--check', 's'], { s: `${'builtin '.repeat(9000)}:` });
    expect({ stderr, status }).toEqual({
      stderr: 'limpet: s: it is too large or too deeply nested to check\n',
      status: 2,
    });
  });
});

describe('places', () => {
  test.each([
    [
      'names',
      sh`a=1 ¦yq; echo é😀; ¦"y"q; ¦\yq | ¦/opt/tool; ¦/usr/bin/yq; /bin/cat; /bin/echo; ./own.sh; bin/own; [ a ]`,
    ],
    ['names that JavaScript knows', '¦constructor; ¦__proto__; xargs ¦toString'],
    [
      'words that are not literal',
      sh`$tool; "$a"b; ~/bin/x; ./*.sh; y{q,x}; §{RUN:-yq} -Y; eval "yq $x"; sh -c "yq $x"`,
    ],
    ['definitions anywhere', sh`f() { g; }; function g { ll; }; alias ll='¦exa -l' open='if'; grep() { :; }; grep -Y`],
    ['substitutions', sh`echo "$(¦a)" <(¦b) §{x:-$(¦c)} $((1 + $(¦d))) ´¦e \´¦f\´´ '$(g)'; x=($(¦h)); [[ $(¦i) ]]`],
    ['here-documents', 'cat <<A <<-B <<"C"\n$(¦a) \\$(b)\nA\n\t\tx \\\n\t`¦c`\n\tB\n$(d)\nC\n¦e'],
    [
      'command, builtin and exec',
      sh`f() { :; }; command ¦f; command -p grep ¦-Y; command -v g; builtin cd; builtin ¦ls; exec 3>&1; exec -a n ¦h`,
    ],
    ['env and timeout', sh`env -i -u A B=$c ¦a; env - ¦b; timeout -s KILL "$t" env ¦c; timeout $flags 5 d; env $v e`],
    [
      'xargs',
      sh`xargs -0 -n 1 ¦a; xargs; xargs echo; xargs grep -e; xargs -I % % x; xargs -i sh -c '¦b {}; {}'; xargs ¦-Y c`,
    ],
    [
      'text that is run',
      sh`trap '¦a; ¦b' EXIT; trap - INT; trap 2 3; trap -p INT HUP; eval ¦c "; ¦d"; bash -ec 'f() { ¦e; }; f' x`,
    ],
    ['text within text', sh`sh -c "eval 'echo \"x\"; ¦a'"; sh -c 'echo ¦)'; bash ¦-Z`],
    [
      'options',
      sh`ls -la ¦--frob x --col=auto; head -5; tail -n5 x; tail +2; chmod -x f; rm -- -Y; sort ¦-k; ls --help -Y`,
    ],
    ['options with expansions', sh`head -$n -1$n; cut -d"$d" -f "$f"; grep -e "$p" ¦--frob="$x" "$f" ¦-Y; expr -5 + 1`],
    ['options by their place', sh`tar czf a.tgz d; tar $flags a.tar; tar ¦c@f a.tar`],
    ['find', sh`find -L . "$d" -name -x -mtime -1 ¦-frob \( -newermt x -o ! -empty \) -fprintf f -x ¦-newerXY ¦-name`],
    [
      'commands of find',
      sh`find -exec ¦a -x {} + -ok rm ¦-Y {} \; -execdir {} \; -exec sh -c '¦b "$1"' _ {} ';' ¦-exec rm {}`,
    ],
    ['find with expansions', sh`find . $test -1 -$x -5; find . -exec rm {} $end; find "$d" ¦-x`],
    [
      'awk and sed',
      sh`awk -F: '{ print $1 }'; awk ¦'{ print'; awk ¦'@load "x"'; awk -f p '{'; awk "{ $x"; sed -E 's/(a)/\1/'; sed -e ¦k`,
    ],
    ['bad substitutions', sh`echo ¦§{a b}`],
    ['a here-document without an end', 'cat <<E\n¦text'],
    ['a syntax error ends the reading', 'later; ¦a\necho ¦"b\nlater() { c; }\n'],
    ['what follows exit', 'false || exit\n¦a\nexit 0\n)( data'],
    ['extglob', 'shopt -s extglob\nls @(a|b)\nf() { shopt -u extglob; }\nls !(a)\nshopt -u extglob\nls @¦(a)'],
    ['extglob on the same line', 'shopt -s extglob; ls @¦(a)'],
    ['extglob as an option', "#!/bin/bash -O extglob\nls @(a); bash -O extglob -c 'ls @(a)'; bash -c 'ls @¦(a)'"],
  ])('%s', (_, marked) => expectMarked(marked));
});

describe('a command that the script can do without', () => {
  test.each([
    ['branches', 'if command -v a >/dev/null; then a; elif type -P b; then b; ¦a; else ¦b; fi; ¦a'],
    ['negation', 'if ! hash a 2>/dev/null; then ¦a; else a; fi; ! which b || b'],
    ['chains', 'hash a && hash b && a | b; hash c || ¦c; hash d || true && ¦d; hash e && true || ¦e'],
    [
      'tests',
      sh`[ -x "$(command -v a)" ] && a; [[ -n $(which b) && $x ]] && b; [ -z "$(type c)" ] || c; test -x /opt/d && /opt/d`,
    ],
    ['assignments', 'if p=$(command -v a); then a; fi'],
    ['functions that ask', 'has() { command -v "$1" >/dev/null; }; say() { echo "$1"; }; has a && a; say b && ¦b'],
    ['leaving quietly', 'f() { ¦a; hash a || return; a; }\nif ! hash b; then echo skipped; exit 0; fi\nb; ¦a'],
    ['leaving with an error', 'command -v a || { echo needed; exit 1; }\n¦a'],
    ['inner text', "hash a && { xargs a; eval 'a'; echo `a`; cat <<E; }\n$(a)\nE"],
  ])('%s', (_, marked) => expectMarked(marked));
});

describe('sourced files', () => {
  test('they are read once, beside the script too, and their functions and options count', () => {
    const files = {
      'bin/a': '. ./lib.sh\nf @(x)',
      'bin/b': 'source bin/lib.sh; f',
      'bin/lib.sh': 'shopt -s extglob; . bin/lib.sh\nf() { yq; }',
    };
    expect(run(['--check', 'bin/a', 'bin/b'], files).lines).toEqual([
      'bin/lib.sh:2:7: yq: not built in, and not defined in the script',
    ]);
  });

  test('other files that are named stand in for one that cannot be found', () => {
    const files = { a: '. "$here/lib"; f', b: 'f', lib: 'f() { :; }' };
    expect(run(['--check', 'a'], files).lines).toEqual([
      'a:1:16: f: not built in, and not defined in the script (the file sourced at a:1:3 was not read)',
    ]);
    expect(run(['--check', 'a', 'b', 'lib'], files).lines).toEqual([
      'b:1:1: f: not built in, and not defined in the script',
    ]);
  });
});

test.each([
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['big-endian UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
])('scripts saved with %s are read like clean ones', (_, save) => {
  const files = { s: save('. ./lib\nif f; then\n  echo é; yq\nfi\n'), lib: save('f() {\n  ls\n}\n') };
  expect(run(['--check', 's'], files).lines).toEqual(['s:3:11: yq: not built in, and not defined in the script']);
});

test('the check and find agree on which predicates need arguments', () => {
  const primaries = [VOCABULARY.Options, VOCABULARY.Tests, VOCABULARY.Actions].flat();
  const script = primaries.map((primary) => `find gone ${primary.replace('XY', 'mt')}\n`).join('');
  const named = (text) => [...text.matchAll(/missing .*`(-.*)'$/gm)].map(([, primary]) => primary);
  const refused = named(run(['--utilities=builtin', 's'], { s: script }).stderr);
  expect(refused).toContain('-name');
  expect(named(findings(script).join('\n'))).toEqual(refused);
});

describe('what a script provides for', () => {
  test.each([
    ['a fallback for a command', sh`frob || echo none; frob || true; frob || ¦twiddle; frob || exit 0; frob || n=1`],
    ['a fallback for an option', sh`grep -Y x || grep x; grep ¦-Y x && echo; grep -Y x && frob || :`],
    [
      'a fallback outside a substitution',
      sh`a=$(frob) || a=1; b="´frob´" || b=1; echo $(¦frob) || :; c=$(frob || echo 1)`,
    ],
    ['a fallback outside a compound command', sh`{ ¦frob; frob; } 2>&1 || :; (¦frob | frob) || :; ! ¦frob || :`],
    ['a fallback outside a nested shell', `sh -c '¦frob\nfrob' || :`],
    ['giving up', sh`¦frob || exit; ¦frob || { echo no; exit 1; }; ¦frob || false; f() { ¦frob || return 1; }`],
    ['giving up in a function', sh`¦frob || fail; frob || warn; fail() { die; }; die() { exit 2; }; warn() { echo; }`],
    ['a fallback that calls itself', sh`again() { again; }; frob || again`],
    ['a bad substitution, which no fallback survives', sh`a=¦§{x y} || :`],
    ['a written script', '¦/tmp/a; cat >/tmp/a <<E\necho\nE\n/tmp/a; echo | tee /tmp/b; /tmp/b; cat </tmp/c; ¦/tmp/c'],
    ['a written script that is moved', sh`echo >a; mv a /opt/b; /opt/b; cp a /srv/; /srv/a; cp other /opt/c; ¦/opt/c`],
    ['a written script on PATH', sh`echo >"$d/frob"; ¦frob; PATH=$d:$PATH; frob; ¦twiddle`],
    ['a written script in a folder of programs', sh`echo >/usr/local/bin/frob; frob`],
    ['a written script that a function runs', sh`f() { /tmp/a; }; echo >/tmp/a; f`],
    ['sockets', sh`exec 3<>¦/dev/tcp/localhost/80; (echo >¦"/dev/udp/$host/53") || :; cat <<</dev/tcp/a/1`],
  ])('%s', (_, script) => expectMarked(script));
});
