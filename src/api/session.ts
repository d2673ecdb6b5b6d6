import { SHELL_BUILTINS } from '../../builtins/shell/table.ts';
import { UTILITIES } from '../../builtins/utilities/table.ts';
import { engine } from '../interpreter/start/engine.ts';
import { repl } from '../repl/load.ts';
import { Session, type SessionOptions } from '../runtime/session.ts';
import { type Command, tableOf } from './commands.ts';
import type { Setting } from './setting.ts';

export function sessionFor(
  { host, utilityMode }: Setting,
  commands: readonly Command[],
  options: Pick<SessionOptions, 'quota' | 'limitExceeded' | 'crash'>,
): Session {
  const tables = { builtins: SHELL_BUILTINS, utilities: UTILITIES, commands: tableOf(commands) };
  return new Session({ host, engine, repl, utilityMode, ...tables, ...options });
}
