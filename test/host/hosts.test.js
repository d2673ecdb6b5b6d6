import { HOSTS, limpet } from '../support/shells.js';

const onLinux = process.platform === 'linux' ? test : test.skip;

describe.each(HOSTS)('the %s host', (LIMPET_HOST) => {
  const run = (script) => limpet(script, { LIMPET_HOST });

  test('gives programs real pipes', async () => {
    const { stdout } = await run("echo | sh -c 'test -p /dev/stdin && test -p /dev/stdout && echo pipes' | cat");
    expect(stdout).toBe('pipes\n');
  });

  test('starts programs, and reports those that cannot start, with a high descriptor open', async () => {
    const { stdout } =
      await run(`exec 200>lock; node -e 'fs.writeSync(200, "held\\n"); process.exit(3)'; echo $?; cat lock
      echo '#!/no/such/shell' >broken; chmod +x broken; ./broken; echo $?
      /bin/echo "$(printf %3000000s)"; echo $?`);
    expect(stdout).toBe('3\nheld\n127\n126\n');
  });

  onLinux('leaves shared descriptors blocking', async () => {
    const { stdout } = await run(
      "echo a | bash -c 'read x; /bin/true; echo; grep -h flags /proc/self/fdinfo/[01]' | cat",
    );
    const flags = [...stdout.matchAll(/flags:\s*(\d+)/g)].map(([, octal]) => parseInt(octal, 8) & 0o4000);
    expect(flags).toEqual([0, 0]);
  });

  onLinux('leaks no descriptors, to programs or in itself', async () => {
    const round = 'x=$(/bin/echo a | cat); cat <(echo b) <<<c >f; (cd /; read y <"$OLDPWD/f"); true & wait';
    const count = 'ls /proc/self/fd | wc -l; ls /proc/$$/fd >list; wc -l <list';
    const { stdout } = await run(`rounds() { for i in {1..48}; do ${round}; done; ${count}; }; rounds; rounds`);
    const [childBefore, ownBefore, childAfter, ownAfter] = stdout.trim().split('\n').map(Number);
    expect(childAfter).toBe(childBefore);
    // The portable host keeps a batch of spare pipes, of which 48 rounds and one count use up one more.
    expect(ownAfter).toBeLessThanOrEqual(ownBefore);
  });

  test('streams more data than it may keep in memory', async () => {
    const stages =
      'head -c 300000000 /dev/zero | tr "\\0" a | while IFS= read -r -N 50000 block; do printf %s "$block"; done | wc -c';
    const { stdout, stderr } = await limpet(stages, { LIMPET_HOST, NODE_OPTIONS: '--max-old-space-size=48' });
    expect({ count: stdout.trim(), stderr }).toEqual({ count: '300000000', stderr: '' });
  });

  test('does not open the debugger on SIGUSR1', async () => {
    const { stdout, stderr } = await run(
      'bash -c \'sh -c "kill -USR1 $$"; sleep 1; echo alive\' 2>err & wait $! 2>/dev/null; echo $?; cat err',
    );
    expect({ stdout, stderr }).toEqual({ stdout: '138\n', stderr: '' });
  });
});

test('the portable host refuses an argument that it would corrupt', async () => {
  const { stdout, stderr } = await limpet("touch $'\\xff'; echo $? *", { LIMPET_HOST: 'portable' });
  expect(stdout).toBe('126 *\n');
  expect(stderr).toContain('cannot pass text that is not UTF-8');
});
