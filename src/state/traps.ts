import type { Bytes } from '../../grammar/bytes.ts';

/** A signal's number, 0 for EXIT, or one of bash's conditions. */
export type TrapCondition = number | 'DEBUG' | 'ERR' | 'RETURN';

export const EXIT = 0;

/** A shell's traps. An empty action ignores its signal. */
export class Traps {
  debug: Bytes | undefined = undefined;
  error: Bytes | undefined = undefined;
  return: Bytes | undefined = undefined;
  private signals: ReadonlyMap<number, Bytes> | undefined = undefined;
  /** POSIX 2.14: the signals that were ignored when a script started can be neither trapped nor reset. */
  private locked: readonly number[] | undefined = undefined;
  /** Until a subshell sets a trap of its own, `trap` lists those of its parent, so that `$(trap)` can save them. */
  private listed: Traps | undefined = undefined;

  get(condition: TrapCondition): Bytes | undefined {
    if (condition === 'DEBUG') return this.debug;
    if (condition === 'ERR') return this.error;
    return condition === 'RETURN' ? this.return : this.signals?.get(condition);
  }

  set(condition: TrapCondition, action: Bytes | undefined): void {
    this.listed = undefined;
    if (condition === 'DEBUG') this.debug = action;
    else if (condition === 'ERR') this.error = action;
    else if (condition === 'RETURN') this.return = action;
    else if (!this.locked?.includes(condition)) {
      const signals = new Map(this.signals);
      if (action === undefined) signals.delete(condition);
      else signals.set(condition, action);
      this.signals = signals;
    }
  }

  ignoreForGood(signals: readonly number[]): void {
    for (const signal of signals) this.set(signal, '');
    this.locked = signals;
  }

  /** For a process that is about to become a command, and has its ignored signals set by other means. */
  forgetSignals(): void {
    this.signals = this.locked = this.listed = undefined;
  }

  shown(condition: TrapCondition): Bytes | undefined {
    return (this.listed ?? this).get(condition);
  }

  /** Whether any signal, or EXIT, has an action to run. */
  get hasActions(): boolean {
    if (this.signals) for (const action of this.signals.values()) if (action !== '') return true;
    return false;
  }

  ignoredSignals(): number[] {
    const ignored: number[] = [];
    this.signals?.forEach((action, signal) => signal !== EXIT && action === '' && ignored.push(signal));
    return ignored;
  }

  /** POSIX 2.12: a subshell keeps only the signals that are ignored. */
  fork(inherited: { errtrace: boolean; functrace: boolean }): Traps {
    const traps = new Traps();
    const hasNone = (this.signals ?? this.debug ?? this.error ?? this.return) === undefined;
    traps.listed = this.listed ?? (hasNone ? NO_TRAPS : Object.assign(new Traps(), this));
    if (this.signals && !this.hasActions) traps.signals = this.signals;
    else if (this.signals) traps.signals = new Map(this.ignoredSignals().map((signal) => [signal, '']));
    traps.locked = this.locked;
    if (inherited.errtrace) traps.error = this.error;
    if (inherited.functrace) [traps.debug, traps.return] = [this.debug, this.return];
    return traps;
  }
}

const NO_TRAPS = new Traps();
