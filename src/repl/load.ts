import type { Repl } from '../runtime/session.ts';

/** For a session's options. Scripts never load the code behind it. */
export const repl: Repl = (...args) => (require('./repl.ts') as typeof import('./repl.ts')).runRepl(...args);
