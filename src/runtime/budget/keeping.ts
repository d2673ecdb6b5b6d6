import type { Session } from '../session.ts';
import { isTask, type Step, type Task } from '../step.ts';

function* keepDuring<T>(session: Session, holder: object, task: Task<T>): Task<T> {
  const account = session.openAccount();
  account.keep(holder);
  try {
    return yield* task;
  } finally {
    account.close();
  }
}

/**
 * Has a census count what only the code of a running command leads to, such as the words of a `for` loop. A census is
 * taken while all commands wait, so one that does not wait needs nothing.
 */
export function keeping<T>(session: Session, holder: object, step: Step<T>): Step<T> {
  return isTask(step) && session.scheduler.allowance ? keepDuring(session, holder, step) : step;
}
