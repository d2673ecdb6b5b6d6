import { inTerminal, withTerminal } from '../support/terminal.js';

inTerminal('on a terminal, ls fills its width and quotes names, and find masks control characters', () => {
  const names = ['a', 'b', 'c', 'd'].map((letter) => letter.repeat(45));
  const script = `mkdir d; cd d; touch ${names.join(' ')} 'e f' $'g\\e'; ls; find g*`;
  return withTerminal(script, async ({ until }) => {
    const lines = (await until('[status 0]')).split('\n');
    expect(lines.slice(0, 3).map((line) => line.replace(/\s+/g, ' '))).toEqual([
      ` ${names[0]} ${names[2]} 'e f'`,
      ` ${names[1]} ${names[3]} 'g'$'\\033'`,
      'g?',
    ]);
  });
});

inTerminal('--color=auto colours names on a terminal, keeps the columns, and leaves a pipe plain', () => {
  const script = `mkdir d; cd d; mkdir sub; touch plain run; chmod +x run
    export LS_COLORS=di=34:ex=32; ls --color=auto; ls --color=auto | cat -v`;
  return withTerminal(script, async ({ until, styled }) => {
    await until('[status 0]');
    const lines = styled().replaceAll('\x1b[39m', '').split('\n');
    expect(lines.slice(0, 4)).toEqual(['plain  \x1b[32mrun  \x1b[34msub', 'plain', 'run', 'sub']);
  });
});

inTerminal('tail -f shows new lines at once, and Ctrl-C ends it', () =>
  withTerminal(`echo old >log; { read -r line </dev/tty; echo "new $line" >>log; } & tail -f log`, async (terminal) => {
    await terminal.until('old');
    terminal.type('typed', 'Enter');
    await terminal.until('new typed');
    terminal.type('C-c');
    expect(await terminal.until('[status')).toContain('[status 130]');
  }),
);

inTerminal('xargs -p asks at the terminal, and -o gives that to the command', () =>
  withTerminal(`echo a b | xargs -p -n1 echo got; echo x | xargs -o sh -c 'read w; echo "$w$0"'`, async (terminal) => {
    await terminal.until('echo got a?...');
    terminal.type('n', 'Enter');
    await terminal.until('echo got b?...');
    terminal.type('y', 'Enter', 'typed', 'Enter');
    const screen = await terminal.until('[status 0]');
    expect(screen.match(/^(got .|typedx)$/gm)).toEqual(['got b', 'typedx']);
  }),
);
