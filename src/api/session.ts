import { SHELL_BUILTINS } from '../../builtins/shell/table.ts';
import { utilitiesFor } from '../../builtins/utilities/host-table.ts';
import { engine } from '../interpreter/start/engine.ts';
import { repl } from '../repl/load.ts';
import { Session, type SessionOptions } from '../runtime/session.ts';
import type * as Asking from './before-command.ts';
import { type Command, tableOf } from './commands.ts';
import type * as Lazy from './lazy-gate.ts';
import type { BeforeCommand } from './options.ts';
import type { Setting } from './setting.ts';

export function sessionFor(
  { host, utilityMode }: Setting,
  commands: readonly Command[],
  options: Pick<SessionOptions, 'quota' | 'limitExceeded' | 'crash'>,
): Session {
  const tables = { builtins: SHELL_BUILTINS, utilities: utilitiesFor(host), commands: tableOf(commands) };
  return new Session({ host, engine, repl, utilityMode, ...tables, ...options });
}

/** A session whose app neither asks about commands nor has lazy files gets no gate, and pays nothing. */
export function setGate(session: Session, setting: Setting, ask: BeforeCommand | undefined): void {
  if (ask !== undefined && typeof ask !== 'function') throw new TypeError('beforeCommand must be a function');
  session.waitsForFiles = setting.isLazy?.() ?? false;
  const loading = session.waitsForFiles ? (require('./lazy-gate.ts') as typeof Lazy).preloading : undefined;
  session.gate = ask ? (require('./before-command.ts') as typeof Asking).askingFirst(ask, loading) : loading;
}
