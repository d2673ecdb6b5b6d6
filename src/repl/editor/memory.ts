import type { Bytes } from '../../../grammar/bytes.ts';
import type { Session } from '../../runtime/session.ts';
import type { HistoryEntry } from '../../state/history.ts';
import type { KeyQueue } from './keys.ts';
import { KillRing } from './kill-ring.ts';

/** What lasts from one line to the next. */
export class EditorMemory implements KeyQueue {
  readonly kills = new KillRing();
  unread: Bytes = '';
  recording: Bytes | undefined = undefined;
  keyboardMacro: Bytes = '';
  /** Macros that have run since the terminal's last key. */
  macroCount = 0;
  lastSearch: Bytes = '';
  /** Vi's last `f`, `F`, `t` or `T`. */
  lastFind: { key: Bytes; character: Bytes } | undefined = undefined;
  /** What the next line starts with, after `operate-and-get-next`. */
  nextEntry: HistoryEntry | undefined = undefined;
}

const memories = new WeakMap<Session, EditorMemory>();

/** The prompt and `read -e` share it. */
export function memoryOf(session: Session): EditorMemory {
  if (!memories.has(session)) memories.set(session, new EditorMemory());
  return memories.get(session)!;
}
