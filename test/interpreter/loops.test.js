import fc from 'fast-check';
import { concat, joined } from '../support/scripts.js';
import { expectAgreement, runs, withBash } from '../support/shells.js';

const oneOf = (words) => fc.constantFrom(...words.split(' '));
const name = oneOf('x y z');
const operand = fc.oneof(
  name,
  oneOf('i 0 1 3 $x $i a[i%4] a[$z] a[-1] ${#a[@]} ${a[1]} "$y" $# ${#t} 94906267 9007199254740990 u'),
);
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
  oneOf('((x++)) ((--y)) ((a[2]++)) ((x++,y--)) ((x++,a[x&3]=x)) : true false'),
  concat`${name}=${word} ${name}=${word}`,
  concat`((${expression}))`,
  concat`[ ${word} ${oneOf('-lt -eq -ge -ne')} ${word} ]`,
  concat`[[ ${oneOf('! ')} ${word} ${oneOf('-gt -le')} ${word} ]]`,
  concat`[[ ${oneOf('-n -z ')} ${word} ]]`,
  fc.constant('{ t="$? $_ ${PIPESTATUS[*]}"; log=${log: -40}${t/$BASH}; }'),
);

const pattern = oneOf('* ? a* *a *[0-9] "a*" $p "$p" *$y* [[:upper:]]* é \\* */ +([0-9]) ""');
const parameter = oneOf('s s t p x i u e 1 3 a[1] a[9] m[k] m[$x] m[$s]');
const expansion = fc.oneof(
  concat`\${${oneOf(' #')}${parameter}}`,
  concat`\${${parameter}${oneOf('# ## % %% / // /# /% ^^ ,')}${pattern}}`,
  concat`\${${parameter}${oneOf('/ //')}${oneOf('a ? $p [0-9]')}/${oneOf('_ [&] "&" $e $x')}}`,
  concat`\${${parameter}${oneOf('^^ ,, ^')}}`,
  concat`\${${parameter}:${oneOf('1 i%4 $z (-2) 40')}${oneOf(' :1 :-1 :z')}}`,
  concat`\${${parameter}${oneOf(':- - :+')}${oneOf('d $x "$s"')}}`,
);
const text = fc.oneof(expansion, concat`"${expansion}"`, concat`"a $i"${expansion}`, oneOf('aB1/é "" $s'));
const condition = fc.oneof(
  concat`${text} ${oneOf('== != =')} ${pattern}`,
  concat`${text} ${oneOf('< >')} ${text}`,
  concat`${text} =~ ${oneOf('^(a)(.) ([0-9]+)|(B) $r "$r" ^$')}`,
  concat`${oneOf('-n -z -d')} ${text}`,
  oneOf('${BASH_REMATCH[1]} ${#BASH_REMATCH[@]}'),
);
const textual = fc.oneof(
  concat`${oneOf('s= t= t+= a[1]= m[k]= m[$x]= m[$s]= m["$i"]=')}${text}`,
  concat`${oneOf('s t')}=${text} ${oneOf('t e')}=${text}`,
  concat`a+=("${expansion}")`,
  concat`((n[${oneOf('k i $x "$i" k$z ${i:2} ${#s}')}]${oneOf('++ +=i =n[k]')}))`,
  concat`[[ ${oneOf('! ')} ${condition} ]]`,
  concat`[[ ${condition} ${oneOf('&& ||')} ( ${condition} ${oneOf('&& ||')} ${condition} ) ]]`,
  concat`[ "${expansion}" ${oneOf('= !=')} ${oneOf('"$s" a "" $e')} ]`,
  concat`[ ${oneOf('-n -z')} "${expansion}" ]`,
  fc.constant('log="${log: -90}|$?|$s|$t|${BASH_REMATCH[*]}"'),
);

const jump = fc.constantFrom('break', 'continue', 'continue 2', 'break 2', ':', 'eval break', 'eval continue', 'false');
const statementOf = (command) =>
  fc.oneof(
    { arbitrary: command, weight: 4 },
    concat`${command} ${oneOf('&& ||')} ${command} ${oneOf('&& ||')} ${command}`,
    concat`if ${command}; then ${command}; elif ${command}; then ${command}; fi`,
    concat`for ((j = 0; j < ${oneOf('0 3 3 1/0')}; j++)); do ${command} && ${jump}; ${command}; done`,
    concat`j=0; while ((j++ < 2)) && { ${command} || ${jump}; }; do ${command}; done ${fc.constantFrom('', '|| x=7')}`,
    concat`for ((j = 0; j < 2; j++)); do k=0; until ((k++ > 1)); do ${command} && ${jump}; ${command}; done; w+=$?; done`,
    concat`case ${text} in ${pattern}) ${command} ${oneOf(';; ;; ;&')} ${pattern} | ${pattern}) ;; ${pattern}) ${command} && ${jump} ;; esac`,
    concat`((i > 303)) && ${command} && ${oneOf('break continue')}`,
  );

/** Each comes after a few rounds, and outdates something that the compiled code remembers. */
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
  ...[
    'shopt -s nocasematch',
    'shopt -u patsub_replacement',
    'LC_ALL=C',
    'unset m',
    'declare -i n',
    'shift',
    'unset BASH_REMATCH',
    'unset t y',
    'declare -a u',
  ],
);

const loopOf = (command) =>
  fc.tuple(fc.nat(2), joined(statementOf(command), '; ', 2, 5), upset).map(([kind, body, change]) => {
    const rounds = `((i < 298)) && continue; if ((i == 303)); then ${change}; fi; ${body}`;
    return [
      `for ((i = 0; i < 308; i++)); do ${rounds}; done`,
      `i=0; until [ $((i += 1)) -ge 308 ]; do ${rounds}; done`,
      `for i in {1..308}; do ${rounds}; done`,
    ][kind];
  });

withBash.each([
  ['numbers', simple],
  ['texts', textual],
])('loops over %s agree with bash', (_, command) => {
  const values = `x=5 y=-3 z=2 a=(1 2 3) s='aB/é 1*a' t=7 e= p='a*' r='(.)/'; declare -A m=([k]=v) n=(); set -- ab c`;
  const report = 'echo "$? $i $x $y $z $s $t $e $w ${#a[@]} ${a[*]:0:3} ${m[*]} ${!n[*]} ${n[*]} $errors $log"';
  const commands = fc
    .sample(loopOf(command), runs(400))
    .map((loop) => `(${values}; trap 'set +eu; ${report}' EXIT; ${loop}) 2>/dev/null`);
  return expectAgreement('shopt -s extglob', commands);
});

withBash('a loop can be entered again while it runs, and can wait', () =>
  expectAgreement('', [
    'f() { local i n=0; for ((i = 0; i < 400; i++)); do n=$((n + $1)); ((i == 350 && $1 < 3)) && f $(($1 + 1)); done; echo $n; }; f 1',
    'f() { for ((i = 0; i < 9000; i++)); do for ((j = 0; j < 3; j++)); do n=$((n + $1)); done; done; echo $n; }; f 1 | { f 2; cat; }',
    'f() { while :; do for ((j = 0; j < 2; j++)); do ((++n > 900)) && return 4; done; done; }; f; echo $? $n; break',
    'for ((i = 0; i < 310; i++)); do for ((j = 0; j < 2; j++)); do x=$i; ((i < 308)) || sleep 0.01; done; done; echo $x $j',
    'RANDOM=1; for ((i = 0; i < 400; i++)); do x=$RANDOM; y=${FUNCNAME[0]}$LINENO; ((n += RANDOM % 2)); done; echo $x $n',
    'trap "stop=1" USR1; (sleep 0.1; kill -USR1 $$) & stop=; until [ -n "$stop" ]; do for ((j = 0; j < 2; j++)); do :; done; done',
  ]),
);

withBash('counting loops agree with bash, whatever happens to their variables', () => {
  const update = oneOf('i++ ++i i-- --i i+=2 i-=3 i+=n i+=i i+=010 i+=u j++');
  const condition = concat`${oneOf('i i j')}${oneOf('< <= > >= !=')}${oneOf('7 n i 010 u r $n n+1')}`;
  const change = fc.constantFrom(
    ...[':', ':', 'n=1+2', 'n=-4', 'n=(2 3)', 'unset n', 'i=05', 'i=9007199254740990', 'declare -i i', 'readonly i'],
    ...['set -a', 'set -u', 'declare -n i=j', 'declare -u i', '(:)', 'i=$((i + 1))', 'unset i', 'i=(4)'],
  );
  const commands = fc.sample(fc.tuple(condition, update, change), runs(600)).map(([test, step, action]) => {
    const body = `printf '%s ' "$i"; ((++k == 2)) && ${action}; ((k < 6)) || break`;
    return `(n=3 j=1 k=0; declare -n r=n; for ((i = 2; ${test}; ${step})); do ${body}; done; echo $?; declare -p i j) 2>/dev/null`;
  });
  return expectAgreement('', commands);
});
