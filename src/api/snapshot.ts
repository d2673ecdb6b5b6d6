import type { Shell } from '../runtime/shell.ts';
import type { StoredState } from '../runtime/snapshot/format.ts';
import type * as State from '../runtime/snapshot/state.ts';

/** A shell's state as plain JSON. Its other fields are private, but every later release of limpet reads them. */
export interface Snapshot {
  readonly format: 'limpet-snapshot';
  readonly version: number;
}

const state = (): typeof State => require('../runtime/snapshot/state.ts') as typeof State;

/** @internal */
export function takeSnapshot(shell: Shell): Snapshot {
  return state().captureState(shell);
}

/** @internal */
export function readSnapshot(given: unknown): StoredState {
  return state().readSnapshot(given);
}

/** @internal */
export function restoreSnapshot(shell: Shell, stored: StoredState): void {
  state().restoreState(shell, stored);
}
