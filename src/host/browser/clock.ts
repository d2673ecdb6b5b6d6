import type { Clock } from '../../runtime/host.ts';

const LONGEST_TIMER = 2 ** 31 - 1;

export const browserClock: Clock = {
  now: () => performance.now(),
  // Browsers hold a repeated timer back for 4 ms, and a message not at all.
  defer(callback) {
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener('message', () => {
      port1.close();
      callback();
    });
    port1.start();
    port2.postMessage(undefined);
  },
  until: (time) => (wake) => {
    const timer = setTimeout(wake, Math.min(LONGEST_TIMER, Math.ceil(time - performance.now())));
    return () => clearTimeout(timer);
  },
};
