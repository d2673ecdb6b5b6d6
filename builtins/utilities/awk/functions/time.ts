import type { Bytes } from '../../../../grammar/bytes.ts';
import { formatTime } from '../../../../src/calendar/strftime.ts';
import { localToEpoch } from '../../../../src/calendar/time-zone.ts';
import { type Evaluate, numeric, textual } from '../compile/code.ts';
import type { Operands } from '../compile/operands.ts';
import type { Builtin } from './table.ts';

export const DEFAULT_TIME_FORMAT = '%a %b %e %H:%M:%S %Z %Y';
const DATE_SPECIFICATION = /^(?:\s*[-+]?\d+(?!\d)){6}/;

export function currentTime(): number {
  return Math.floor(Date.now() / 1000);
}

/** The value of TZ, unless the argument at that index asks for UTC. */
function zone(args: Operands, index: number): Evaluate<Bytes | undefined> {
  const isUniversal = args.has(index) ? args.code(index).truth : undefined;
  return (machine) =>
    isUniversal?.(machine) ? 'GMT0' : (machine.elementOf('ENVIRON', 'TZ') ?? machine.context.host.variable('TZ'));
}

export const TIME_FUNCTIONS = {
  systime: () => numeric(currentTime),
  strftime(args) {
    const format = args.has(0) ? args.text(0) : undefined;
    const [time, tz] = [args.has(1) ? args.number(1) : currentTime, zone(args, 2)];
    return textual((machine) => {
      const template = format?.(machine) ?? machine.elementOf('PROCINFO', 'strftime') ?? DEFAULT_TIME_FORMAT;
      return formatTime(template, Math.trunc(time(machine)), tz(machine));
    });
  },
  mktime(args) {
    const [specification, tz] = [args.text(0), zone(args, 1)];
    return numeric((machine) => {
      const text = specification(machine);
      if (!DATE_SPECIFICATION.test(text)) return -1;
      const [year, month, day, hour, minute, second] = text.match(/[-+]?\d+/g)!.map(Number);
      const seconds = localToEpoch({ year, month, day, hour, minute, second }, tz(machine));
      return Number.isNaN(seconds) ? -1 : seconds;
    });
  },
} satisfies Record<string, Builtin>;
