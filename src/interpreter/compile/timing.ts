import type { Bytes } from '../../../grammar/bytes.ts';
import { variableText } from '../../expand/parameters/namerefs.ts';
import type { Shell } from '../../runtime/shell.ts';
import { ensure } from '../../runtime/step.ts';
import type { Code } from '../execute/code.ts';

const FORMATS = {
  default: '\nreal\t%3lR\nuser\t%3lU\nsys\t%3lS',
  posix: 'real %2R\nuser %2U\nsys %2S',
};

/** Seconds, by their letter in TIMEFORMAT. */
type Times = Record<'R' | 'U' | 'S', number>;

function measure({ host }: Shell): Times {
  const [own, children] = [host.system.ownTime(), host.programs.childTime()];
  return { R: host.clock.now() / 1000, U: own.user + children.user, S: own.system + children.system };
}

function formatTimes(format: Bytes, times: Times): Bytes {
  return format.replace(/%(?:%|P|(\d?)(l?)([RUS]))/g, (whole, digits: string, long: string, letter?: keyof Times) => {
    if (!letter) return whole === '%%' ? '%' : ((100 * (times.U + times.S)) / times.R || 0).toFixed(2);
    const places = Math.min(3, Number(digits || 3));
    const seconds = Math.floor(times[letter] * 10 ** places) / 10 ** places;
    return long ? `${Math.floor(seconds / 60)}m${(seconds % 60).toFixed(places)}s` : seconds.toFixed(places);
  });
}

/** The `time` keyword. */
export function timed(code: Code, style: keyof typeof FORMATS): Code {
  return (shell) => {
    const start = measure(shell);
    return ensure(
      () => code(shell),
      () => {
        const end = measure(shell);
        const format = (style === 'default' ? variableText(shell, 'TIMEFORMAT') : undefined) ?? FORMATS[style];
        if (format)
          shell.post(`${formatTimes(format, { R: end.R - start.R, U: end.U - start.U, S: end.S - start.S })}\n`);
      },
    );
  };
}
