import { eventually, isAlive, withScript } from '../support/outermost.js';
import { HOSTS, limpet, outputOf } from '../support/shells.js';

// limpet is the outermost real process here, and this process plays the one that uses the pid file.

const FIRST_VIRTUAL_PID = 2 ** 22 + 1;
const onUnix = process.platform === 'win32' ? describe.skip : describe;
const BEAT = 'while :; do echo >>beats; sleep 0.05; done';

function leavesJob(script, options, check) {
  return withScript(`${script}\necho $! >pid\nexit 3`, options, async (run) => {
    expect(await run.ended).toBe(3);
    const pid = Number(await run.line('pid'));
    expect(isAlive(pid)).toBe(true);
    await check?.(run, pid);
    process.kill(pid);
    await eventually(() => !isAlive(pid));
    expect(run.read('out')).toBe('');
  });
}

onUnix('the id of a job that ends in a program is that of the program', () => {
  const program = `/bin/sh -c 'echo $$ >own; exec sleep 50'`;

  test.concurrent.each([
    `nohup ${program} "$(/bin/echo a)" >"log-$(date +%F)" 2>&1 &`,
    `(cd .; umask 077; exec ${program}) </dev/null >/dev/null &`,
    `cd . && ${program} &`,
    `{ export A=1; ${program}; } >log &`,
    `serve() { local a=1; exec ${program}; }; serve &`,
    `echo input | ${program} &`,
    `mkfifo p; /bin/sh -c 'sleep 0.2; : >p' &\n${program} <p &`,
    `(sleep 0.1; exec ${program}) &`,
  ])('%s', (script) => leavesJob(script, {}, async ({ line }, pid) => expect(Number(await line('own'))).toBe(pid)));
});

onUnix.each(HOSTS)('a job outlives its script on the %s host', (host) => {
  test.concurrent.each([
    `${BEAT} &`,
    `beat() { ${BEAT}; }; start() { "$@" >log 2>&1 & }; start beat`,
    `for i in {1..900}; do echo >>beats; sleep 0.05; done & disown; wait`,
    `yes | while read -r _; do echo >>beats; sleep 0.05; done &`,
  ])('%s', (script) =>
    leavesJob(script, { env: { LIMPET_HOST: host } }, async ({ read }) => {
      const before = read('beats')?.length ?? 0;
      await eventually(() => read('beats')?.length > before);
    }),
  );
});

onUnix('a job in a process of its own', () => {
  test('outlives a nested script and the one around it', () => {
    const files = { inner: `${BEAT} >/dev/null &\necho $! >pid` };
    return withScript('bash inner', { files }, async ({ ended, line }) => {
      expect([await ended, isAlive(Number(await line('pid')))]).toEqual([0, true]);
    });
  });

  test('has the state and the descriptors of a subshell', async () => {
    const script = `
      mkdir sub; cd sub; umask 027; set -o pipefail -- one 'two words'; shopt -s extglob; trap '' USR2
      declare -A map=([k]=$'\\xff'); exec 7>../seven; show() { echo "$1 $inner \${FUNCNAME[*]}"; }
      run() {
        local inner=local
        { show "$2"; echo "\${PWD##*/} $(umask) $LINENO"; printf %s "\${map[k]}" | od -An -tx1; trap -p; echo kept >&7
          false | true; echo "$? $(($$ == script)) $((BASHPID != $$)) $BASH_SUBSHELL"; cat; exit 5; } <<<input &
      }
      script=$$; run "$@"; wait $!; echo "$? $(($! < ${FIRST_VIRTUAL_PID}))" >&2; cat ../seven`;
    const [inside, outside] = await Promise.all(
      ['inside', 'process'].map((LIMPET_JOBS) => limpet(script, { LIMPET_JOBS })),
    );
    expect(outside.stdout).toBe(
      "two words local show run main\nsub 0027 6\n ff\ntrap -- '' SIGUSR2\n1 1 1 1\ninput\nkept\n",
    );
    expect([inside.stdout, inside.stderr, outside.stderr]).toEqual([outside.stdout, '5 0\n', '5 1\n']);
  });

  test('runs its traps when another process stops it', () => {
    const script = `(trap 'echo stopped >last; exit' TERM; echo >up; ${BEAT}) 2>/dev/null &`;
    return withScript(`${script} echo $! >pid`, {}, async ({ ended, line }) => {
      await Promise.all([ended, line('up')]);
      process.kill(Number(await line('pid')));
      expect(await line('last')).toBe('stopped');
    });
  });
});

(process.platform === 'linux' ? describe : describe.skip)('exec keeps the id of the script', () => {
  test.concurrent.each([
    'exec > >(tee log >/dev/null) 2>&1',
    'exec > >(while read -r line; do echo "$line"; done >log)',
    'stamp() { while read -r line; do echo "$line"; done; }; exec > >(stamp | tee log >/dev/null)',
    `exec >log; ${BEAT} &`,
    'exec >log; /bin/true & wait; { sleep 50; :; } &',
  ])('after %s', (script) =>
    withScript(`${script}\nexec /bin/sh -c 'echo $$'`, {}, async ({ pid, ended, line }) => {
      expect([await ended, Number(await line('log'))]).toEqual([0, pid]);
    }),
  );
});

onUnix('a program can find a job', () => {
  test.concurrent.each([
    'sees() { /bin/sh -c "kill -0 $1"; }; nap & job=$!; sees $job; echo $?; kill $job',
    'nap & all=($!); for one in "${all[@]}"; do /bin/sh -c "kill $one"; done; echo $?',
    'nap & nap & jobs -p | xargs kill; echo $?',
    'for i in 1 2; do nap & done; pkill -P $$; echo $?',
  ])('%s', async (script) => {
    const { stdout, status } = await limpet(`nap() { sleep 50; echo woke; } 2>/dev/null; ${script}; wait 2>/dev/null`);
    expect([stdout, status]).toEqual(['0\n', 0]);
  });
});

onUnix('a script ends in spite of', () => {
  const env = { LIMPET_UTILITIES: 'builtin' };

  test.concurrent.each([
    '(sleep 50; kill $job) >/dev/null & dog=$!; /bin/true & job=$!; wait $job',
    'echo ready >log; read -r line < <(tail -f log | grep --line-buffered ready)',
    `read -r line < <(/bin/sh -c 'echo ready; exec sleep 50' | sed -u -e s/r/R/)`,
    'read -r line < <(echo ready; sleep 50)',
    ...(process.platform === 'linux' ? ['echo ready >log; /bin/grep -q ready <(tail -f log)'] : []),
  ])('%s', (script) => withScript(script, { env }, async ({ ended }) => expect(await ended).toBe(0)));

  test.concurrent.each([
    'f() { echo a; sleep 0.3; echo done >kept; }; read -r line < <(f)',
    '{ :; } < <({ sleep 0.3; echo done; } | cat >kept)',
    `{ :; } < <(/bin/sh -c 'sleep 0.3; echo done' | sed -n 'w kept')`,
  ])('nothing that has work left: %s', (script) =>
    withScript(script, { env }, async ({ line }) => expect(await line('kept')).toBe('done')),
  );
});

(process.platform === 'linux' ? test : test.skip)('a program can follow the paths of a shell in /proc', async () => {
  const script = `mkdir sub; cd sub; echo one >file; exec 47<file
    /bin/cat /proc/$$/fd/47 /proc/$$/cwd/file; (cd ..; /bin/cat /proc/$$/cwd/file /proc/$BASHPID/cwd/sub/file; :)`;
  expect(await limpet(script)).toEqual({ stdout: 'one\n'.repeat(4), stderr: '', status: 0 });
});

const NAMESPACE = ['unshare', '--map-root-user', '--pid', '--fork', '--mount-proc'];

(outputOf(...NAMESPACE, 'true') === undefined ? describe.skip : describe)('as process 1, limpet', () => {
  const run = (script) =>
    withScript(script, { through: NAMESPACE }, async ({ ended, read }) => [await ended, read('out')]);

  test('collects orphans', async () => {
    const script = `orphan=$(/bin/sh -c '/bin/sleep 0.1 >/dev/null & echo $!')
      while kill -0 $orphan 2>/dev/null; do sleep 0.05; done; /bin/sh -c 'exit 4'; echo $$ $?`;
    expect(await run(script)).toEqual([0, '1 4\n']);
  });

  test('does not wait for its jobs', async () => {
    expect(await run('LIMPET_JOBS=inside; { sleep 50; echo late; } & exit 3')).toEqual([3, '']);
  });
});

onUnix('a job stays inside', () => {
  test.concurrent.each([
    ['a function that is waited for', 'f() { sleep 0.01; :; }; for i in 1 2; do f >log$i 2>&1 & done; id=$!; wait'],
    [
      'ids in an array',
      'for i in 1 2; do { sleep 0.01; :; } >log & all+=($!); done; for id in "${all[@]}"; do wait $id; done',
    ],
    ['a watchdog that is killed', '{ sleep 50; :; } >log & id=$!; /bin/true & wait $!; kill $id'],
    ['a loop that reports its jobs', 'for i in 1 2; do { /bin/true; :; } & echo "job $!" >>log; id=$!; done; wait'],
    ['a flood of jobs that nobody waits for', 'for i in {1..200}; do { /bin/true; :; } >log & id=$!; done'],
    ['a job of builtins', '{ echo a; echo b; } >log & id=$!'],
    [
      'a job that signals another such job',
      'LIMPET_JOBS=inside; { sleep 9; :; } & one=$!; unset LIMPET_JOBS; { sleep 0.1; kill $one; } >log & id=$!; disown; wait',
    ],
    ['with LIMPET_JOBS=inside', `LIMPET_JOBS=inside; ${BEAT} & id=$!; kill $id`],
  ])('%s', async (_, script) => {
    expect(await limpet(`${script}\n((id >= ${FIRST_VIRTUAL_PID}))`)).toEqual({ stdout: '', stderr: '', status: 0 });
  });

  test('and does not hold up the script once it is killed', () =>
    withScript('{ sleep 50; :; } & sleep 0.1; kill $!; wait', {}, async ({ ended }) => expect(await ended).toBe(0)));
});

(process.platform === 'linux' ? describe : describe.skip)('the host has a core for', () => {
  // Only a real program has a name of its own.
  test.concurrent.each([
    'echo /proc/self/comm | xargs -P2 sort',
    '{ sort /proc/self/comm | cat; :; } & wait',
    'f() { sort /proc/self/comm; :; }; f & wait',
  ])('%s', async (script) => {
    expect((await limpet(script, { LIMPET_UTILITIES: 'auto' })).stdout).toBe('sort\n');
  });

  test('no flood of quick utilities', async () => {
    const script = 'f() { sort /proc/self/comm; :; }; for i in {1..400}; do f & done | grep -c sort; wait';
    expect(Number((await limpet(script, { LIMPET_UTILITIES: 'auto' })).stdout)).toBeLessThan(400);
  });
});
