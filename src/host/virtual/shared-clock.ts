import type { Clock } from '../../runtime/host.ts';

/** How long all shells together run before the event loop gets a turn, in milliseconds. */
const ROUND = 5;

/** A clock for many shells at once. Each asks for a time slice of its own, and together they would stall the app. */
export function sharedClock(clock: Clock): Clock {
  const waiting: (() => void)[] = [];
  const run = (): void => {
    const end = clock.now() + ROUND;
    let done = 0;
    try {
      for (const count = waiting.length; done < count && clock.now() < end;) waiting[done++]();
    } finally {
      waiting.splice(0, done);
      if (waiting.length > 0) clock.defer(run);
    }
  };
  return { ...clock, defer: (callback) => void (waiting.push(callback) === 1 && clock.defer(run)) };
}
