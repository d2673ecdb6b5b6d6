import { browserClock } from '../host/browser/clock.ts';
import { sharedClock } from '../host/virtual/shared-clock.ts';
import { checkOptions } from './option-names.ts';
import { splitOptions, TERMINAL_OPTIONS } from './option-tables.ts';
import type { RunOptions, ShellOptions } from './options.ts';
import { sandbox } from './sandbox.ts';
import { EmbeddedShell } from './shell.ts';
import { type Tag, tagFor } from './tag.ts';
import { runInTerminal, type Terminal } from './terminal.ts';

export * from './common.ts';

const clock = sharedClock(browserClock);

type BrowserOptions = Omit<ShellOptions, 'programs' | 'utilities'>;
type TerminalOptions = Pick<ShellOptions, 'fs' | 'cwd' | 'env' | 'commands' | 'beforeCommand'>;

/** In a browser every shell is a sandbox. Without `fs`, it has an empty `MemoryFs`. */
export class Shell extends EmbeddedShell {
  constructor(options: BrowserOptions = {}) {
    super(options, (complete) => sandbox(complete, clock));
  }
}

/** Runs a command in a new shell. Each interpolated value is data: one word, or one for each element of an array. */
export const $: Tag<BrowserOptions & RunOptions> = tagFor((script, values, options) => {
  const [forShell, forRun] = splitOptions(options);
  return new Shell(forShell).startRun(script, values, forRun);
});

/** Runs the interactive shell in a sandbox, on an xterm.js terminal. Resolves with its exit status. */
export async function interact(terminal: Terminal, options: TerminalOptions = {}): Promise<number> {
  checkOptions(options, TERMINAL_OPTIONS);
  const env = { TERM: 'xterm-256color', ...options.env };
  return runInTerminal(terminal, sandbox({ ...options, env }, clock), options);
}
