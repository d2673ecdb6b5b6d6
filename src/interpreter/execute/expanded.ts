import type { Bytes } from '../../../grammar/bytes.ts';
import type { ArrayArguments } from '../../runtime/command.ts';

/** A command's words after expansion. */
export interface Expanded {
  /** The name comes first. */
  readonly fields: readonly Bytes[];
  readonly arrays?: ArrayArguments;
}

/** A field as `$_` and a trace show it: of `name=(...)`, only the name. */
export function shownField({ fields, arrays }: Expanded, index: number): Bytes {
  return arrays?.has(index - 1) ? fields[index].replace(/\+?=$/, '') : fields[index];
}
