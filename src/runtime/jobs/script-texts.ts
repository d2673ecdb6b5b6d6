import type { Bytes } from '../../../grammar/bytes.ts';
import type { Invocation } from '../../state/state.ts';

/** What a shell has been given to run. Where a background job should run depends on what the script goes on to do. */
export class ScriptTexts {
  /** Its script and the files that it has sourced, by their names in BASH_SOURCE. The text of `-c` has the empty name. */
  readonly files = new Map<Bytes, Bytes>();
  /** Where commands arrive one at a time, gives the one that is running. */
  current: (() => Bytes) | undefined = undefined;
}

const texts = new WeakMap<Invocation, ScriptTexts>();

export function scriptTextsOf(invocation: Invocation): ScriptTexts {
  if (!texts.has(invocation)) texts.set(invocation, new ScriptTexts());
  return texts.get(invocation)!;
}
