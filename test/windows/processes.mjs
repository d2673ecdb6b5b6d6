import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { inFolder, LIMPET } from './support.mjs';

const PROGRAMS = {
  'copy.js': 'process.stdin.pipe(process.stdout)',
  'show.js': `const fs = require('fs');
    for (const name of process.argv.slice(2)) {
      try { fs.statSync(name) } catch {}
      fs.writeSync(1, fs.readFileSync(name));
    }`,
  'flood.js': `try { for (;;) require('fs').writeSync(1, 'y\\n'.repeat(999)) } catch {}`,
  // Its child is detached, and so would outlive it.
  'tree.js': `const { pid } = require('child_process').spawn(process.execPath, ['-e', 'setTimeout(() => {}, 50000)'], { detached: true });
    require('fs').writeFileSync('pids', process.pid + ' ' + pid + '\\n');`,
};
const TREE_GONE =
  'for pid in $(<pids); do for n in {1..50}; do kill -0 $pid 2>/dev/null || continue 2; sleep .1; done; echo alive; done; rm pids';

async function until(condition) {
  for (let tries = 0; tries < 400 && !condition(); tries++) await setTimeout(50);
  assert.ok(condition());
}

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

inFolder('processes: large pipes between built-in and external stages', PROGRAMS, ({ expectSteps }) =>
  expectSteps([
    ['seq 1000000 | node copy.js | cat | node copy.js | node copy.js | wc -c', '6888896'],
    ['x=$(seq 200000 | node copy.js); echo ${#x}; node copy.js <<<"$x" | tail -1', '1288894', '200000'],
    ['{ seq 100000; node -p 100001; seq 100002 300000; } | awk "\\$1 != NR { exit 1 } END { print NR }"', '300000'],
    ['node flood.js | head -1; yes | node -e 0; echo ${PIPESTATUS[@]}', 'y', '141 0'],
    ['seq 100000 | { read a; node -e 0; read b; node -e 0; node copy.js | wc -l; echo $a $b; }', '99998', '1 2'],
    [
      'head -c 300000 /dev/urandom >data; node copy.js <data | node copy.js >copy; [[ $(base64 data) == $(base64 copy) ]]; echo $?',
      '0',
    ],
    ['{ echo a; node -p 1; echo b; } >log; node -p 2 >>log; cat log', 'a', '1', 'b', '2'],
  ]),
);

inFolder('processes: process substitution given to a program', PROGRAMS, ({ expectSteps }) =>
  expectSteps([
    ['node show.js <(echo one) <(node -p 2)', 'one', '2'],
    ['node show.js <(seq 500000) | wc -l', '500000'],
    ['node -e 0 <(yes); echo $?', '0'],
    [`node -e "fs.writeFileSync(process.argv[1], 'x'.repeat(300000))" >(wc -c >count); wait $!; cat count`, '300000'],
  ]),
);

inFolder('processes: background jobs and kill', PROGRAMS, ({ expectSteps }) =>
  expectSteps([
    ['node -e "process.exit(5)" & a=$!; (exit 6) & wait $!; echo $?; wait $a; echo $?', '6', '5'],
    ['node -p process.pid >pid & wait; pid=$(<pid); echo ${pid/#$!/same}', 'same'],
    [
      `node tree.js & until [[ -s pids ]]; do sleep .1; done; kill $!; wait $! 2>/dev/null; echo $?; ${TREE_GONE}`,
      '143',
    ],
    [
      `cmd /c node tree.js & until [[ -s pids ]]; do sleep .1; done; kill -9 %%; wait $! 2>/dev/null; echo $?; ${TREE_GONE}`,
      '137',
    ],
    ['timeout 1 node -e "setTimeout(() => {}, 50000)"; echo $?', '124'],
    ['trap "echo caught" USR1; kill -USR1 $$; sleep 50 & kill $!; wait $! 2>/dev/null; echo $?', 'caught', '143'],
  ]),
);

inFolder('processes: a background program is not cut short by the end of the script', {}, async ({ folder, run }) => {
  const late = 'node -e "setTimeout(console.log, 500, 1)"';
  assert.equal(
    (
      await run([
        '-c',
        `cd /; ${late} >"$OLDPWD/alone" 2>&1 & ${late} | node -e "process.stdin.pipe(process.stdout)" &`,
      ])
    ).stdout,
    '1\n',
  );
  await until(() => fs.readFileSync(`${folder}\\alone`, 'utf8') === '1\n');
});

inFolder('processes: a job outlives its script, and another process can stop it', {}, async ({ folder, run }) => {
  const beat = 'beat() { while :; do echo "$word"; sleep 0.1; done; }';
  const { status } = await run(['-c', `word=alive; ${beat}; beat >beats 2>&1 & echo $! >pid; exit 3`]);
  const pid = Number(fs.readFileSync(`${folder}\\pid`, 'utf8'));
  try {
    assert.equal(status, 3);
    const before = fs.readFileSync(`${folder}\\beats`, 'utf8');
    await until(() => fs.readFileSync(`${folder}\\beats`, 'utf8').startsWith(`${before}alive\n`));
    assert.equal((await run(['-c', 'kill $(<pid)'])).status, 0);
    await until(() => !isRunning(pid));
  } finally {
    if (isRunning(pid)) process.kill(pid);
  }
});

// Node cannot press Ctrl-C, so the event is raised inside the shell's process. wine-console.mjs presses the key.
const PRESS = {
  'press.cjs': `const timer = setInterval(() => {
    if (!require('fs').existsSync('press')) return;
    clearInterval(timer);
    process.emit('SIGINT');
  }, 300)`,
};

inFolder('processes: Ctrl-C ends the process tree', { ...PROGRAMS, ...PRESS }, async ({ folder, start }) => {
  const shell = start(['-r', './press.cjs', LIMPET, '-c', 'trap "echo >cleaned" EXIT; node tree.js; echo >reached']);
  await until(() => fs.statSync(`${folder}\\pids`, { throwIfNoEntry: false })?.size > 0);
  fs.writeFileSync(`${folder}\\press`, '');
  assert.equal((await once(shell, 'exit'))[0], 130);
  await until(() => !fs.readFileSync(`${folder}\\pids`, 'utf8').split(' ').map(Number).some(isRunning));
  assert.deepEqual([fs.existsSync(`${folder}\\cleaned`), fs.existsSync(`${folder}\\reached`)], [true, false]);
});
