import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { withFolder } from '../support/app.js';
import { HOSTS, LIMPET, limpet } from '../support/shells.js';

const TREE = `mkdir -p old/x; echo a >'a b.txt'; echo b >b; echo c >c; echo d >d; : >old/x/y
  snapshot() { find . -printf '%p %s %m %T@\\n' | sort; }; before=$(snapshot)`;

async function dryRun(script, host = '', options = '') {
  const run = `LIMPET_UTILITIES=auto bash --dry-run ${options} ../s.sh; echo "status $?"; [ "$before" = "$(snapshot)" ] || echo TOUCHED`;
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
  deleted old/ (with 1 file and 1 folder)
status 3
`);
});

test('reports programs and signals first, instead of running and sending them', async () => {
  expect(await dryRun('perl -e "unlink q(c)"; kill -USR2 $PPID; rm b; exec perl -v')).toMatch(
    new RegExp(String.raw`^This report is incomplete, because these external commands were not run:
  perl -e 'unlink q\(c\)'
  kill -USR2 \d+
  perl -v
Dry run: nothing was touched. The script would have:
  deleted b
status 0
$`),
  );
});

test('warns before a list that rests on the output of a skipped program', async () => {
  expect(await dryRun('perl -v; rm -rf "./$(perl -e out)"/old'))
    .toBe(`This report is incomplete, because these external commands were not run:
  perl -e out  # its output was used
  perl -v
The script got no output and status 0 from them, so a real run may do quite otherwise.
Dry run: nothing was touched. The script would have:
  deleted old/ (with 1 file and 1 folder)
status 0
`);
});

test.each([
  ['perl x | wc -l >/dev/null', 'output was'],
  ['perl x >b', 'output was'],
  ['read line < <(perl x)', 'output was'],
  ['if perl x; then :; fi', 'status was'],
  ['perl x >/dev/null || exit', 'status was'],
  ['perl x\nstatus=$?', 'status was'],
  ['perl x; case $? in *) esac', 'status was'],
  ['echo | perl x; [[ $? == 0 ]]', 'status was'],
  ['find b -exec perl x ";" -delete', 'status was'],
  ['v=$(perl x) && :', 'output and status were'],
  ['perl x >&2; perl x >/dev/null; true; v=$?', undefined],
  ['find b -exec perl x ";"', undefined],
])('tells what %j has used of a skipped program', async (script, used) => {
  expect((await dryRun(script)).split('\n')[1]).toBe(used ? `  perl x  # its ${used} used` : '  perl x');
});

test.each([
  '/bin/rm b',
  'exec rm b',
  'exec /usr/bin/rm b',
  'command -p rm b',
  '/usr/bin/env rm b',
  '/bin/echo b | /usr/bin/xargs /bin/rm',
  '/bin/sh -c "/bin/rm b"',
  '/bin/rm b & wait',
  'rm $(/usr/bin/printf b)',
  'echo b | xargs printf %s | xargs rm',
  'enable -n echo; rm $(echo b)',
  '/usr/bin/test -f b && rm b',
])('simulates %s', async (script) => {
  expect(await dryRun(script)).toBe('Dry run: nothing was touched. The script would have:\n  deleted b\nstatus 0\n');
});

test('--diff shows the contents', async () => {
  expect(await dryRun('echo more >>b; printf "\\0" >c; mv d ..', '', '--diff')).toMatch(
    `diff --git a/b b/b
--- a/b
+++ b/b
@@ -1 +1,2 @@
 b
+more
diff --git a/c b/c
Binary files a/c and b/c differ
`,
  );
  expect(await limpet('bash --diff -c "echo ran" 2>&1 | head -n 1')).toMatchObject({
    stdout: expect.stringMatching(/: --diff: goes with --dry-run\n$/),
  });
});

describe.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('%s', (signal) => {
  test.each(['sleep 50', 'while :; do :; done'])('still brings the report, in %s', (rest) =>
    withFolder({ b: 'b' }, async (cwd) => {
      const child = spawn(process.execPath, [LIMPET, '--dry-run', '-c', `rm b; echo ready; ${rest}`], { cwd });
      let output = '';
      child.stdout.on('data', (data) => (output += data));
      child.stdout.once('data', () => child.kill(signal));
      expect([(await once(child, 'close'))[1], output, fs.readdirSync(cwd)]).toEqual([
        signal,
        `ready
This report is incomplete, because ${signal} ended the script.
Dry run: nothing was touched. The script would have:
  deleted b
`,
        ['b'],
      ]);
    }),
  );
});

test('says so where a signal has ended the jobs that outlived the script', () =>
  withFolder({}, async (cwd) => {
    const script = '{ while kill -0 $$; do sleep 0.01; done 2>/dev/null; echo alone; sleep 50; } &';
    const child = spawn(process.execPath, [LIMPET, '--dry-run', '-c', script], { cwd });
    let output = '';
    child.stdout.on('data', (data) => (output += data));
    child.stdout.once('data', () => child.kill());
    await once(child, 'close');
    expect(output).toMatch(/^alone\nThis report is incomplete, because SIGTERM ended the script's jobs.\nDry run/);
  }));

test('follows other scripts, nested shells and background jobs', async () => {
  const script = `printf '#!/bin/bash\\nrm b' >../o.sh; chmod +x ../o.sh; ../o.sh; rm ../o.sh
    find . -name c -exec sh -c 'rm "$1"' _ {} \\;; (sleep 0.1; rm d) &`;
  expect(await dryRun(script)).toMatch(/would have:\n {2}deleted b\n {2}deleted c\n {2}deleted d\nstatus 0\n$/);
});
