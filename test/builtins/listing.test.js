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
