import type { Shell } from '../../runtime/shell.ts';
import type * as TraceLines from './trace-lines.ts';

/** What prints the lines of `set -x`, while that is on. */
export function tracer({ options }: Shell): typeof TraceLines | undefined {
  return options.xtrace ? (require('./trace-lines.ts') as typeof TraceLines) : undefined;
}
