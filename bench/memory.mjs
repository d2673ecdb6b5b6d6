import { LIMPET, printHeading, printRow, run } from './measure.mjs';

const REPORT = `while read -r key value _; do [[ $key == VmHWM: ]] && peak=$value; done </proc/$$/status
echo $peak $(/bin/sh -c 'ls /proc/$PPID/fd' | wc -l)`;

/** A name, the full size, and the work. `$n` is the size. */
const CASES = [
  [
    '1 GB through `cat \\| tr \\| grep \\| wc`',
    1e9,
    'yes "the quick brown fox jumps over it" | head -c $n | cat | tr a-z A-Z | grep FOX | wc -l >/dev/null',
  ],
  ['1,000,000 substitutions', 1e6, 'f() { echo $1; }; for ((i = 0; i < n; i++)); do x=$(f $i); done'],
  ['20,000 programs', 20_000, 'for ((i = 0; i < n; i++)); do x=$(/bin/echo $i); done'],
];

/** Prints the peak of resident memory, and the descriptors left open, for a tenth of each case and for all of it. */
export function memory(folder) {
  if (process.platform !== 'linux') return;
  printHeading('work', 'peak for a tenth', 'peak for all', 'descriptors after each');
  for (const [name, size, work] of CASES) {
    const results = [size / 10, size].map(
      (n) => run([LIMPET, '-c', `n=${n}\n${work}\n${REPORT}`], folder, 600_000).output?.split(' ') ?? [],
    );
    printRow(
      name,
      ...results.map(([peak]) => `${(peak / 1024).toFixed(0)} MB`),
      results.map(([, open]) => Number(open)).join(', '),
    );
  }
}
