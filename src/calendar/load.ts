type Strftime = typeof import('./strftime.ts');

/** For the shell's core, since few scripts format a time. */
export const formatTime: Strftime['formatTime'] = (...args) =>
  (require('./strftime.ts') as Strftime).formatTime(...args);
