import fc from 'fast-check';
import { concat, joined } from '../support/scripts.js';
import { expectAgreement, runs, withBash } from '../support/shells.js';

// A place gets its direct code after a few runs, so each command here runs with several values in turn.

const oneOf = (words) => fc.constantFrom(...words.split(' '));
const operand = oneOf(
  `0 3 -3 010 a '' "" "a=b" $v "$v" "\${v}" $1 "$1" "$2" $# "$#" $? "$none" $none "$list" "$reference" $number "$BASH_SUBSHELL"`,
);
const operator = oneOf('-eq -ne -lt -le -gt -ge = == !=');
const condition = fc.oneof(concat`${operand} ${operator} ${operand}`, concat`${oneOf('-n -z')} ${operand}`);
const command = fc.oneof(
  concat`[ ${condition} ]`,
  concat`test ${condition}`,
  oneOf('shift'),
  concat`shift ${oneOf('0 1 2 3')}`,
);
const setting = fc.constantFrom(':', ':', ':', 'IFS=13', 'IFS=-', 'set -u', 'trap "echo failed" ERR; set -E');

withBash('a builtin that has run at a place before gives what it gave at first', () => {
  const values = `3 3 3 3 0 13 -3 010 '' a 'a b' ' 3' 9223372036854775807 '!' '*'`;
  const commands = fc
    .sample(fc.tuple(setting, command), runs(500))
    .map(
      ([option, text]) =>
        `(f() { ${text}; echo "$? $_ $#"; }; list=(3 4); declare -n reference=v; declare -i number=1+2; ` +
        `for v in ${values}; do f "$v" 3 >/dev/null; done; ${option}; for v in ${values}; do f "$v" 3; done) 2>/dev/null`,
    );
  return expectAgreement('', commands);
});

withBash('a function or `enable -n` takes the place of a builtin that has direct code', () =>
  expectAgreement('', [
    'f() { test "$1" = a; echo $?; }; for i in a b a b a; do f $i; done; test() { return 7; }; f a; unset -f test; f b',
    'f() { shift; echo "$? $#"; }; for i in 1 2 3 4 5; do f a b; done; enable -n shift; f a b 2>&-',
  ]),
);

withBash('a pattern of `case` that looks plain matches as bash matches it', () => {
  const piece = oneOf(String.raw`a a / / [ ] ! - * * ? \* \\ \[ '*' "[" '' é @(a)`);
  const subjects = String.raw`'' a aa / a/ /a [ ] '[/]' '[a' '*' 'a*' '\' '\a' ! - é éa`;
  const commands = fc
    .sample(joined(piece, '', 1, 4), runs(1500))
    .map((pattern) => `for s in ${subjects}; do case $s in (${pattern}) printf 1;; (*) printf 0;; esac; done`);
  return expectAgreement('shopt -s extglob', [
    'case / in [/]) echo 1;; esac',
    'case /a in [\\\\/]*) echo 1;; esac',
    ...commands,
  ]);
});
