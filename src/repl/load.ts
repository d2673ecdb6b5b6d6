import type { Repl } from '../runtime/session.ts';

/** For a session's options. A script loads the code behind it only for `read -e` on a terminal. */
export const repl: Repl = {
  run: (...args) => (require('./repl.ts') as typeof import('./repl.ts')).runRepl(...args),
  readText: (...args) => (require('./read-text.ts') as typeof import('./read-text.ts')).readText(...args),
};
