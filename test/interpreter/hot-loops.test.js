import fc from 'fast-check';
import { parse } from '../../grammar/parse.ts';
import { generateLoop } from '../../src/interpreter/hot-loops/generate.ts';
import { concat, joined } from '../support/scripts.js';
import { expectAgreement, runs, withBash } from '../support/shells.js';

const oneOf = (words) => fc.constantFrom(...words.split(' '));
const name = oneOf('x y z');
const operand = fc.oneof(name, oneOf('i 0 1 3 $x $i a[i%4] a[$z] a[-1] 94906267 9007199254740990 u'));
const operator = oneOf('+ + - * * % / < >= == != && || & ^ >>');
const expression = fc.oneof(
  operand,
  concat`${operand} ${operator} ${operand}`,
  concat`-(${operand} ${operator} ${operand}) % 7`,
  concat`${operand} ? ${operand} : ~${operand}`,
);
const word = fc.oneof(oneOf('$x "$y" $i 305 -1 ${a[1]} "${a[z]}" $u'), concat`$((${expression}))`);
const simple = fc.oneof(
  concat`${name}=$((${expression}))`,
  concat`${name}=${word}`,
  concat`t=${word}.${word}`,
  concat`a[${oneOf('0 i%5 $i z')}]=${word}`,
  concat`a+=("${oneOf('$i $x 7')}")`,
  concat`((${oneOf('x y a[1] a[i%3]')} ${oneOf('= += -= *= %=')} ${expression}))`,
  oneOf('((x++)) ((--y)) ((a[2]++)) : true false'),
  concat`((${expression}))`,
  concat`[ ${word} ${oneOf('-lt -eq -ge -ne')} ${word} ]`,
  concat`[[ ${oneOf('! ')} ${word} ${oneOf('-gt -le')} ${word} ]]`,
  concat`[[ ${oneOf('-n -z ')} ${word} ]]`,
  fc.constant('{ t="$? $_ ${PIPESTATUS[*]}"; log=${log: -40}${t/$BASH}; }'),
);
const statement = fc.oneof(
  { arbitrary: simple, weight: 4 },
  concat`${simple} ${oneOf('&& ||')} ${simple} ${oneOf('&& ||')} ${simple}`,
  concat`if ${simple}; then ${simple}; elif ${simple}; then ${simple}; fi`,
  concat`for ((j = 0; j < 3; j++)); do ${simple} && ${fc.constantFrom('break', 'continue', 'continue 2', ':')}; ${simple}; done`,
  concat`j=0; while ((j++ < 2)) && ${simple}; do ${simple}; done ${fc.constantFrom('', '|| x=7')}`,
  concat`((i > 303)) && ${simple} && ${oneOf('break continue')}`,
);

/** Each comes once the loop is hot, and takes some shortcut's ground away. */
const upset = fc.constantFrom(
  ...[
    ':',
    ':',
    ':',
    'set -u',
    'set -a',
    'IFS=1',
    'unset a',
    'x=010',
    'y=1+1',
    'z=-2',
    'readonly y',
    'declare -i z',
    'declare -u t',
  ],
  ...[
    'unset x; declare -n x=z',
    'unset a; declare -A a',
    'y=(4 5)',
    'trap "((++errors))" ERR',
    'true() { false; }',
    ': $(x=9)',
    'set -e',
  ],
);

const loop = fc.tuple(fc.nat(2), joined(statement, '; ', 2, 5), upset).map(([kind, body, change]) => {
  const rounds = `((i < 298)) && continue; if ((i == 303)); then ${change}; fi; ${body}`;
  return [
    `for ((i = 0; i < 308; i++)); do ${rounds}; done`,
    `i=0; until [ $((i += 1)) -ge 308 ]; do ${rounds}; done`,
    `for i in {1..308}; do ${rounds}; done`,
  ][kind];
});

withBash('hot loops agree with bash', () => {
  const report = 'echo "$? $i $x $y $z $t ${#a[@]} ${a[0]} ${a[1]} ${a[2]} $errors $log"';
  const commands = fc
    .sample(loop, runs(400))
    .map((text) => `(x=5 y=-3 z=2 a=(1 2 3); trap 'set +eu; ${report}' EXIT; ${text}) 2>/dev/null`);
  return expectAgreement('', commands);
});

test('a loop of arithmetic is generated, and one of other commands is left alone', () => {
  const [numeric, other] = parse('while [ $i -lt 9 ]; do i=$((i + 1)); done; while read x; do echo $x; done').commands;
  expect([typeof generateLoop(numeric), typeof generateLoop(other)]).toEqual(['function', 'undefined']);
});
