import { LIMPET, median, printHeading, printRow, run, showRatio } from './measure.mjs';

const ROUNDS = 3;
const SUBSTITUTIONS = 'for ((i = 0; i < 20000; i++)); do x=$(echo $i); done';

/** A name, the smaller size, the set-up, and the work that is timed. `$n` is the size. */
const CASES = [
  ['`s+=x`', 200_000, '', 'for ((i = 0; i < n; i++)); do s+=x; done'],
  ['`a+=(x)`', 100_000, '', 'for ((i = 0; i < n; i++)); do a+=(x); done'],
  ['`shift`', 100_000, 'set -- $(seq $n)', 'while (($#)); do x=$1; shift; done'],
  ['`${s:i:1}`', 100_000, 'printf -v s %${n}s; s=é$s', 'for ((i = 0; i < ${#s}; i++)); do c=${s:i:1}; done'],
  ['`${s//a/b}`', 1_000_000, 's=$(yes a | head -c $n)', 's=${s//a/b}'],
  [
    'parsing lines',
    10_000,
    `{ echo 'f() {'; yes 'if [ "$a" ]; then b "\${c%.*}"; fi' | head -n $n; echo }; } >long.sh`,
    '. ./long.sh',
  ],
  [
    'globbing files',
    5000,
    'shopt -s globstar; [[ -d $n ]] || { eval mkdir -p $n/{1..$((n / 100))}; printf "%s\\n" $n/* | while read d; do touch $d/{1..100}.c; done; }',
    'a=($n/**/*.c)',
  ],
  ['20,000 `$( )` among variables', 10_000, 'for ((i = 0; i < n; i++)); do printf -v v$i x; done', SUBSTITUTIONS],
  ['20,000 `$( )` beside an array', 100_000, 'a=($(seq $n))', SUBSTITUTIONS.replace('x=', 'a[i]=')],
];

/** Prints the time of each case at one size and at ten times that size. */
export function growth(folder) {
  printHeading('work', 'size', 'time', 'at ten times the size');
  for (const [name, size, setUp, work] of CASES) {
    const [small, large] = [size, 10 * size].map((n) => {
      const script = `n=${n}\n${setUp}\nstart=$EPOCHREALTIME\n${work}\necho $start $EPOCHREALTIME`;
      const times = Array.from({ length: ROUNDS }, () => {
        const [start, end] = run([LIMPET, '-c', script], folder).output?.split(' ') ?? [];
        return 1000 * (end - start);
      });
      return median(times);
    });
    printRow(name, size.toLocaleString('en'), `${small.toFixed(0)} ms`, showRatio(large / small));
  }
}
