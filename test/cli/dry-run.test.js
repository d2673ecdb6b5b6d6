import { HOSTS, limpet } from '../support/shells.js';

const TREE = `mkdir -p old/x; echo a >'a b.txt'; echo b >b; echo c >c; echo d >d; : >old/x/y
  snapshot() { find . -printf '%p %s %m %T@\\n' | sort; }; before=$(snapshot)`;

async function dryRun(script, host = '') {
  const run = `LIMPET_UTILITIES=auto bash --dry-run ../s.sh; echo "status $?"; [ "$before" = "$(snapshot)" ] || echo TOUCHED`;
  return (await limpet(`${TREE}\ncat >../s.sh <<'END'\n${script}\nEND\n${run}`, { LIMPET_HOST: host })).stdout;
}

test.each(HOSTS)('lists what a script would do, and the script sees its own changes (%s)', async (host) => {
  const script = `for f in *.txt; do mv "$f" "\${f%.txt}.md"; done
    rm -r old; sed -i s/b/B/ b; mkdir new; mv c d; t=$(mktemp); rm "$t"; cat b *.md; exec >&-; exit 3`;
  expect(await dryRun(script, host)).toBe(`B
a
Dry run: nothing was touched. The script would have:
  renamed 'a b.txt' -> 'a b.md'
  changed b
  deleted d
  renamed c -> d
  created new/
  deleted old/
  deleted old/x/
  deleted old/x/y
status 3
`);
});

test('reports programs and signals instead of running and sending them', async () => {
  expect(await dryRun('/bin/rm b; perl -e "unlink q(c)" | cat; kill -USR2 $PPID; exec /bin/touch new')).toMatch(
    new RegExp(String.raw`^Dry run: nothing was touched, and no change was seen.
This report is incomplete, because these external commands were not run:
  /bin/rm b
  perl -e 'unlink q\(c\)'
  kill -USR2 \d+
  /bin/touch new
status 0
$`),
  );
});

test('follows other scripts, nested shells and background jobs', async () => {
  const script = `printf '#!/bin/bash\\nrm b' >../o.sh; chmod +x ../o.sh; ../o.sh; rm ../o.sh
    find . -name c -exec sh -c 'rm "$1"' _ {} \\;; (sleep 0.1; rm d) &`;
  expect(await dryRun(script)).toMatch(/would have:\n {2}deleted b\n {2}deleted c\n {2}deleted d\nstatus 0\n$/);
});
