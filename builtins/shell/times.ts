import { builtin, lines, output } from '../define.ts';

function duration(seconds: number): string {
  return `${Math.floor(seconds / 60)}m${(seconds % 60).toFixed(3)}s`;
}

export const times = builtin({
  name: 'times',
  summary: 'Print the user and system time of the shell, and then of the programs that it has run.',
  special: true,
  options: {},
  run(shell) {
    const rows = [shell.host.system.ownTime(), shell.host.programs.childTime()];
    return output(shell, lines(rows.map(({ user, system }) => `${duration(user)} ${duration(system)}`)));
  },
});
